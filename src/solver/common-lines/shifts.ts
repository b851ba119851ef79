/** The places near a part at which it would share a cut, and what each is worth. */
import { type Box, boxContains, growBox, moveBox } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import { dot, type Facing, gapAfter, meetingOf, overlapAfter, type Stop } from './sides'

export interface Aim {
  readonly facings: readonly Facing[]
  /** Round the part, and round all the places where it may lie. */
  readonly box: Box
  readonly bounds: Box
  readonly reach: number
  readonly kerf: number
  readonly spacing: number
  /** Only the sides that face the origin count, and nearer to it is better. */
  readonly isSettling: boolean
}

/** Skewed, so that of two sides on a diagonal exactly one faces the origin. */
const DOWNHILL = { x: -1, y: -0.7 }
/** What a millimetre downhill is worth, in mm of shared cut. */
const SETTLING_WORTH = 0.2
/** What a millimetre of any way costs, so that a part does not wander. */
const WAY_COST = 0.01
/** A smaller gain, in mm of shared cut, is not worth a move. */
const LEAST_GAIN = 0.001
/** Gaps that differ by less, in mm, are the same. */
const SAME_GAP = 0.003
/** Sides closer than so many kerfs leave no sound web, and both must be cut. */
const SOUND_KERFS = 3
/** The nearest few sides in each direction give a part's stops. */
const STOPS_PER_SIDE = 3

/** The length that is shared, less the length that is neither shared nor a sound web apart. */
export function worthOf({ facings, kerf, spacing, isSettling }: Aim, shift: Point): number {
  let worth = (isSettling ? SETTLING_WORTH * dot(shift, DOWNHILL) : 0) - WAY_COST * Math.hypot(shift.x, shift.y)
  for (const facing of facings) {
    const gap = gapAfter(facing, shift)
    const overlap = overlapAfter(facing, shift)
    if (overlap <= 0 || gap >= Math.max(spacing, SOUND_KERFS * kerf) - SAME_GAP) continue
    const counts = !isSettling || dot(facing.outward, DOWNHILL) > 0
    if (Math.abs(gap - kerf) <= SAME_GAP) worth += counts ? overlap : 0
    else if (gap > kerf && gap >= spacing - SAME_GAP) worth -= counts ? overlap / 2 : 0
    else return -Infinity
  }
  return worth
}

/** Those that are worth more than `present`. Some will run into a neighbour's corner or arc. */
export function shiftsFor(aim: Aim, present: number): { shift: Point; worth: number }[] {
  const stops = stopsOf(aim)
  const shifts = stops.flatMap((stop, index): Point[] => [
    { x: stop.direction.x * stop.way, y: stop.direction.y * stop.way },
    ...stops.slice(0, index).flatMap((other) => meetingOf(stop, other) ?? [])
  ])
  const room = growBox(aim.bounds, 1e-7)
  const seen = new Set<string>()
  const options: { shift: Point; worth: number }[] = []
  for (const shift of shifts) {
    const { x, y } = shift
    if (Math.max(Math.abs(x), Math.abs(y)) > aim.reach) continue
    if (!boxContains(room, moveBox(aim.box, x, y))) continue
    const worth = worthOf(aim, shift)
    if (worth < present + LEAST_GAIN) continue
    const key = `${Math.round(x / SAME_GAP)} ${Math.round(y / SAME_GAP)}`
    if (!seen.has(key)) options.push({ shift, worth })
    seen.add(key)
  }
  return options
}

/** A kerf from a facing side, a full spacing from it, flush with either of its ends, or against the sheet's edge. */
function stopsOf({ facings, box, bounds, reach, kerf, spacing, isSettling }: Aim): Stop[] {
  const stops: Stop[] = [
    { direction: { x: 1, y: 0 }, way: bounds.minX - box.minX },
    { direction: { x: 0, y: 1 }, way: bounds.minY - box.minY }
  ]
  const taken = new Map<Facing['side'], number>()
  const miss = (facing: Facing): number => facing.gap + 2 * Math.max(0, -overlapAfter(facing, { x: 0, y: 0 }))
  for (const facing of facings.filter((found) => miss(found) < reach).sort((a, b) => miss(a) - miss(b))) {
    const { side, outward, gap, from, to } = facing
    const count = taken.get(side) ?? 0
    if (count >= STOPS_PER_SIDE || (isSettling && dot(outward, DOWNHILL) <= 0)) continue
    taken.set(side, count + 1)
    stops.push({ direction: outward, way: gap - kerf })
    stops.push({ direction: outward, way: gap - Math.max(spacing, SOUND_KERFS * kerf) })
    if (count === 0) stops.push({ direction: side.along, way: from }, { direction: side.along, way: to - side.length })
  }
  return stops.filter(({ way }) => Math.abs(way) <= 1.5 * reach)
}
