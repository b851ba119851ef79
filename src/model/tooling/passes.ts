/** The ways in which a tool can work along an edge, and the hits that each takes. */
import { polar } from '../../geometry/point'
import { toDegrees } from '../../geometry/pose'
import { headingAt, pointAt, type Segment, segmentLength } from '../../geometry/segment'
import type { PressSettings } from '../press'
import type { Punch, Stroke } from './punch'
import type { Stretch } from './rim'

/** Nibbling aims this far under the scallop limit, so that rounding cannot pass it. */
const SCALLOP_SHARE = 0.9
/** A round tool this much larger than a hollow arc still makes it. */
const RADIUS_SLACK = 0.015
const MAX_PROBES = 48
const LEAST_PROBE_STEP = 0.25
const BISECTION_END = 0.004

/** One tool, turned one way, along one edge that has its scrap to the right. */
export interface Pass {
  readonly punch: Punch
  /** A slitting pass lays a flat side on a straight edge. Any other nibbles, and leaves scallops. */
  readonly slits: boolean
  /** The tool turns from hit to hit. */
  readonly turns: boolean
  /** How much of the edge a hit makes to each side of its place. */
  readonly reach: number
  /** The greatest distance between the places of two hits in a row. */
  readonly pitch: number
  /** How far a hit reaches into the scrap. */
  readonly depth: number
  /** The hit at so many mm from the start of the edge. */
  at(place: number): Stroke
}

export interface Row {
  readonly strokes: readonly Stroke[]
  /** How much of the stretch they leave unmade. */
  readonly missed: number
}

export function passesOf(punch: Punch, edge: Segment, press: PressSettings): Pass[] {
  const length = segmentLength(edge)
  const scallop = SCALLOP_SHARE * press.scallop
  const touching = (depth: number, angleOf: (heading: number) => number): Pass['at'] => {
    return (place) => {
      const heading = headingAt(edge, place / length)
      return punch.at(
        polar(pointAt(edge, place / length), heading - Math.PI / 2, depth / 2),
        angleOf(toDegrees(heading))
      )
    }
  }
  if (punch.isRound) {
    const reach = nibblingReach(edge, punch.radius, scallop)
    if (reach === undefined) return []
    const at = touching(punch.width, () => punch.angleAlong(0) ?? 0)
    return [{ punch, slits: false, turns: false, reach, pitch: 2 * reach, depth: punch.width, at }]
  }
  const sides = [
    { side: punch.length, depth: punch.width, turn: 0 },
    { side: punch.width, depth: punch.length, turn: 90 }
  ].slice(0, punch.length === punch.width ? 1 : 2)
  return sides.flatMap(({ side, depth, turn }): Pass | [] => {
    const flat = side - 2 * punch.radius
    if (flat <= 0) return []
    if (edge.kind === 'line') {
      const angle = punch.angleAlong(toDegrees(headingAt(edge, 0)) + turn)
      if (angle === undefined) return []
      const pitch = flat - Math.min(press.overlap, flat / 4)
      return { punch, slits: true, turns: false, reach: flat / 2, pitch, depth, at: touching(depth, () => angle) }
    }
    if (edge.sweepRadians < 0 || punch.angles) return []
    const reach = Math.min(0.4 * flat, edge.radius * Math.acos(edge.radius / (edge.radius + scallop)))
    const at = touching(depth, (heading) => punch.angleAlong(heading + turn) ?? 0)
    return { punch, slits: false, turns: true, reach, pitch: 2 * reach, depth, at }
  })
}

/** Half the pitch at which the cusp between two round hits stands `scallop` high. Undefined if the tool is too large. */
function nibblingReach(edge: Segment, radius: number, scallop: number): number | undefined {
  const height = Math.min(scallop, radius / 2)
  if (edge.kind === 'line') return Math.sqrt(2 * radius * height - height * height)
  const outwards = Math.sign(edge.sweepRadians)
  const centres = edge.radius + outwards * radius
  if (centres < -RADIUS_SLACK) return undefined
  if (centres < RADIUS_SLACK) return segmentLength(edge)
  const cusp = edge.radius + outwards * height
  const cosine = (centres ** 2 + cusp ** 2 - radius ** 2) / (2 * centres * cusp)
  return edge.radius * Math.acos(Math.max(Math.SQRT1_2, Math.min(1, cosine)))
}

export function hitsNeeded({ reach, pitch }: Pass, [from, to]: Stretch): number {
  return 1 + stepsOver(to - from - 2 * reach, pitch)
}

/** The hits that make as much of the stretch, in one piece, as the pass can. `rate` chooses where a lone hit goes. */
export function rowOf(
  pass: Pass,
  [from, to]: Stretch,
  fits: (stroke: Stroke) => boolean,
  rate: (stroke: Stroke) => number
): Row | undefined {
  const first = from + pass.reach
  const last = to - pass.reach
  const middle = (from + to) / 2
  const lone = pass.slits ? [middle, first, last] : [middle]
  const whole =
    first < last
      ? evenly(pass, first, last)
      : lone
          .map(pass.at)
          .filter(fits)
          .sort((a, b) => rate(a) - rate(b))
          .slice(0, 1)
  if (whole.length > 0 && whole.every(fits)) return { strokes: whole, missed: 0 }

  const lead = pass.slits ? 0.9 * pass.reach : 0
  const free = longestFree(from - lead, to + lead, (place) => fits(pass.at(place)))
  if (!free) return undefined
  const within = (place: number): number => Math.max(free[0], Math.min(free[1], place))
  const start = within(Math.min(first, middle))
  const end = within(Math.max(last, middle))
  const strokes = evenly(pass, start, end)
  const made = Math.min(to, end + pass.reach) - Math.max(from, start - pass.reach)
  return made >= 0 && strokes.every(fits) ? { strokes, missed: to - from - made } : undefined
}

function stepsOver(length: number, pitch: number): number {
  return Math.max(0, Math.ceil((length - BISECTION_END) / pitch))
}

/** The places of hits from `first` to `last`, both included, at most `pitch` apart. */
export function evenPlaces(first: number, last: number, pitch: number): number[] {
  const steps = stepsOver(last - first, pitch)
  return Array.from({ length: steps + 1 }, (_, step) => first + (step * (last - first)) / Math.max(1, steps))
}

function evenly(pass: Pass, first: number, last: number): Stroke[] {
  return evenPlaces(first, last, pass.pitch).map(pass.at)
}

/** Found by probes, with its ends refined by bisection. */
function longestFree(from: number, to: number, isFree: (place: number) => boolean): Stretch | undefined {
  const places = evenPlaces(from, to, Math.max(LEAST_PROBE_STEP, (to - from) / MAX_PROBES))
  let best: Stretch | undefined
  let first = 0
  places.forEach((place, probe) => {
    if (!isFree(place)) first = probe + 1
    else if (!best || probe - first > best[1] - best[0]) best = [first, probe]
  })
  const limit = (inside: number, outside: number | undefined): number => {
    if (outside === undefined || Math.abs(outside - inside) < BISECTION_END) return inside
    const middle = (inside + outside) / 2
    return isFree(middle) ? limit(middle, outside) : limit(inside, middle)
  }
  return best && [limit(places[best[0]], places[best[0] - 1]), limit(places[best[1]], places[best[1] + 1])]
}
