/** Maps one face of the sheet, and the metal under it, into the flat pattern. */
import { signedArea } from '../../../geometry/contour'
import { bearing, between, type Point, polar } from '../../../geometry/point'
import { placePoint, type Pose, toDegrees } from '../../../geometry/pose'
import { FULL_TURN } from '../../../geometry/segment'
import { type Face, vectorArea } from '../solid/solid'
import { dot, inFrame, times, type Vector } from '../solid/space'
import { heightOver, normalAt, type Round, type Surface } from '../solid/surfaces'

/** A face that can lie flat. */
export interface Patch {
  readonly face: Face
  readonly surface: Surface
  /** -1 on the inside of a bend, else 1. */
  readonly sign: number
  readonly area: number
  /** The angles about its axis that a round face spans, in radians. */
  readonly from: number
  readonly to: number
}

export interface Gauge {
  readonly thickness: number
  /** The share of the thickness that lies between the inside of a bend and its neutral layer. */
  readonly kFactor: number
}

const UNMOVED: Pose = { x: 0, y: 0, rotation: 0 }

/** Undefined for a face that is curved both ways or goes right round. A round one's angles continue from `near`'s. */
export function patchOf(
  face: Face,
  surface = face.surface,
  near?: { point: Vector; angle: number }
): Patch | undefined {
  if (!surface || face.loops.length === 0) return undefined
  if (surface.kind === 'plane') {
    const area = face.loops.reduce((sum, loop) => sum + dot(vectorArea(loop.points), surface.frame.zAxis), 0)
    return { face, surface, sign: 1, area, from: 0, to: 0 }
  }
  const rings = face.loops.map((loop) => unwound(surface, loop.points))
  if (rings.some((ring) => Math.abs(ring[0].x - ring[ring.length - 1].x) > Math.PI)) return undefined
  const outer = rings.reduce((a, b) => (Math.abs(signedArea(b)) > Math.abs(signedArea(a)) ? b : a))
  const from = outer.reduce((least, { x }) => Math.min(least, x), Infinity)
  const to = outer.reduce((most, { x }) => Math.max(most, x), -Infinity)
  if (to - from > FULL_TURN - 1e-6) return undefined
  const shift = near ? near.angle - angleAbout(surface, near.point, (from + to) / 2) : 0
  const area = rings.reduce((sum, ring) => sum + signedArea(ring), 0) * radiusAt(surface, outer[0].y)
  return { face, surface, sign: Math.sign(signedArea(outer)), area: Math.abs(area), from: from + shift, to: to + shift }
}

export function depthUnder({ surface, sign }: Patch, point: Vector): number {
  return -sign * heightOver(surface, point)
}

export function outwardAt({ surface, sign }: Patch, point: Vector): Vector {
  return times(normalAt(surface, point), sign)
}

export function radiusAt({ radius, slope }: Round, height: number): number {
  return radius + slope * height
}

/** Within half a turn of `near`. */
export function angleAbout({ frame }: Surface, point: Vector, near: number): number {
  const { x, y } = inFrame(frame, point)
  const angle = Math.atan2(y, x)
  return angle + FULL_TURN * Math.round((near - angle) / FULL_TURN)
}

/** The angle and height of each point, and of the first again. */
function unwound(surface: Round, points: readonly Vector[]): Point[] {
  let angle = 0
  return [...points, points[0]].map((point) => {
    angle = angleAbout(surface, point, angle)
    return { x: angle, y: inFrame(surface.frame, point).z }
  })
}

/** The flat pattern is seen from outside the face. Lengths are those of the neutral layer. */
export class Chart {
  constructor(
    readonly patch: Patch,
    private readonly gauge: Gauge,
    private readonly pose = UNMOVED
  ) {}

  /** Points on one normal of the face share their place. */
  flat(point: Vector, nearAngle = (this.patch.from + this.patch.to) / 2): Point {
    const { surface, sign } = this.patch
    const local = inFrame(surface.frame, point)
    if (surface.kind === 'plane') return placePoint(local, this.pose)
    const { thickness, kFactor } = this.gauge
    const lift = (sign > 0 ? kFactor - 1 : kFactor) * thickness - heightOver(surface, point)
    const cosine = 1 / Math.hypot(1, surface.slope)
    const sine = surface.slope * cosine
    const radius = Math.hypot(local.x, local.y) + lift * cosine
    const angle = sign * angleAbout(surface, point, nearAngle)
    if (Math.abs(sine) < 1e-7) return placePoint({ x: angle * radius, y: local.z }, this.pose)
    // A cone rolls out about its apex.
    return placePoint(polar({ x: 0, y: 0 }, Math.PI / 2 - angle * sine, radius / sine), this.pose)
  }

  /** With a bend's axis along y. */
  unmoved(): Chart {
    return new Chart(this.patch, this.gauge)
  }

  /** The chart of a neighbour that shares the edge from `start` to `end`, set `allowance` off to the right of it. */
  continued(patch: Patch, start: Vector, end: Vector, allowance: number): Chart {
    if (patch.surface === this.patch.surface) return new Chart(patch, this.gauge, this.pose)
    const loose = new Chart(patch, this.gauge)
    const heading = bearing(this.flat(start), this.flat(end))
    const rotation = toDegrees(heading - bearing(loose.flat(start), loose.flat(end)))
    const target = polar(between(this.flat(start), this.flat(end), 0.5), heading - Math.PI / 2, allowance)
    const turned = placePoint(between(loose.flat(start), loose.flat(end), 0.5), { ...UNMOVED, rotation })
    return new Chart(patch, this.gauge, { x: target.x - turned.x, y: target.y - turned.y, rotation })
  }
}
