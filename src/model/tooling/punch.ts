import type { Box } from '../../geometry/box'
import { flatten } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { cosineAndSine, normalDegrees, placeVertices } from '../../geometry/pose'
import { faceOf, sizeOf } from './face'
import type { Hit, LoadedTool } from './tooling'

/** Angles this near, in degrees, are one: over half of a long tool they differ by micrometres. */
const ANGLE_TOLERANCE = 0.01
/** The polygon of a hit is this much larger than the tool, since a thinner thread of metal between two hits holds nothing. */
const POLYGON_SLACK = 0.06
const CHORD_TOLERANCE = 0.015

/** A hit with the geometry of its tool. */
export interface Stroke extends Hit {
  readonly punch: Punch
}

/** A tool as the part sees it. A standard shape is a box, its core, grown by a radius. */
export class Punch {
  readonly length: number
  readonly width: number
  readonly radius: number
  readonly isRound: boolean
  private readonly coreX: number
  private readonly coreY: number
  private polygon: Point[] | undefined

  /** `angles` are those that the tool can take, seen from the part. Left out, it takes any. */
  constructor(
    readonly tool: LoadedTool,
    readonly angles: readonly number[] | undefined
  ) {
    const { length, width } = sizeOf(tool)
    this.length = length
    this.width = width
    this.radius = tool.shape === 'round' || tool.shape === 'obround' ? Math.min(length, width) / 2 : 0
    this.coreX = length / 2 - this.radius
    this.coreY = width / 2 - this.radius
    this.isRound = this.radius > 0 && length === width
  }

  /** The angle to set for the tool's length to lie along `degrees`, if it can. For standard shapes. */
  angleAlong(degrees: number): number | undefined {
    if (this.isRound) return this.angles?.[0] ?? 0
    const period = this.length === this.width ? 90 : 180
    if (!this.angles) return normalDegrees(degrees) % period
    return this.angles.find((angle) => {
      const apart = normalDegrees(angle - degrees) % period
      return Math.min(apart, period - apart) < ANGLE_TOLERANCE
    })
  }

  at({ x, y }: Point, angle: number): Stroke {
    return { x, y, angle, tool: this.tool, punch: this }
  }

  boxOf({ x, y, angle }: Hit): Box {
    const [cosine, sine] = cosineAndSine(angle).map(Math.abs)
    const across = this.coreX * cosine + this.coreY * sine + this.radius
    const along = this.coreX * sine + this.coreY * cosine + this.radius
    return { minX: x - across, minY: y - along, maxX: x + across, maxY: y + along }
  }

  polygonOf({ x, y, angle }: Hit): Point[] {
    const grown = { length: this.length + 2 * POLYGON_SLACK, width: this.width + 2 * POLYGON_SLACK }
    this.polygon ??= flatten(faceOf({ ...this.tool, ...grown }), CHORD_TOLERANCE)
    return placeVertices(this.polygon, { x, y, rotation: angle })
  }

  /** Measures how far points lie from the hit: 0 within it. */
  gapsFrom(hit: Hit): (x: number, y: number) => number {
    const [cosine, sine] = cosineAndSine(hit.angle)
    return (x, y) => {
      const dx = x - hit.x
      const dy = y - hit.y
      return Math.max(0, this.toCore(dx * cosine + dy * sine, dy * cosine - dx * sine) - this.radius)
    }
  }

  /** Tests whether straight lines run more than `depth` into the hit. */
  cutsOf(hit: Hit, depth: number): (from: Point, to: Point) => boolean {
    const [cosine, sine] = cosineAndSine(hit.angle)
    const { coreX, coreY, radius } = this
    return (from, to) => {
      const x = (from.x - hit.x) * cosine + (from.y - hit.y) * sine
      const y = (from.y - hit.y) * cosine - (from.x - hit.x) * sine
      const dx = (to.x - from.x) * cosine + (to.y - from.y) * sine
      const dy = (to.y - from.y) * cosine - (to.x - from.x) * sine
      if (radius === 0) return meetsBox(x, y, dx, dy, coreX - depth, coreY - depth)
      const nearest = Math.min(
        this.toCore(x, y),
        this.toCore(x + dx, y + dy),
        toLine(x - coreX, y - coreY, dx, dy),
        toLine(x + coreX, y + coreY, dx, dy)
      )
      return nearest < radius - depth || meetsBox(x, y, dx, dy, coreX, coreY)
    }
  }

  private toCore(x: number, y: number): number {
    const across = Math.max(0, Math.abs(x) - this.coreX)
    const along = Math.max(0, Math.abs(y) - this.coreY)
    return Math.sqrt(across * across + along * along)
  }
}

/** From the origin to the line that starts at (x, y). */
function toLine(x: number, y: number, dx: number, dy: number): number {
  const t = Math.max(0, Math.min(1, -(x * dx + y * dy) / (dx * dx + dy * dy || 1)))
  return Math.sqrt((x + t * dx) ** 2 + (y + t * dy) ** 2)
}

/** By separating axes, for a box about the origin. */
function meetsBox(x: number, y: number, dx: number, dy: number, halfX: number, halfY: number): boolean {
  const midX = x + dx / 2
  const midY = y + dy / 2
  return (
    Math.abs(midX) <= halfX + Math.abs(dx) / 2 &&
    Math.abs(midY) <= halfY + Math.abs(dy) / 2 &&
    Math.abs(midX * dy - midY * dx) <= halfX * Math.abs(dy) + halfY * Math.abs(dx)
  )
}

/** Wide tools go first: they take the middle out of an opening before narrow ones finish its rim. */
export function byTurn(a: LoadedTool, b: LoadedTool): number {
  const first = sizeOf(a)
  const second = sizeOf(b)
  return (
    Math.min(second.length, second.width) - Math.min(first.length, first.width) ||
    second.length - first.length ||
    a.station - b.station
  )
}
