import { DoubleSide, Mesh, OrthographicCamera, Scene, ShaderMaterial, Vector2, WebGLRenderer } from 'three'
import type { Camera } from './camera'
import type { Layer, Painter } from './layers'
import { geometryOf } from './meshing'
import { FILL_SHADERS, LINE_SHADERS } from './shaders'

/** Arcs stay this close to their chords on screen. */
const STRAY_PIXELS = 0.35
const FINEST_TOLERANCE = 0.002
/** Geometry is built anew each time the zoom changes by this factor. */
const DETAIL_STEP = 4

/** Undefined where WebGL cannot be had; the canvas is then still free for another painter. */
export function threePainter(canvas: HTMLCanvasElement): Painter | undefined {
  const context = canvas.getContext('webgl2', { antialias: false, depth: false })
  return context ? new ThreePainter(new WebGLRenderer({ canvas, context, alpha: true })) : undefined
}

/** One draw call a layer, however many copies it has. */
class ThreePainter implements Painter {
  private readonly scene = new Scene()
  /** The shaders place everything themselves. */
  private readonly unusedCamera = new OrthographicCamera()
  private readonly meshes = new Map<Layer, Mesh>()
  private readonly materials: Record<Layer['kind'], ShaderMaterial>
  private readonly uniforms = {
    centre: { value: new Vector2() },
    size: { value: new Vector2() },
    scale: { value: 1 },
    pixelRatio: { value: 1 }
  }
  private tolerance = 0

  constructor(private readonly renderer: WebGLRenderer) {
    const { uniforms } = this
    const shared = { uniforms, transparent: true, depthTest: false, side: DoubleSide, forceSinglePass: true }
    this.materials = {
      fill: new ShaderMaterial({ ...shared, ...FILL_SHADERS }),
      line: new ShaderMaterial({ ...shared, ...LINE_SHADERS })
    }
    renderer.sortObjects = false
    renderer.setClearColor(0, 0)
  }

  paint(layers: readonly Layer[], camera: Camera, pixelRatio: number): void {
    const { centre, size, scale } = this.uniforms
    const pixels = new Vector2(camera.width, camera.height).multiplyScalar(pixelRatio).round()
    if (!pixels.equals(size.value)) this.renderer.setSize(pixels.x, pixels.y, false)
    size.value.copy(pixels)
    centre.value.set(camera.centre.x, camera.centre.y)
    scale.value = camera.scale * pixelRatio
    this.uniforms.pixelRatio.value = pixelRatio
    this.show(layers, toleranceAt(camera.scale))
    this.renderer.render(this.scene, this.unusedCamera)
  }

  dispose(): void {
    this.show([], 0)
    for (const material of Object.values(this.materials)) material.dispose()
    this.renderer.dispose()
    // A page may hold only a few contexts, and the collector is slow to return them.
    if (!this.renderer.getContext().isContextLost()) this.renderer.forceContextLoss()
  }

  private show(layers: readonly Layer[], tolerance: number): void {
    const kept = new Set(tolerance === this.tolerance ? layers : [])
    this.tolerance = tolerance
    for (const [layer, mesh] of this.meshes) {
      if (kept.has(layer)) continue
      mesh.geometry.dispose()
      this.meshes.delete(layer)
    }
    this.scene.clear()
    for (const layer of layers) {
      if (layer.poses.length === 0 || (layer.kind === 'line' && layer.strokes.length === 0)) continue
      const mesh = this.meshes.get(layer) ?? new Mesh(geometryOf(layer, tolerance), this.materials[layer.kind])
      mesh.frustumCulled = false
      this.meshes.set(layer, mesh)
      this.scene.add(mesh)
    }
  }
}

function toleranceAt(scale: number): number {
  const level = Math.floor(Math.log(STRAY_PIXELS / scale) / Math.log(DETAIL_STEP))
  return Math.max(FINEST_TOLERANCE, DETAIL_STEP ** level)
}
