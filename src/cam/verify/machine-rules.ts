/** The head can make each move, and meets nothing on the way. */
import { type Box, boxContains, boxCorners, boxesMeet, boxOfPoints, growBox } from '../../geometry/box'
import { segmentsOf } from '../../geometry/contour'
import { crossings, segmentDistance } from '../../geometry/intersect'
import { distance, type Point } from '../../geometry/point'
import { distanceToSegment, type Segment, segmentBox } from '../../geometry/segment'
import type { Move } from '../program'
import type { ProgramFault } from './fault'
import type { WorkedSheet } from './worked-sheet'

const TOLERANCE = 0.01
const ORIGIN = { x: 0, y: 0 }

function pathOf(move: Move): Segment {
  return move.kind === 'pierce' ? { kind: 'line', start: move.at, end: move.at } : move.path
}

/** A controller goes on from where it stands, so a move that starts elsewhere would be made along another path. */
export function continuityFaults(moves: readonly Move[]): ProgramFault[] {
  return moves.flatMap((move, step): ProgramFault[] => {
    const before = step === 0 ? undefined : moves[step - 1]
    const at = before ? pathOf(before).end : ORIGIN
    const { start, end } = pathOf(move)
    const fault = (message: string): ProgramFault[] => [{ rule: 'continuity', severity: 'error', message, at, step }]
    if (!(distance(at, start) <= TOLERANCE && Number.isFinite(end.x + end.y))) {
      return fault('The program is broken: a move does not start where the one before it ends.')
    }
    if (move.kind === 'cut' && before?.kind !== 'cut' && before?.kind !== 'pierce') {
      return fault('The program is broken: a cut starts without a pierce.')
    }
    if (before?.kind === 'pierce' && move.kind !== 'cut') return fault('The program is broken: a pierce starts no cut.')
    return []
  })
}

export function clampFaults(sheet: WorkedSheet): ProgramFault[] {
  const { clamps, kerf, cutting } = sheet.machine
  return sheet.moves.flatMap((move, step) =>
    clamps.flatMap((clamp): ProgramFault[] => {
      // The head does not really start at the origin, so it cannot be held to a clamp that covers that point.
      if (step === 0 && boxContains(clamp, boxOfPoints([ORIGIN]))) return []
      const at = meeting(pathOf(move), growBox(clamp, -TOLERANCE), move.kind === 'rapid' ? 0 : kerf / 2)
      if (!at) return []
      const about = `part ${sheet.label(move.placement)}`
      const isLifted = move.kind === 'rapid' && move.headUp && cutting.liftHeight > 0 && cutting.post !== 'qtplasmac'
      const message = isLifted
        ? `The head is lifted over a clamp on its way to ${about}. Check that ${sheet.length(cutting.liftHeight)} clears it.`
        : move.kind === 'rapid'
          ? `The head strikes a clamp on its way to ${about}.`
          : `The beam runs into a clamp at ${about}. Move the part a kerf away from it.`
      return [
        { rule: 'clamp', severity: isLifted ? 'warning' : 'error', message, at, placements: [move.placement], step }
      ]
    })
  )
}

/** A point at which the path comes within `reach` of the box. */
function meeting(path: Segment, box: Box, reach: number): Point | undefined {
  if (!boxesMeet(growBox(box, reach), segmentBox(path))) return undefined
  if (boxContains(box, boxOfPoints([path.start]))) return path.start
  const side = segmentsOf(boxCorners(box)).find((edge) => segmentDistance(edge, path) <= reach)
  if (!side) return undefined
  const ends = [path.start, path.end].filter((end) => distanceToSegment(side, end) <= reach)
  return crossings(path, side).at(0) ?? ends.at(0) ?? side.start
}

/** One for the sheet. */
export function bedFaults(sheet: WorkedSheet): ProgramFault[] {
  const { bed } = sheet.machine
  if (!bed) return []
  const travel = growBox({ minX: 0, minY: 0, maxX: bed.width, maxY: bed.height }, TOLERANCE)
  const step = sheet.moves.findIndex((move) => !boxContains(travel, segmentBox(pathOf(move))))
  if (step < 0) return []
  const move = sheet.moves[step]
  const size = `${sheet.length(bed.width)} × ${sheet.length(bed.height)}`
  const message = `The head leaves the machine's bed of ${size} at part ${sheet.label(move.placement)}.`
  return [{ rule: 'bed', severity: 'error', message, at: pathOf(move).end, placements: [move.placement], step }]
}
