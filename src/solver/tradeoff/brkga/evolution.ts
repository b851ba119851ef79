/**
 * The biased random-key genetic algorithm of Oliveira et al. (2023), with their tuned parameters. Each thread is one
 * of their independent runs. Tours come from the heuristic postman, where they solve a model for each.
 */
import type { Budget } from '../../budget'
import type { FrontContext, FrontSearch } from '../context'
import { Decoder } from './decoder'
import { type Fitness, ranked } from './ranking'

interface Strategy {
  /** Whether layouts that overlap are ranked by how much they do. */
  readonly isLenient: boolean
  readonly membersPerKey: number
  readonly eliteShare: number
  readonly mutantShare: number
  /** The chance that a key comes from the elite parent. */
  readonly inheritance: number
}

export const STRATEGIES = {
  'strategy-1': { isLenient: false, membersPerKey: 8, eliteShare: 0.21, mutantShare: 0.15, inheritance: 0.59 },
  'strategy-2': { isLenient: true, membersPerKey: 10, eliteShare: 0.14, mutantShare: 0.18, inheritance: 0.6 }
} as const satisfies Record<string, Strategy>

interface Member extends Fitness {
  readonly keys: Float32Array
}

/** One step adds one member to the coming generation. */
export class Brkga implements FrontSearch {
  private readonly decoder: Decoder
  private readonly size: number
  private elite: Member[] = []
  private others: Member[] = []
  private coming: Member[] = []

  constructor(
    private readonly context: FrontContext,
    private readonly strategy: Strategy,
    budget: Budget
  ) {
    this.decoder = new Decoder(context, strategy.isLenient, budget)
    this.size = strategy.membersPerKey * this.decoder.keyCount
  }

  async step(): Promise<void> {
    const { size, strategy } = this
    const isMutant = this.elite.length === 0 || this.coming.length >= size * (1 - strategy.mutantShare)
    this.coming.push(await this.evaluate(isMutant ? this.randomKeys() : this.offspringKeys()))
    if (this.coming.length < size) return
    this.others = ranked(this.coming)
    this.elite = this.others.splice(0, Math.ceil(size * strategy.eliteShare))
    this.coming = [...this.elite]
  }

  private randomKeys(): Float32Array {
    return new Float32Array(this.decoder.keyCount).map(() => this.context.random.next())
  }

  private offspringKeys(): Float32Array {
    const { random } = this.context
    const elite = random.pick(this.elite)
    const other = random.pick(this.others)
    return elite.keys.map((key, index) => (random.next() < this.strategy.inheritance ? key : other.keys[index]))
  }

  private async evaluate(keys: Float32Array): Promise<Member> {
    const decoded = await this.decoder.decode(keys)
    const unfit = { keys, length: Infinity, idleTravel: Infinity, violation: Infinity }
    if ('violation' in decoded) return { ...unfit, violation: decoded.violation }
    const candidate = this.context.measure(decoded.packing)
    if (!this.context.offer(candidate)) return unfit
    return { keys, length: candidate.length, idleTravel: candidate.idleTravel, violation: 0 }
  }
}
