/** Often enough to look alive, and seldom enough for the window to draw each. */
const INTERVAL_MILLISECONDS = 200

/** Runs `work`. Of what it offers meanwhile, the first is passed on at once, and then the latest of each interval. */
export async function throttled<Value, Result>(
  pass: (value: Value) => void,
  work: (offer: (value: Value) => void) => Promise<Result>
): Promise<Result> {
  let timer: NodeJS.Timeout | undefined
  let waiting: Value | undefined
  const flush = (): void => {
    const value = waiting
    waiting = timer = undefined
    if (value === undefined) return
    pass(value)
    timer = setTimeout(flush, INTERVAL_MILLISECONDS)
  }
  try {
    return await work((value) => {
      waiting = value
      if (!timer) flush()
    })
  } finally {
    clearTimeout(timer)
  }
}
