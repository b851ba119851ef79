/** Milliseconds since the epoch, with fractions, comparable between threads. */
export function clock(): number {
  return performance.timeOrigin + performance.now()
}

export interface Limits {
  /** A `clock` time. */
  readonly deadline?: number
  /** Steps of the method's main loop. With this and no deadline, one thread gives the same plan on every run. */
  readonly iterations?: number
}

/** What a search may spend. Methods read time only through this, so that an iteration limit makes them repeatable. */
export class Budget {
  private readonly start = clock()
  private steps = 0

  constructor(
    private readonly limits: Limits,
    private readonly isStopped: () => boolean = () => false,
    private readonly whole?: Budget
  ) {}

  /** A budget of its own for a share of what is left. Its steps count here too, and `isStopped` ends it early. */
  portion(share: number, isStopped?: () => boolean): Budget {
    const { deadline, iterations } = this.limits
    const now = clock()
    const limits = {
      deadline: deadline === undefined ? undefined : now + share * (deadline - now),
      iterations: iterations === undefined ? undefined : Math.max(1, share * (iterations - this.steps))
    }
    return new Budget(limits, () => this.isStopped() || (isStopped?.() ?? false), this)
  }

  step(count = 1): void {
    this.steps += count
    this.whole?.step(count)
  }

  /** From 0 to 1, by whichever limit is nearer. */
  spent(): number {
    if (this.isStopped()) return 1
    const { deadline, iterations } = this.limits
    const time =
      deadline === undefined ? 0 : deadline <= this.start ? 1 : (clock() - this.start) / (deadline - this.start)
    return Math.min(1, Math.max(time, iterations === undefined ? 0 : this.steps / iterations))
  }

  exhausted(): boolean {
    return this.spent() >= 1
  }

  /** Infinite without a deadline. */
  secondsLeft(): number {
    return this.isStopped() ? 0 : Math.max(0, ((this.limits.deadline ?? Infinity) - clock()) / 1000)
  }
}
