import type { Point } from '../../geometry/point'
import { counted, millimetres, position } from '../phrases'

/** A warning and the places that it is about. Without `places` it bears on every part of the file. */
export interface Warning {
  readonly places?: readonly Point[]
  /** Worded for some of the places, such as those on one part. */
  readonly text: (places: readonly Point[]) => string
}

/** What the reader mended, and what it wants the planner to check. */
export class Report {
  readonly warnings: Warning[] = []
  zeroLength = 0
  duplicates = 0
  overlaps = 0
  junctions = 0
  private gaps = 0
  private widestGap = 0

  addGap(width: number): void {
    this.gaps++
    this.widestGap = Math.max(this.widestGap, width)
  }

  warn(text: string): void {
    this.warnings.push({ text: () => text })
  }

  /** One warning for all the places, naming the first. */
  warnAt(places: readonly Point[], noun: string, what: string): void {
    if (places.length > 0) this.warnings.push({ places, text: (some) => `${countedAt(some, noun)}: ${what}` })
  }

  warningLines(): string[] {
    return this.warnings.map(({ places = [], text }) => text(places))
  }

  healed(): string[] {
    const lines: [number, string][] = [
      [this.gaps, `Closed ${counted(this.gaps, 'gap')} of up to ${millimetres(this.widestGap)}`],
      [this.junctions, `Joined ${counted(this.junctions, 'loose end')} to the side of another line`],
      [this.duplicates, `Dropped ${counted(this.duplicates, 'duplicate')}`],
      [this.overlaps, `Merged ${counted(this.overlaps, 'overlapping line')}`],
      [this.zeroLength, `Dropped ${counted(this.zeroLength, 'piece')} of no length`]
    ]
    return lines.filter(([count]) => count > 0).map(([, line]) => line)
  }
}

/** "2 gaps, the first at (3, 4)". */
function countedAt(places: readonly Point[], noun: string): string {
  return `${counted(places.length, noun)}${places.length > 1 ? ', the first' : ''} at ${position(places[0])}`
}
