/** The beam harms no part. */
import { approachPoints, crossings, segmentDistance } from '../../geometry/intersect'
import type { Point } from '../../geometry/point'
import { distanceToSegment, nearestShare, pointAt, type Segment } from '../../geometry/segment'
import type { ProgramFault } from './fault'
import type { Kerf } from './kerfs'
import { distanceToChain } from './placed-parts'
import type { WorkedSheet } from './worked-sheet'

/** How deep the beam may cut into a part, in mm. A common line may be a third of this off centre. */
const TOLERANCE = 0.015
const SAMPLE_SHARES = [0, 0.25, 0.5, 0.75, 1]

interface Gouge {
  readonly placement: number
  readonly at: Point
}

export function gougeFaults(sheet: WorkedSheet): ProgramFault[] {
  return sheet.kerfs.all.flatMap((kerf): ProgramFault[] => {
    const gouge = [...edgeGouges(sheet, kerf), ...innerGouges(sheet, kerf)].find(
      ({ placement }) => !followsSlit(sheet, kerf.path, placement)
    )
    if (!gouge) return []
    const message = `The beam cuts into part ${sheet.label(gouge.placement)}.`
    return [{ rule: 'gouge', severity: 'error', message, at: gouge.at, placements: [gouge.placement], step: kerf.step }]
  })
}

/** Where the beam's side passes an edge. */
function edgeGouges({ parts, machine }: WorkedSheet, { path }: Kerf): Gouge[] {
  const reach = machine.kerf / 2 - TOLERANCE
  if (reach <= 0) return []
  return parts
    .edgesNear(path, reach)
    .filter((edge) => segmentDistance(edge.path, path) < reach)
    .map(({ path: edge, placement }) => {
      const points = [...crossings(path, edge), ...approachPoints(path, edge), ...approachPoints(edge, path)]
      const apart = (point: Point): number => distanceToSegment(path, point) + distanceToSegment(edge, point)
      return { placement, at: points.reduce((a, b) => (apart(b) < apart(a) ? b : a)) }
    })
}

/** Where the beam's centre is on a part. A beam of some width cannot get there without passing an edge, or a pierce. */
function innerGouges(sheet: WorkedSheet, { path, step }: Kerf): Gouge[] {
  const { parts, machine, moves } = sheet
  const isThin = machine.kerf / 2 <= 2 * TOLERANCE
  const before = moves[step - 1]
  const mayStartInside = before?.kind !== 'cut' || parts.all.at(before.placement)?.slits.length
  if (!isThin && !mayStartInside) return []
  const edges = isThin ? parts.edgesNear(path, 0) : []
  const stops = edges.flatMap((edge) => crossings(path, edge.path)).map((point) => nearestShare(path, point))
  const shares = [0, ...stops.sort((a, b) => a - b), 1]
  return shares
    .slice(1)
    .map((to, index) => pointAt(path, (shares[index] + to) / 2))
    .concat(isThin ? [path.start, path.end] : [])
    .filter((at) => parts.edgesWithin(at, TOLERANCE).length === 0)
    .flatMap((at) => parts.partsAt(at).map((placement) => ({ placement, at })))
}

function followsSlit({ parts }: WorkedSheet, path: Segment, placement: number): boolean {
  return parts.all[placement].slits.some((slit) =>
    SAMPLE_SHARES.every((share) => distanceToChain(slit, pointAt(path, share)) <= TOLERANCE)
  )
}

export function markFaults(sheet: WorkedSheet): ProgramFault[] {
  const { parts, moves } = sheet
  return moves.flatMap((move, step): ProgramFault[] => {
    if (move.kind !== 'mark') return []
    const at = SAMPLE_SHARES.map((share) => pointAt(move.path, share)).find(
      (point) => !parts.partsAt(point).includes(move.placement) && parts.edgesWithin(point, TOLERANCE).length === 0
    )
    if (!at) return []
    const victims = parts.partsAt(at)
    const where = victims.length > 0 ? `lands on part ${sheet.label(victims[0])}` : 'runs off its metal'
    const message = `A mark of part ${sheet.label(move.placement)} ${where}.`
    const severity = victims.length > 0 ? 'error' : 'warning'
    return [{ rule: 'mark', severity, message, at, placements: [move.placement, ...victims], step }]
  })
}
