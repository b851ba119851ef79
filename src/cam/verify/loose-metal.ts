/** What the closed loops cut off from the sheet: parts, and metal that the beam has yet to cross. */
import { boxArea, boxHeight, boxOfPoints, boxWidth, growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import { chainBox } from '../../geometry/chain'
import { contourBox, encloses, segmentsOf } from '../../geometry/contour'
import { segmentDistance } from '../../geometry/intersect'
import { type Point, polar } from '../../geometry/point'
import { headingAt, pointAt, segmentBox, segmentLength } from '../../geometry/segment'
import { boundaryOf } from '../../geometry/shape'
import type { Machine } from '../../model/machine'
import { type ClosedLoop, closedLoops } from './closed-loops'
import type { Kerf } from './kerfs'
import type { PlacedPart } from './placed-parts'
import type { WorkedSheet } from './worked-sheet'

export interface LooseMetal {
  /** By placement, the loop that first cuts it off. */
  readonly parts: readonly (ClosedLoop | undefined)[]
  /** The cuts that run on a piece which an earlier pass, or an earlier stretch of their own, has cut off. */
  readonly cuts: ReadonlyMap<Kerf, { readonly at: Point; readonly isAtStart: boolean }>
}

/** Deep enough, in mm, to be beyond a common line that is off centre, and shallow enough for the thinnest part. */
const JUST_INSIDE = 0.02
const CUT_SHARES = [0, 0.25, 0.5, 0.75, 1]

/**
 * A loop closes before the beam is back at its start: by a kerf, by three beside a shallow lead, and by more beside a
 * tangent one. This is the time by which that pass must have left the loose piece.
 */
export function clearedBy({ kerf, cutting }: Machine, { time }: ClosedLoop): number {
  return time + Math.max(3 * kerf, Math.sqrt(2 * kerf * cutting.leads.inLength)) + 0.2
}

/** Pieces that kerfs enclose on every side. */
export function enclosedMetal(sheet: WorkedSheet): LooseMetal {
  return metalWithin(sheet, closedLoops(sheet.kerfs, sheet.machine.kerf))
}

/** Also the pieces between kerfs and the stock's edge. Undefined when no kerf reaches that edge. */
export function partedMetal(sheet: WorkedSheet): LooseMetal | undefined {
  const { kerfs, machine, stock } = sheet
  const reach = machine.kerf / 2 + JUST_INSIDE
  const isReached = boundaryOf(stock).some((edge) =>
    kerfs.inBox(growBox(segmentBox(edge), reach)).some(({ path }) => segmentDistance(path, edge) < reach)
  )
  if (!isReached) return undefined
  const rims = [stock.outline, ...stock.holes].map((rim) => segmentsOf(rim).filter((edge) => segmentLength(edge) > 0))
  // A cut right across leaves two pieces, and it is the smaller that counts as loose.
  const half = boxArea(contourBox(stock.outline)) / 2
  const loops = Array.from(closedLoops(kerfs, machine.kerf, rims), (loop): ClosedLoop => {
    if (boxArea(chainBox(loop.boundary)) <= half) return loop
    const other = { ...loop, boundary: [...loop.boundary, ...rims[0]] }
    return shareEnclosed(sheet, loop) > shareEnclosed(sheet, other) ? other : loop
  })
  return metalWithin(sheet, loops)
}

const GRID = 12

/** Of the stock's box, by a grid of points. */
function shareEnclosed({ stock }: WorkedSheet, { boundary }: ClosedLoop): number {
  const box = contourBox(stock.outline)
  const points = Array.from({ length: GRID * GRID }, (_, cell) => ({
    x: box.minX + (boxWidth(box) * ((cell % GRID) + 0.5)) / GRID,
    y: box.minY + (boxHeight(box) * (Math.floor(cell / GRID) + 0.5)) / GRID
  }))
  return points.filter((point) => encloses(boundary, point)).length / points.length
}

function metalWithin({ kerfs, machine, parts: placed }: WorkedSheet, loops: Iterable<ClosedLoop>): LooseMetal {
  const probes = placed.all.map(pointOn)
  const searchProbes = indexBoxes(probes.map((probe) => boxOfPoints([probe])))
  const parts = probes.map((): ClosedLoop | undefined => undefined)
  const cuts = new Map<Kerf, { at: Point; isAtStart: boolean }>()
  for (const loop of loops) {
    const box = chainBox(loop.boundary)
    if (Math.min(boxWidth(box), boxHeight(box)) <= machine.kerf) continue
    for (const placement of searchProbes(box)) {
      if (!parts[placement] && encloses(loop.boundary, probes[placement])) parts[placement] = loop
    }
    for (const kerf of kerfs.inBox(box)) {
      const since = kerf.pass === loop.kerf.pass ? clearedBy(machine, loop) : loop.time
      if (kerf.from + kerf.length <= since || cuts.has(kerf)) continue
      const share = CUT_SHARES.find((t) => {
        const point = pointAt(kerf.path, t)
        return (
          kerf.from + t * kerf.length > since &&
          encloses(loop.boundary, point) &&
          !kerfs.hasPassed(point, machine.kerf / 2 + JUST_INSIDE, Math.max(loop.time, kerf.from - machine.kerf - 1))
        )
      })
      if (share !== undefined) cuts.set(kerf, { at: pointAt(kerf.path, share), isAtStart: share === 0 })
    }
  }
  return { parts, cuts }
}

export function pointOn({ contours: [outline] }: PlacedPart): Point {
  const longest = outline.reduce((a, b) => (segmentLength(b) > segmentLength(a) ? b : a))
  return polar(pointAt(longest, 0.5), headingAt(longest, 0.5) - Math.PI / 2, JUST_INSIDE)
}
