/** Follows every edge of every part: no hit may pass it, and one must come close. */
import { type Box, growBox } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import { pointAt, type Segment, segmentBox, segmentLength, subSegment } from '../../../geometry/segment'
import { toolLabel } from '../../../model/machine'
import { pressOf } from '../../../model/press'
import type { ProgramFault } from '../../verify/fault'
import { hitFault } from './press-rules'
import type { Face, PlacedContour, StruckSheet } from './struck-sheet'

/** Allowed beyond the machine's own limits, for the sampling of edges and the rounding of numbers. */
const SLACK = 0.025
const SCALLOP_SLACK = 0.1
const LEAST_STEP = 0.02
/** Edges are followed in pieces of this length, each against the hits near it. */
const PIECE = 12
/** An edge this near to its blank's side is left to the shear. */
const SHEARED = 0.011
/** With the stubs that a round tool leaves beside it, a joint is at most this much longer than it is wide. */
const JOINT_STUBS = 3.5

/** A stretch of a contour that no hit comes close to. */
interface Standing {
  readonly at: Point
  length: number
}

export function edgeFaults(sheet: StruckSheet): ProgramFault[] {
  const { machine } = sheet.catalogue.job
  const { tolerance, jointWidth } = pressOf(machine)
  const shears = machine.separation !== 'slitting'
  const deepest = Math.max(tolerance * Math.SQRT1_2, 0.02) + SLACK
  const gouges = new Map<Face, number>()
  const faults: ProgramFault[] = []
  for (const contour of sheet.contours) {
    const { placement, isOutline } = contour
    const standing = follow(sheet, contour, isOutline && shears, deepest, (face) => gouges.set(face, placement))
    const uncut = standing.find(({ length }) => !isOutline || length > jointWidth + JOINT_STUBS)
    if (uncut) {
      const message = `${isOutline ? 'The outline' : 'A hole'} of ${sheet.label(placement)} is not punched all round.`
      faults.push({ rule: 'uncut', severity: 'error', message, at: uncut.at, placements: [placement] })
    }
  }
  for (const face of sheet.cutting) {
    const within = sheet.partAt(face.innerPoint())
    if (within !== undefined) gouges.set(face, within)
  }
  const gouged = [...gouges].map(([face, placement]) => ({
    ...hitFault('gouge', face, `Tool ${toolLabel(face.tool)} punches into ${sheet.label(placement)}.`),
    placements: [placement]
  }))
  return [...gouged, ...faults]
}

/**
 * The distance to the nearest face changes no faster than the edge is walked, so each step may be as long as that
 * distance is from its limits.
 */
function follow(
  sheet: StruckSheet,
  { edges, box }: PlacedContour,
  sheared: boolean,
  deepest: number,
  onGouge: (face: Face) => void
): Standing[] {
  const highest = pressOf(sheet.catalogue.job.machine).scallop + SCALLOP_SLACK
  const standing: Standing[] = []
  let open: Standing | undefined
  let startsOpen: boolean | undefined
  for (const piece of edges.flatMap(piecesOf)) {
    const length = segmentLength(piece)
    const faces = sheet.searchCutting(growBox(segmentBox(piece), highest)).map((face) => sheet.cutting[face])
    for (let place = 0; place < length;) {
      const point = pointAt(piece, place / length)
      let nearest = Infinity
      for (const face of faces) {
        const gap = face.distanceTo(point)
        if (gap < -deepest) onGouge(face)
        nearest = Math.min(nearest, gap)
      }
      const inset = sheared ? insetOf(point, box) : Infinity
      const isOpen = nearest > highest && inset > SHEARED
      const toLimit = isOpen ? Math.min(nearest - highest, inset) : inset <= SHEARED ? nearest : highest - nearest
      const step = Math.min(length - place, Math.max(LEAST_STEP, Math.min(toLimit, nearest + deepest)))
      if (!isOpen) open = undefined
      else if (open) open.length += step
      else {
        open = { at: point, length: step }
        standing.push(open)
      }
      startsOpen ??= isOpen
      place = Math.max(place + step, place + 1e-9)
    }
  }
  if (open && startsOpen && standing.length > 1) {
    standing[0].length += open.length
    standing.pop()
  }
  return standing
}

function piecesOf(edge: Segment): Segment[] {
  const length = Math.ceil(segmentLength(edge) / PIECE)
  return Array.from({ length }, (_, at) => subSegment(edge, at / length, (at + 1) / length))
}

function insetOf({ x, y }: Point, { minX, minY, maxX, maxY }: Box): number {
  return Math.min(x - minX, y - minY, maxX - x, maxY - y)
}
