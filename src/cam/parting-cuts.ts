/**
 * The cuts that take a sheet's offcuts off its skeleton, after all parts are cut. A torch cannot pierce at an edge, so
 * each line takes two passes from a point near one end: a short one out to that end, and one that leads in from the
 * skeleton's side and runs to the other.
 */
import { type Box, boxContains, boxesMeet, boxOfPoints, growBox } from '../geometry/box'
import { encloses } from '../geometry/contour'
import { crossings } from '../geometry/intersect'
import { bearing, distance, type Point, polar } from '../geometry/point'
import { distanceToSegment, type Line, nearestShare, pointAt, type Segment, segmentLength } from '../geometry/segment'
import { boundaryOf } from '../geometry/shape'
import type { Catalogue } from '../model/catalogue'
import { catalogueFor } from '../model/cutting-rows'
import type { Job } from '../model/job'
import { type PartingCut, sheetOffcuts } from '../model/offcuts'
import { cutsOffcutsFree, partingLeadOf } from '../model/offcuts/settings'
import type { Layout } from '../model/plan'
import { stockShape } from '../model/stock'
import type { Pass } from './operation'

/** How far from a line's end its pierces lie, in lead lengths. */
const PIERCE_INSET_LEADS = 4
/** The head is wider than its beam. In mm. */
const CLAMP_CLEARANCE = 10

/** The centre of the beam over one stretch of metal. */
interface Stretch {
  readonly line: Line
  /** From the line towards the skeleton, in radians. */
  readonly inwards: number
}

/** For a drawing. Empty unless the job wants its offcuts cut free. */
export function partingLines(catalogue: Catalogue, layout: Layout): Line[] {
  return stretchesOf(catalogue, layout).map(({ line }) => line)
}

export function partingPasses(catalogue: Catalogue, layout: Layout): { passes: Pass[]; warnings: string[] } {
  const stretches = stretchesOf(catalogue, layout)
  if (stretches.length === 0) return { passes: [], warnings: [] }
  const { job } = catalogueFor(catalogue, layout)
  const rim = rimOf(catalogue, layout)
  // Every move belongs to a part. The largest feels the added time least.
  const areas = layout.placements.map(({ part }) => catalogue.area(part))
  const placement = areas.reduce((largest, area, index) => (area > areas[largest] ? index : largest), 0)
  // The cut right across the sheet comes last, so that the sheet stays whole for as long as it can.
  const routes = stretches.toReversed().map((stretch) => routesOf(stretch, job, rim))
  const passes = routes
    .flat()
    .map((points): Pass =>
      points
        .slice(1)
        .map((end, index) => ({ path: { kind: 'line', start: points[index], end }, role: 'offcut', placement }))
    )
  const warning = 'An offcut is not cut free: its line meets a clamp, leaves the bed, or has no room for a pierce.'
  return { passes, warnings: routes.some((route) => route.length === 0) ? [warning] : [] }
}

function rimOf(catalogue: Catalogue, layout: Layout): Segment[] {
  return boundaryOf(stockShape(catalogue.stock(layout.stock), 0))
}

function stretchesOf(catalogue: Catalogue, layout: Layout): Stretch[] {
  if (!cutsOffcutsFree(catalogue.job)) return []
  const { kerf } = catalogueFor(catalogue, layout).job.machine
  const rim = rimOf(catalogue, layout)
  return sheetOffcuts(catalogue, layout).cuts.flatMap((cut) => {
    const inwards = towardsSkeleton(cut)
    const beside = (point: Point): Point => polar(point, inwards, kerf / 2)
    const path: Line = { kind: 'line', start: beside(cut.line.start), end: beside(cut.line.end) }
    return onMetal(path, rim).map((line) => ({ line, inwards }))
  })
}

function towardsSkeleton({ line, strip }: PartingCut): number {
  if (line.start.x === line.end.x) return line.start.x === strip.minX ? Math.PI : 0
  return line.start.y === strip.minY ? -Math.PI / 2 : Math.PI / 2
}

function onMetal(path: Line, rim: readonly Segment[]): Line[] {
  const stops = rim.flatMap((edge) => crossings(path, edge)).map((point) => nearestShare(path, point))
  const shares = [0, ...stops.sort((a, b) => a - b), 1]
  return shares
    .slice(1)
    .map((to, index): Line => ({ kind: 'line', start: pointAt(path, shares[index]), end: pointAt(path, to) }))
    .filter((line) => segmentLength(line) > 1e-3 && encloses(rim, pointAt(line, 0.5)))
}

/** The points of each pass, or none where the stretch cannot be cut safely. */
function routesOf({ line, inwards }: Stretch, job: Job, rim: readonly Segment[]): Point[][] {
  const { kerf } = job.machine
  const lead = partingLeadOf(job)
  const heading = bearing(line.start, line.end)
  // Stopping this short of an edge still severs it, and keeps a torch's arc on the metal.
  const start = polar(line.start, heading, kerf / 4)
  const end = polar(line.end, heading, -kerf / 4)
  const middle = polar(start, heading, Math.min(PIERCE_INSET_LEADS * lead, distance(start, end) / 2))
  const aside = polar(middle, inwards, lead)
  const isSound = (pierce: Point): boolean =>
    encloses(rim, pierce) && rim.every((edge) => distanceToSegment(edge, pierce) >= kerf)
  const safe = isSound(middle) && isSound(aside) && isWithinReach(boxOfPoints([start, end, aside]), job)
  return safe
    ? [
        [middle, start],
        [aside, middle, end]
      ]
    : []
}

function isWithinReach(box: Box, { machine: { bed, clamps } }: Job): boolean {
  if (bed && !boxContains({ minX: 0, minY: 0, maxX: bed.width, maxY: bed.height }, box)) return false
  return clamps.every((clamp) => !boxesMeet(growBox(clamp, CLAMP_CLEARANCE), box))
}
