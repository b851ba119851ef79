import { TUNING } from '../tuning'
import type { Probe } from './probe'

/** Two entries of an arena that overlap, or did lately. */
class Conflict {
  /** Grows while the overlap lasts, and fades back to 1 after it. */
  weight = 1
  overlap = 0

  constructor(
    readonly one: number,
    readonly other: number
  ) {}
}

/** The guided local search's memory, kept only for pairs that have met: its size follows the trouble, not the job. */
export class Conflicts {
  private all: Conflict[] = []
  private readonly byEntry: Conflict[][]
  /** How much each entry counts: an overlap with a large piece is harder to mend. */
  private readonly bulk: Float64Array

  constructor(private readonly probe: Probe) {
    const { arena } = probe
    this.byEntry = Array.from({ length: arena.capacity }, () => [])
    const largest = arena.turns.reduce((most, turn) => Math.max(most, turn.kind.size), 0)
    this.bulk = Float64Array.from(
      arena.silhouettes,
      ({ outline }) => Math.min(1, outline.size / largest) ** TUNING.sizePower
    )
    probe.weights.set(this.bulk)
  }

  /** The sum of the overlaps, without their weights. */
  total(): number {
    let total = 0
    for (const conflict of this.all) total += conflict.overlap
    return total
  }

  involves(index: number): boolean {
    for (const conflict of this.byEntry[index]) if (conflict.overlap > 0) return true
    return false
  }

  /** Gives the probe this piece's weights, until `release`. */
  engage(index: number): void {
    const { weights, arena } = this.probe
    this.probe.take(arena.turns[index].kind, index)
    for (const { one, other, weight } of this.byEntry[index]) weights[one + other - index] *= weight
  }

  release(index: number): void {
    for (const { one, other } of this.byEntry[index])
      this.probe.weights[one + other - index] = this.bulk[one + other - index]
  }

  /** Takes what the probe last met as this piece's overlaps. */
  record(index: number): void {
    const { probe, bulk } = this
    const own = this.byEntry[index]
    for (const conflict of own) conflict.overlap = 0
    for (let at = 0; at < probe.metCount; at++) {
      const other = probe.met[at]
      let known = 0
      while (known < own.length && own[known].one + own[known].other - index !== other) known++
      if (known === own.length) {
        const conflict = new Conflict(index, other)
        this.all.push(conflict)
        own.push(conflict)
        this.byEntry[other].push(conflict)
      }
      const toll =
        TUNING.touchCost *
        Math.min(probe.arena.silhouettes[index].outline.size, probe.arena.silhouettes[other].outline.size)
      own[known].overlap = (probe.pushes[3 * at] + toll) * bulk[index] * bulk[other]
    }
  }

  /** The weight update of Gardeyn et al. (2025): the worst overlap's weight grows fastest. */
  reweigh(): void {
    const { all } = this
    let worst = 0
    for (const { overlap } of all) worst = Math.max(worst, overlap)
    const slope = (TUNING.growthMost - TUNING.growthLeast) / worst
    let kept = 0
    for (const conflict of all) {
      if (conflict.overlap > 0)
        conflict.weight = Math.min(MAX_WEIGHT, conflict.weight * (TUNING.growthLeast + slope * conflict.overlap))
      else conflict.weight *= TUNING.decay
      if (conflict.weight > 1) all[kept++] = conflict
      else {
        this.unlink(conflict, conflict.one)
        this.unlink(conflict, conflict.other)
      }
    }
    all.length = kept
  }

  forget(): void {
    this.all = []
    for (const own of this.byEntry) own.length = 0
  }

  private unlink(conflict: Conflict, index: number): void {
    const own = this.byEntry[index]
    own[own.indexOf(conflict)] = own[own.length - 1]
    own.pop()
  }
}

/** Far beyond any weight that still changes a choice, and far short of overflow. */
const MAX_WEIGHT = 1e30
