import { boxCorners, growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { anticlockwise, segmentsOf } from '../geometry/contour'
import { distance, type Point } from '../geometry/point'
import { placeVertices } from '../geometry/pose'
import { type Segment, segmentBox } from '../geometry/segment'
import type { Catalogue } from './catalogue'
import { catalogueFor } from './cutting-rows'
import type { Job } from './job'
import type { Layout, Placement } from './plan'

const TOLERANCE = 0.01

/** Whether this job's machine and spacing allow common cuts at all. */
export function sharesCuts({ machine, spacing, commonLines = false }: Job): boolean {
  return (
    machine.process === 'punch' || commonLines || (machine.cutting.commonLines && spacing <= machine.kerf + TOLERANCE)
  )
}

/** Where one cut can serve two parts: blanks that touch, or straight edges that face each other one kerf apart. */
export function commonCuts(catalogue: Catalogue, placements: readonly Placement[]): [Point, Point][] {
  const { process, kerf } = catalogue.job.machine
  const gap = process === 'punch' ? 0 : kerf
  const edges = placements.flatMap((placement, owner) => {
    const outline =
      process === 'punch'
        ? boxCorners(catalogue.box(placement))
        : anticlockwise(placeVertices(catalogue.part(placement.part).outline, placement))
    return segmentsOf(outline).flatMap((edge) => (edge.kind === 'line' ? [{ edge, owner }] : []))
  })
  const boxes = edges.map(({ edge }) => segmentBox(edge))
  const search = indexBoxes(boxes)
  return edges.flatMap(({ edge, owner }, index) =>
    search(growBox(boxes[index], gap + TOLERANCE))
      .filter((other) => edges[other].owner > owner)
      .flatMap((other) => sharedStretch(edge, edges[other].edge, gap))
  )
}

/** How much less a laser or a torch has to cut on these sheets, in mm, than if no line were shared. */
export function savedCutLength(catalogue: Catalogue, layouts: readonly Layout[]): number {
  return layouts.reduce((total, layout) => {
    const own = catalogueFor(catalogue, layout)
    const cuts = own.job.machine.process === 'laser' && sharesCuts(own.job) ? commonCuts(own, layout.placements) : []
    return total + layout.repeat * cuts.reduce((length, [start, end]) => length + distance(start, end), 0)
  }, 0)
}

/** Both edges have their metal on the left, so facing ones run opposite ways. */
function sharedStretch({ start, end }: Segment, other: Segment, gap: number): [Point, Point][] {
  const length = distance(start, end)
  const cosine = (end.x - start.x) / length
  const sine = (end.y - start.y) / length
  const along = ({ x, y }: Point): number => (x - start.x) * cosine + (y - start.y) * sine
  const outwards = ({ x, y }: Point): number => (x - start.x) * sine - (y - start.y) * cosine
  const from = Math.max(0, along(other.end))
  const to = Math.min(length, along(other.start))
  const facing = [other.start, other.end].every((point) => Math.abs(outwards(point) - gap) <= TOLERANCE)
  const at = (run: number): Point => ({
    x: start.x + run * cosine + (gap / 2) * sine,
    y: start.y + run * sine - (gap / 2) * cosine
  })
  return facing && to - from > TOLERANCE ? [[at(from), at(to)]] : []
}
