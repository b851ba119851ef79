import { showProgress } from './terminal'

const PROGRESS_MILLISECONDS = 200

/** Runs a search under a progress line. Ctrl-C fires its signal; a second one ends the process. */
export async function watchSearch<Result>(
  limit: number,
  describe: () => string | undefined,
  search: (signal: AbortSignal) => Promise<Result>
): Promise<Result> {
  const interrupted = new AbortController()
  const interrupt = (): void => interrupted.abort()
  process.once('SIGINT', interrupt)
  const ticker = setInterval(() => {
    showProgress(`${process.uptime().toFixed(1)} of ${limit} s: ${describe() ?? 'looking for a first layout'}`)
  }, PROGRESS_MILLISECONDS)
  try {
    return await search(interrupted.signal)
  } finally {
    clearInterval(ticker)
    process.off('SIGINT', interrupt)
  }
}
