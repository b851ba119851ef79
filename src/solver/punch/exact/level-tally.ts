import { NO_LEVEL } from '../blanks'
import type { Copy } from '../packing'

/** The soft violations that a partial assignment must end with, in whatever order its sheets are cut. */
export class LevelTally {
  /** By sheet and level: how many of its copies have a lower level, and how many a higher. */
  private readonly lower: Int32Array[]
  private readonly higher: Int32Array[]
  /** The violations if the first sheet is cut before the second. */
  private readonly between: Int32Array[]

  constructor(sheets: number, levelCount: number) {
    const table = (columns: number): Int32Array[] => Array.from({ length: sheets }, () => new Int32Array(columns))
    this.lower = table(levelCount)
    this.higher = table(levelCount)
    this.between = table(sheets)
  }

  /** A count of -1 takes the copy off again. */
  add({ blank: { level }, optional }: Copy, sheet: number, count: number): void {
    if (optional || level === NO_LEVEL) return
    const { lower, higher, between } = this
    for (let other = 0; other < between.length; other++) {
      if (other === sheet) continue
      between[sheet][other] += count * lower[other][level]
      between[other][sheet] += count * higher[other][level]
    }
    for (let at = 0; at < level; at++) higher[sheet][at] += count
    for (let at = level + 1; at < lower[sheet].length; at++) lower[sheet][at] += count
  }

  /** Each pair of sheets is taken in its better order. */
  get least(): number {
    const { between } = this
    let sum = 0
    for (let a = 1; a < between.length; a++) for (let b = 0; b < a; b++) sum += Math.min(between[a][b], between[b][a])
    return sum
  }

  /** What the copy adds at least, over and above `least`, by lying on any other sheet than this. */
  splitBy({ blank: { level }, optional }: Copy, sheet: number): number {
    return optional || level === NO_LEVEL ? 0 : Math.min(this.lower[sheet][level], this.higher[sheet][level])
  }
}
