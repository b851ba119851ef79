import { type Box, boxesMeet, boxOfBoxes, growBox } from '../../../geometry/box'
import { contourBox } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { cosineAndSine, placePoint, type Pose, toRadians } from '../../../geometry/pose'
import { type Camera, toScreen, visibleBox } from './camera'
import { DASH_GAP_PIXELS, DASH_PIXELS, edgesOf, type Layer, perObject, type Stroke } from './layers'
import { pathData } from './path-data'

export interface LineStyle {
  readonly colour: string
  readonly pixels: number
  readonly dashed?: boolean
}

export interface TextStyle {
  readonly colour: string
  readonly pixels?: number
  /** Anticlockwise. */
  readonly degrees?: number
  /** Moves the text on screen, right and down. */
  readonly offset?: Point
  readonly plate?: string
  /** A rim of the colour behind the text, which keeps it readable across lines. */
  readonly halo?: string
  readonly align?: CanvasTextAlign
  readonly baseline?: CanvasTextBaseline
}

/** Draws over the layers whatever is text or changes with every move of the pointer. */
export type Overlay = (pen: Pen) => void

const TEXT_PIXELS = 11
const HALO_PIXELS = 4
const HATCH_PIXELS = 7

const figureOf = perObject((strokes: readonly Stroke[]) => {
  const box = boxOfBoxes(strokes.map(({ vertices }) => contourBox(vertices)))
  const centre = { x: (box.minX + box.maxX) / 2, y: (box.minY + box.maxY) / 2 }
  return { path: new Path2D(pathData(strokes)), centre, radius: Math.hypot(box.maxX - centre.x, box.maxY - centre.y) }
})

/** Canvas 2D in sheet coordinates, for one frame. Making one clears the canvas. */
export class Pen {
  readonly visible: Box
  private readonly fontFamily: string

  constructor(
    private readonly context: CanvasRenderingContext2D,
    readonly camera: Camera,
    private readonly pixelRatio: number
  ) {
    const { canvas } = context
    const [width, height] = [camera.width, camera.height].map((length) => Math.round(length * pixelRatio))
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height })
    context.reset()
    context.lineJoin = 'round'
    this.visible = visibleBox(camera)
    this.fontFamily = getComputedStyle(canvas).fontFamily || 'sans-serif'
  }

  layer(layer: Layer): void {
    const strokes = layer.kind === 'fill' ? edgesOf(layer.shape) : layer.strokes
    if (strokes.length === 0) return
    const { path, centre, radius } = figureOf(strokes)
    const width = layer.kind === 'line' ? (layer.millimetres ?? 0) : 0
    const near = growBox(this.visible, radius + width)
    if (layer.kind === 'fill') this.context.fillStyle = layer.colour
    else this.useLine({ ...layer, pixels: layer.pixels + width * this.camera.scale }, this.camera.scale)
    for (const pose of layer.poses) {
      const { x, y } = placePoint(centre, pose)
      if (!boxesMeet(near, { minX: x, minY: y, maxX: x, maxY: y })) continue
      this.enterPose(pose)
      if (layer.kind === 'fill') this.context.fill(path, 'evenodd')
      else this.context.stroke(path)
    }
  }

  /** A path in sheet coordinates. */
  path(path: Path2D, style: LineStyle): void {
    this.enterPose({ x: 0, y: 0, rotation: 0 })
    this.useLine(style, this.camera.scale)
    this.context.stroke(path)
  }

  line(points: readonly Point[], style: LineStyle): void {
    this.enterScreen()
    this.useLine(style, 1)
    this.context.beginPath()
    for (const { x, y } of points.map((point) => toScreen(this.camera, point))) this.context.lineTo(x, y)
    this.context.stroke()
  }

  /** Stripes tell a keep-out area from a part without relying on colour. */
  hatch(strokes: readonly Stroke[], colour: string): void {
    const { context, camera } = this
    context.save()
    this.enterPose({ x: 0, y: 0, rotation: 0 })
    context.clip(figureOf(strokes).path)
    this.enterScreen()
    this.useLine({ colour, pixels: 1 }, 1)
    context.beginPath()
    for (let x = 0; x < camera.width + camera.height; x += HATCH_PIXELS) {
      context.moveTo(x, 0)
      context.lineTo(x - camera.height, camera.height)
    }
    context.stroke()
    context.restore()
    this.path(figureOf(strokes).path, { colour, pixels: 1 })
  }

  dots(points: Iterable<Point>, radiusPixels: number, colour: string): void {
    this.enterScreen()
    this.context.fillStyle = colour
    for (const point of points) {
      const { x, y } = toScreen(this.camera, point)
      this.context.beginPath()
      this.context.arc(x, y, radiusPixels, 0, 2 * Math.PI)
      this.context.fill()
    }
  }

  textWidth(text: string, pixels = TEXT_PIXELS): number {
    this.useFont(pixels)
    return this.context.measureText(text).width
  }

  text(text: string, at: Point, style: TextStyle): void {
    const { context } = this
    const { pixels = TEXT_PIXELS, offset = { x: 0, y: 0 } } = style
    const { x, y } = toScreen(this.camera, at)
    this.enterScreen()
    context.translate(Math.round(x + offset.x), Math.round(y + offset.y))
    context.rotate(-toRadians(style.degrees ?? 0))
    if (style.plate) {
      const width = this.textWidth(text, pixels) + pixels
      context.fillStyle = style.plate
      context.beginPath()
      context.roundRect(-width / 2, -0.85 * pixels, width, 1.6 * pixels, 3)
      context.fill()
    }
    this.useFont(pixels)
    context.textAlign = style.align ?? 'center'
    context.textBaseline = style.baseline ?? 'middle'
    if (style.halo) {
      this.useLine({ colour: style.halo, pixels: HALO_PIXELS }, 1)
      context.strokeText(text, 0, 0)
    }
    context.fillStyle = style.colour
    context.fillText(text, 0, 0)
  }

  private useFont(pixels: number): void {
    this.context.font = `${pixels}px ${this.fontFamily}`
  }

  private useLine({ colour, pixels, dashed }: LineStyle, scale: number): void {
    this.context.strokeStyle = colour
    this.context.lineWidth = pixels / scale
    this.context.lineCap = dashed ? 'butt' : 'round'
    this.context.setLineDash(dashed ? [DASH_PIXELS / scale, DASH_GAP_PIXELS / scale] : [])
  }

  private enterScreen(): void {
    this.context.setTransform(this.pixelRatio, 0, 0, this.pixelRatio, 0, 0)
  }

  private enterPose(pose: Pose): void {
    const ratio = this.pixelRatio
    const [cosine, sine] = cosineAndSine(pose.rotation).map((value) => value * this.camera.scale * ratio)
    const flip = pose.mirrored ? -1 : 1
    const { x, y } = toScreen(this.camera, pose)
    this.context.setTransform(flip * cosine, -flip * sine, -sine, -cosine, x * ratio, y * ratio)
  }
}
