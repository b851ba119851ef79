import { useDevicePixelRatio, useEventListener } from '@vueuse/core'
import { onBeforeUnmount, type Ref, ref, watch } from 'vue'
import { lengthUnit } from '../../preferences'
import type { Camera } from './camera'
import type { Layer, Painter } from './layers'
import { type Overlay, Pen } from './pen'
import { plainPainter } from './plain-painter'
import { threePainter } from './three-painter'

type Canvas = Readonly<Ref<HTMLCanvasElement | null>>

/**
 * Paints each canvas when what it shows has changed, at most once a frame. The result names the painter in use; a
 * canvas that had WebGL cannot give a 2D context, so the owner must key `base` on it.
 */
export function usePainting(
  base: Canvas,
  top: Canvas,
  camera: Readonly<Ref<Camera | undefined>>,
  drawing: { readonly layers: readonly Layer[]; readonly overlay: Overlay }
): Ref<'webgl' | 'plain'> {
  const kind = ref<'webgl' | 'plain'>('webgl')
  const { pixelRatio } = useDevicePixelRatio()
  let painter: Painter | undefined
  let frame: number | undefined
  let layersAreStale = true

  function paint(): void {
    frame = undefined
    const context = top.value?.getContext('2d')
    if (!camera.value || !context) return
    if (layersAreStale) painter?.paint(drawing.layers, camera.value, pixelRatio.value)
    layersAreStale = false
    drawing.overlay(new Pen(context, camera.value, pixelRatio.value))
  }

  function schedule(layersToo: boolean): void {
    layersAreStale ||= layersToo
    frame ??= requestAnimationFrame(paint)
  }

  watch(base, (canvas) => {
    painter?.dispose()
    painter = canvas ? (kind.value === 'webgl' ? threePainter : plainPainter)(canvas) : undefined
    if (canvas && !painter) kind.value = 'plain'
    schedule(true)
  })
  watch([() => drawing.layers, camera, pixelRatio], () => schedule(true))
  watch([() => drawing.overlay, lengthUnit], () => schedule(false))
  useEventListener(document.fonts, 'loadingdone', () => schedule(false))
  useEventListener(base, 'webglcontextlost', () => (kind.value = 'plain'))
  onBeforeUnmount(() => {
    if (frame !== undefined) cancelAnimationFrame(frame)
    painter?.dispose()
    painter = undefined
  })
  return kind
}
