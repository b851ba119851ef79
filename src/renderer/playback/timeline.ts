/** Where a program stands is its progress: the steps done, plus the share done of the next. Some steps take no time. */
export class Timeline {
  /** When each step starts, and then when the last one ends. */
  private readonly starts = [0]

  constructor(steps: readonly { readonly seconds: number }[]) {
    for (const { seconds } of steps) this.starts.push(this.seconds + seconds)
  }

  get steps(): number {
    return this.starts.length - 1
  }

  get seconds(): number {
    return this.starts[this.steps]
  }

  secondsAt(progress: number): number {
    const step = Math.floor(progress)
    if (step >= this.steps) return this.seconds
    return this.starts[step] + (progress - step) * (this.starts[step + 1] - this.starts[step])
  }

  progressAt(seconds: number): number {
    if (seconds >= this.seconds) return this.steps
    if (seconds <= 0) return 0
    let [low, high] = [0, this.steps]
    while (high - low > 1) {
      const middle = (low + high) >> 1
      if (this.starts[middle] <= seconds) low = middle
      else high = middle
    }
    return low + (seconds - this.starts[low]) / (this.starts[high] - this.starts[low])
  }
}

/** The step under way, or the one just finished; -1 before the first. */
export function currentStep(progress: number): number {
  return Math.ceil(progress) - 1
}

export const SPEEDS = [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500]
const WATCHABLE_SECONDS = 45

/** The slowest at which the whole program can be watched in a short while. */
export function fittingSpeed(seconds: number): number {
  return SPEEDS.find((speed) => speed >= 1 && seconds / speed <= WATCHABLE_SECONDS) ?? SPEEDS[SPEEDS.length - 1]
}
