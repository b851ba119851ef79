import type { Painter } from './layers'
import { Pen } from './pen'

/** Canvas 2D: for thumbnails, and for the whole view on a PC without WebGL. */
export function plainPainter(canvas: HTMLCanvasElement): Painter {
  const context = canvas.getContext('2d')
  return {
    paint(layers, camera, pixelRatio) {
      if (!context) return
      const pen = new Pen(context, camera, pixelRatio)
      for (const layer of layers) pen.layer(layer)
    },
    dispose() {
      canvas.width = 0
    }
  }
}
