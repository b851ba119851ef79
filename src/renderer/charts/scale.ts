export interface Axis {
  readonly low: number
  readonly high: number
  readonly ticks: readonly number[]
  readonly decimals: number
}

const ROUND_STEPS = [1, 2, 5, 10]

/** An axis over the values that starts and ends on a round number, with at most about `intervals` steps between. */
export function axisOver(values: readonly number[], intervals: number): Axis {
  const least = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0)
  const most = values.reduce((a, b) => Math.max(a, b), least)
  const rough =
    (most - least > 1e-9 * Math.abs(most) ? most - least : Math.abs(most) / 10 || 1) / Math.max(1, intervals)
  const power = 10 ** Math.floor(Math.log10(rough))
  const step = power * (ROUND_STEPS.find((round) => round * power >= rough) ?? 10)
  const first = Math.floor(least / step)
  const last = Math.max(first + 1, Math.ceil(most / step))
  const ticks = Array.from({ length: last - first + 1 }, (_, index) => (first + index) * step)
  return { low: first * step, high: last * step, ticks, decimals: Math.max(0, -Math.floor(Math.log10(step))) }
}

export function shareOf({ low, high }: Axis, value: number): number {
  return (value - low) / (high - low)
}
