import {
  BufferAttribute,
  BufferGeometry,
  DirectionalLight,
  DoubleSide,
  HemisphereLight,
  LineBasicMaterial,
  LineSegments,
  Mesh,
  MeshLambertMaterial,
  OrthographicCamera,
  Scene,
  Sphere,
  Vector3,
  WebGLRenderer
} from 'three'
import type { FoldedShape } from '../../../formats/step/folded-shape'

/** In radians: round the part's z axis, and up from its first face. */
export interface Viewpoint {
  readonly around: number
  readonly above: number
}

export interface FoldedColours {
  readonly top: string
  readonly rest: string
  readonly lines: string
}

/** Undefined where WebGL cannot be had. */
export function foldedScene(canvas: HTMLCanvasElement): FoldedScene | undefined {
  const context = canvas.getContext('webgl2', { antialias: true })
  return context ? new FoldedScene(new WebGLRenderer({ canvas, context, alpha: true })) : undefined
}

const SURFACE = {
  side: DoubleSide,
  flatShading: true,
  polygonOffset: true,
  polygonOffsetFactor: 1,
  polygonOffsetUnits: 1
}

export class FoldedScene {
  private readonly camera = new OrthographicCamera()
  private readonly lamp = new DirectionalLight('white', 1.6)
  private readonly top = new Mesh(new BufferGeometry(), new MeshLambertMaterial(SURFACE))
  private readonly rest = new Mesh(new BufferGeometry(), new MeshLambertMaterial(SURFACE))
  private readonly lines = new LineSegments(new BufferGeometry(), new LineBasicMaterial())
  private readonly scene = new Scene().add(
    this.top,
    this.rest,
    this.lines,
    this.lamp,
    new HemisphereLight('white', 'silver', 1.9)
  )
  private bounds = new Sphere()

  constructor(private readonly renderer: WebGLRenderer) {
    renderer.setClearColor(0, 0)
    this.camera.up.set(0, 0, 1)
  }

  show(shape: FoldedShape): void {
    const positions = new BufferAttribute(new Float32Array(shape.points), 3)
    for (const name of ['top', 'rest', 'lines'] as const) {
      this[name].geometry.dispose()
      this[name].geometry = new BufferGeometry().setAttribute('position', positions).setIndex([...shape[name]])
    }
    this.lines.geometry.computeBoundingSphere()
    this.bounds = this.lines.geometry.boundingSphere ?? this.bounds
  }

  /** The size is in device pixels. */
  paint(width: number, height: number, { around, above }: Viewpoint, colours: FoldedColours): void {
    const { center, radius } = this.bounds
    const half = radius / Math.min(width, height)
    const towards = new Vector3(Math.cos(around) * Math.cos(above), Math.sin(around) * Math.cos(above), Math.sin(above))
    Object.assign(this.camera, {
      left: -half * width,
      right: half * width,
      top: half * height,
      bottom: -half * height,
      near: 0,
      far: 4 * radius
    })
    this.camera.position.copy(center).addScaledVector(towards, 2 * radius)
    this.camera.lookAt(center)
    this.camera.updateProjectionMatrix()
    this.lamp.position.set(-0.3, 0.6, 1).applyQuaternion(this.camera.quaternion)
    for (const name of ['top', 'rest', 'lines'] as const) this[name].material.color.set(colours[name])
    this.renderer.setSize(width, height, false)
    this.renderer.render(this.scene, this.camera)
  }

  dispose(): void {
    for (const { geometry, material } of [this.top, this.rest, this.lines]) {
      geometry.dispose()
      material.dispose()
    }
    this.renderer.dispose()
    // A browser allows few contexts, and would take the layout view's to make room.
    this.renderer.forceContextLoss()
  }
}
