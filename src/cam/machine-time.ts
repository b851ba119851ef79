/**
 * What acceleration adds to a program's time. Speed follows a trapezoid along each move, with look-ahead through a pass.
 * It is limited on arcs by the centripetal acceleration, and at corners by the junction deviation model of GRBL.
 */
import { headingAt, type Segment, segmentLength } from '../geometry/segment'
import { accelerationOf, type CuttingProfile } from '../model/cutting-profile'
import type { Move } from './program'
import type { Work } from './totals'

/** How far inside a corner the controller is taken to round it, in mm. */
const JUNCTION_DEVIATION = 0.02

/** A path, with its speed in mm/s. */
interface Leg {
  readonly path: Segment
  readonly speed: number
}

/** The moves come timed as length over feed, and `works` holds their sums by placement. */
export function withAcceleration(
  { moves, works }: { readonly moves: readonly Move[]; readonly works: readonly Work[] },
  profile: CuttingProfile
): { moves: Move[]; works: Work[] } {
  const timed = { moves: [] as Move[], works: works.map((work) => ({ ...work })) }
  for (const run of runsOf(moves)) {
    const legs = run.flatMap((move) => (move.kind === 'pierce' ? [] : legOf(move, profile)))
    const delays = delaysOf(legs, accelerationOf(profile))
    run.forEach((move, index) => {
      const delay = delays.at(index) ?? 0
      timed.moves.push({ ...move, seconds: move.seconds + delay })
      timed.works[move.placement].seconds += delay
    })
  }
  return timed
}

/** From one standstill to the next. */
function runsOf(moves: readonly Move[]): Move[][] {
  const runs: Move[][] = []
  moves.forEach((move, index) => {
    const goesOn = index > 0 && moves[index - 1].kind === move.kind && (move.kind === 'cut' || move.kind === 'mark')
    if (goesOn) runs[runs.length - 1].push(move)
    else runs.push([move])
  })
  return runs
}

/** A rapid's own time may include a lift. */
function legOf({ kind, path, seconds }: Exclude<Move, { kind: 'pierce' }>, { rapidFeed }: CuttingProfile): Leg {
  return { path, speed: kind === 'rapid' || seconds === 0 ? rapidFeed / 60 : segmentLength(path) / seconds }
}

/** For each leg, the seconds that it takes beyond its length over its speed. */
function delaysOf(legs: readonly Leg[], acceleration: number): number[] {
  const lengths = legs.map(({ path }) => segmentLength(path))
  const limits = legs.map(({ path, speed }) =>
    path.kind === 'arc' ? Math.min(speed, Math.sqrt(acceleration * path.radius)) : speed
  )
  const entries = legs.map(({ path }, index) =>
    index === 0 ? 0 : Math.min(limits[index - 1], limits[index], cornerSpeed(legs[index - 1].path, path, acceleration))
  )
  entries.push(0)
  const reachable = (speed: number, leg: number): number => Math.sqrt(speed ** 2 + 2 * acceleration * lengths[leg])
  for (let leg = legs.length - 1; leg >= 0; leg--)
    entries[leg] = Math.min(entries[leg], reachable(entries[leg + 1], leg))
  for (const leg of legs.keys()) entries[leg + 1] = Math.min(entries[leg + 1], reachable(entries[leg], leg))
  return legs.map(({ speed }, leg) => {
    if (lengths[leg] === 0) return 0
    const entry = entries[leg]
    const exit = entries[leg + 1]
    const peak = Math.min(limits[leg], Math.sqrt(acceleration * lengths[leg] + (entry ** 2 + exit ** 2) / 2))
    const ramps = (2 * peak ** 2 - entry ** 2 - exit ** 2) / (2 * acceleration)
    const seconds = (2 * peak - entry - exit) / acceleration + (lengths[leg] - ramps) / peak
    return Math.max(0, seconds - lengths[leg] / speed)
  })
}

function cornerSpeed(before: Segment, after: Segment, acceleration: number): number {
  const halfTurnCosine = Math.abs(Math.cos((headingAt(after, 0) - headingAt(before, 1)) / 2))
  return Math.sqrt((acceleration * JUNCTION_DEVIATION * halfTurnCosine) / (1 - halfTurnCosine))
}
