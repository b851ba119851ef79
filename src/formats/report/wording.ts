/** Figures as the shop packet prints them. What is not known is a dash. */

export function fixed(value: number | undefined, decimals: number, unit = ''): string {
  return value === undefined ? '–' : `${value.toFixed(decimals)}${unit}`
}

/** As h:mm:ss. */
export function duration(seconds: number): string {
  const whole = Math.round(seconds)
  const pair = (value: number): string => String(Math.floor(value)).padStart(2, '0')
  return `${Math.floor(whole / 3600)}:${pair((whole / 60) % 60)}:${pair(whole % 60)}`
}

/** As 2026-03-31, which reads the same in every country. By the local clock. */
export function dayOf(date: Date): string {
  return new Date(date.getTime() - 60_000 * date.getTimezoneOffset()).toISOString().slice(0, 10)
}

/** Rising numbers as "1–4, 7". */
export function ranges(numbers: readonly number[]): string {
  const runs: [number, number][] = []
  for (const number of numbers) {
    const run = runs.at(-1)
    if (run?.[1] === number - 1) run[1] = number
    else runs.push([number, number])
  }
  return runs.map(([first, last]) => (first === last ? first : `${first}–${last}`)).join(', ')
}
