import type { Random } from '../../random'
import type { Kind, Piece, Turn } from '../kind'
import { TUNING } from '../tuning'
import { COST, type Probe, RANGE, X, Y } from './probe'
import { Settler } from './settler'

const MAX_SHORTLIST = 8
const NEWCOMER_SAMPLES = 200

/** Looks for the position at which a piece's weighted overlap is least: many rough samples, the best few settled. */
export class Scout {
  /** The best position found, as x, y and cost, and its turn. */
  readonly best = new Float64Array(3)
  bestTurn: Turn | undefined = undefined
  private readonly settler: Settler
  /** The cheapest samples so far, cheapest first: x, y and cost. */
  private readonly shortlist = new Float64Array(3 * MAX_SHORTLIST)
  private readonly shortlistTurns: Turn[] = []
  private listed = 0

  constructor(
    private readonly probe: Probe,
    private readonly random: Random
  ) {
    this.settler = new Settler(probe)
  }

  /** For the piece that the probe has taken. Staying where it is wins unless something is cheaper. */
  improve(index: number): void {
    const { probe, best } = this
    const { state, arena } = probe
    const turn = arena.turns[index]
    best[2] = Infinity
    state[X] = arena.positions[2 * index]
    state[Y] = arena.positions[2 * index + 1]
    this.settleFrom(turn)
    if (best[2] > 0) {
      this.sampleNear(index)
      this.settleShortlist()
    }
    if (best[2] > 0) {
      this.sampleAnywhere(turn.kind, TUNING.globalSamples, TUNING.refined)
      this.settleShortlist()
    }
    if (turn.kind.freelyTurning) this.twist()
  }

  /** For a copy that is not in the arena yet, which the probe has taken. Undefined if no sampled turn fits the bounds. */
  find(kind: Kind): Piece | undefined {
    const { best } = this
    best[2] = Infinity
    this.sampleAnywhere(kind, NEWCOMER_SAMPLES, MAX_SHORTLIST)
    this.settleShortlist()
    return this.bestTurn && best[2] < Infinity ? { turn: this.bestTurn, x: best[0], y: best[1] } : undefined
  }

  /** Settles from the probe's position, and keeps the result if it is the best. */
  private settleFrom(turn: Turn): void {
    const { probe, best } = this
    if (!probe.limitTo(turn)) return
    probe.clamp()
    this.settler.settle(turn.silhouette)
    if (probe.state[COST] >= best[2]) return
    best[0] = probe.state[X]
    best[1] = probe.state[Y]
    best[2] = probe.state[COST]
    this.bestTurn = turn
  }

  private sampleNear(index: number): void {
    const { probe, random } = this
    const { state, arena } = probe
    const own = arena.turns[index]
    const { minX, minY, maxX, maxY } = own.silhouette
    for (let sample = 0; sample < TUNING.nearSamples; sample++) {
      const turn = sample % 2 === 0 ? own : this.anyTurn(own.kind)
      if (!probe.limitTo(turn)) continue
      state[X] = arena.positions[2 * index] + (2 * random.next() - 1) * TUNING.nearReach * (maxX - minX)
      state[Y] = arena.positions[2 * index + 1] + (2 * random.next() - 1) * TUNING.nearReach * (maxY - minY)
      this.consider(turn, 1)
    }
  }

  /** The range is widened a little before clamping, so that positions against the edges get their share. */
  private sampleAnywhere(kind: Kind, samples: number, keep: number): void {
    const { probe, random } = this
    const { state } = probe
    const overshoot = 0.1 * kind.size
    for (let sample = 0; sample < samples; sample++) {
      const turn = this.anyTurn(kind)
      if (!probe.limitTo(turn)) continue
      state[X] = state[RANGE] - overshoot + random.next() * (state[RANGE + 2] - state[RANGE] + 2 * overshoot)
      state[Y] = state[RANGE + 1] - overshoot + random.next() * (state[RANGE + 3] - state[RANGE + 1] + 2 * overshoot)
      this.consider(turn, keep)
    }
  }

  private anyTurn(kind: Kind): Turn {
    const { random } = this
    const usual = kind.turns[random.below(kind.turns.length)]
    return kind.freelyTurning && random.next() < 0.5 ? kind.turnAtStep(random.below(kind.steps), usual.mirrored) : usual
  }

  private consider(turn: Turn, keep: number): void {
    const { probe, shortlist, shortlistTurns } = this
    const { state } = probe
    const bound =
      this.listed < keep ? TUNING.hopeScale * this.best[2] + TUNING.hope * turn.kind.size : shortlist[3 * keep - 1]
    probe.clamp()
    state[COST] = bound
    probe.measure(turn.silhouette, true)
    if (state[COST] >= bound) return
    let at = this.listed < keep ? this.listed++ : keep - 1
    for (; at > 0 && shortlist[3 * at - 1] > state[COST]; at--) {
      for (let slot = 0; slot < 3; slot++) shortlist[3 * at + slot] = shortlist[3 * at + slot - 3]
      shortlistTurns[at] = shortlistTurns[at - 1]
    }
    shortlist[3 * at] = state[X]
    shortlist[3 * at + 1] = state[Y]
    shortlist[3 * at + 2] = state[COST]
    shortlistTurns[at] = turn
  }

  private settleShortlist(): void {
    for (let at = 0; at < this.listed && this.best[2] > 0; at++) {
      this.probe.state[X] = this.shortlist[3 * at]
      this.probe.state[Y] = this.shortlist[3 * at + 1]
      this.settleFrom(this.shortlistTurns[at])
    }
    this.listed = 0
  }

  /** Turns the best position by a few steps either way, and keeps going while that pays. */
  private twist(): void {
    const { best, probe, random } = this
    let by = (1 + random.below(TUNING.twistSteps)) * (random.next() < 0.5 ? 1 : -1)
    for (let misses = 0; misses < TUNING.twists && best[2] > 0 && this.bestTurn;) {
      const turn: Turn = this.bestTurn
      probe.state[X] = best[0]
      probe.state[Y] = best[1]
      this.settleFrom(turn.kind.turnAtStep(turn.silhouette.step + by, turn.mirrored))
      if (this.bestTurn !== turn) continue
      by = misses++ % 2 === 0 ? -by : Math.sign(by) * Math.ceil(Math.abs(by) / 3)
    }
  }
}
