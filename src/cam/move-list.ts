import { distance, type Point } from '../geometry/point'
import { segmentLength } from '../geometry/segment'
import type { CuttingProfile, CuttingRow } from '../model/cutting-profile'
import type { Pass, Stroke } from './operation'
import type { Move } from './program'
import type { Rapids } from './rapids'
import { noWork, type Work } from './totals'

/** The share of its feed at which a plasma torch cuts a small hole. */
export const SLOW_SHARE = 0.6
/** Points nearer than this, in mm, need no move between them. */
const SAME_POINT = 1e-4

/** Strings passes together with rapids and pierces, and times every move. `withAcceleration` adds to those times. */
export class MoveList {
  readonly moves: Move[] = []
  readonly freed: { placement: number; move: number }[] = []
  /** By placement. */
  readonly works: Work[]
  head: Point = { x: 0, y: 0 }

  constructor(
    private readonly profile: CuttingProfile,
    private readonly row: CuttingRow,
    private readonly rapids: Rapids,
    placements: number
  ) {
    this.works = Array.from({ length: placements }, noWork)
  }

  add(pass: Pass): void {
    const [{ path, placement, role }] = pass
    this.rapidTo(path.start, placement)
    if (role !== 'mark')
      this.push({ kind: 'pierce', at: path.start, placement, seconds: this.row.pierceSeconds }, 'pierces', 1)
    for (const stroke of pass) {
      // Where two parts touch, the paths of their edges may miss each other by a hair.
      if (distance(this.head, stroke.path.start) > SAME_POINT) {
        this.addStroke({ ...stroke, path: { kind: 'line', start: this.head, end: stroke.path.start } })
      }
      this.addStroke(stroke)
      for (const freed of stroke.frees ?? []) this.freed.push({ placement: freed, move: this.moves.length - 1 })
      for (const piece of stroke.loosens ?? []) this.rapids.loosen(piece)
    }
  }

  /** Even one of no length, so that every pass begins with a rapid to its start. */
  private rapidTo(target: Point, placement: number): void {
    for (const { path, headUp } of this.rapids.route(this.head, target)) {
      const length = segmentLength(path)
      const seconds = (60 * length) / this.profile.rapidFeed + (headUp ? this.profile.liftSeconds : 0)
      this.push({ kind: 'rapid', path, headUp, placement, seconds }, 'rapidLength', length)
    }
    this.head = target
  }

  private addStroke({ path, role, placement, slow }: Stroke): void {
    const length = segmentLength(path)
    if (role === 'mark') {
      this.push({ kind: 'mark', path, placement, seconds: (60 * length) / this.profile.markFeed }, 'markLength', length)
    } else {
      const seconds = (60 * length) / (this.row.feed * (slow ? SLOW_SHARE : 1))
      this.push({ kind: 'cut', path, role, slow, placement, seconds }, 'cutLength', length)
    }
    this.head = path.end
  }

  private push(move: Move, figure: keyof Work, amount: number): void {
    this.moves.push(move)
    this.works[move.placement][figure] += amount
    this.works[move.placement].seconds += move.seconds
  }
}
