/** The beam starts on sound metal and stays on the sheet. */
import { type Box, boxOfPoints, growBox } from '../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../geometry/box-index'
import { encloses } from '../../geometry/contour'
import { crossings } from '../../geometry/intersect'
import type { Point } from '../../geometry/point'
import { distanceToSegment, nearestShare, pointAt, type Segment, segmentBox } from '../../geometry/segment'
import { boundaryOf } from '../../geometry/shape'
import type { ProgramFault } from './fault'
import { PAUSE } from './kerfs'
import type { WorkedSheet } from './worked-sheet'

const TOLERANCE = 0.01

export function pierceFaults(sheet: WorkedSheet): ProgramFault[] {
  const { kerfs, machine, moves } = sheet
  const rim = new Rim(sheet)
  // A torch feels for the plate before it strikes. A laser that fires beside the sheet only wastes the time.
  const inAir = machine.cutting.technology === 'plasma' ? 'error' : 'warning'
  return kerfs.all.flatMap(({ step, from }): ProgramFault[] => {
    const pierce = moves[step - 1]
    if (pierce?.kind !== 'pierce') return []
    const { at, placement } = pierce
    const fault = (rule: string, severity: ProgramFault['severity'], what: string): ProgramFault[] => {
      const message = `A pierce for part ${sheet.label(placement)} ${what}`
      return [{ rule, severity, message, at, placements: [placement], step: step - 1 }]
    }
    if (rim.isOff(at)) return fault('pierce-air', inAir, 'is off the sheet. Leave a wider edge gap.')
    if (rim.isNear(at, machine.kerf - TOLERANCE)) {
      return fault('pierce-edge', 'warning', "is within a kerf of the sheet's edge. Leave a wider edge gap.")
    }
    if (kerfs.hasPassed(at, machine.kerf / 2 - TOLERANCE, from - PAUSE / 2)) {
      return fault('pierce-kerf', 'warning', 'falls into an earlier cut.')
    }
    return []
  })
}

/** One for the sheet, since one setting is the cause of all. */
export function offSheetFaults(sheet: WorkedSheet): ProgramFault[] {
  const rim = new Rim(sheet)
  for (const { path, step } of sheet.kerfs.all) {
    const stops = rim.near(segmentBox(path)).flatMap((edge) => crossings(path, edge))
    if (stops.length === 0 && sheet.moves[step - 1]?.kind === 'cut') continue
    const shares = [0, ...stops.map((point) => nearestShare(path, point)).sort((a, b) => a - b), 1]
    const middles = shares.slice(1).map((to, index) => pointAt(path, (shares[index] + to) / 2))
    const at = [...middles, path.end].find((point) => rim.isOff(point))
    if (!at) continue
    const message = "The beam runs off the sheet's edge. Leave an edge gap of at least two kerfs."
    return [{ rule: 'off-sheet', severity: 'warning', message, at, placements: [sheet.moves[step].placement], step }]
  }
  return []
}

class Rim {
  private readonly edges: Segment[]
  private readonly search: BoxSearch

  constructor({ stock }: WorkedSheet) {
    this.edges = boundaryOf(stock)
    this.search = indexBoxes(this.edges.map(segmentBox))
  }

  near(box: Box): Segment[] {
    return this.search(box).map((index) => this.edges[index])
  }

  isNear(point: Point, reach: number): boolean {
    return this.near(growBox(boxOfPoints([point]), reach)).some((edge) => distanceToSegment(edge, point) < reach)
  }

  isOff(point: Point): boolean {
    return !encloses(this.edges, point) && !this.isNear(point, TOLERANCE)
  }
}
