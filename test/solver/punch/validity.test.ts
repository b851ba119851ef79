import { describe, expect, it } from 'vitest'
import { nest } from './nest'
import { randomJob } from './random-jobs'

const RUNS = [
  { method: 'pilot', jobs: 60, iterations: 200 },
  { method: 'beam', jobs: 60, iterations: 300 },
  { method: 'lexicographic', jobs: 12, iterations: 30, size: { parts: 4, copies: 1 } },
  { method: 'iterative', jobs: 12, iterations: 30, size: { parts: 4, copies: 1 } },
  { method: 'greedy', jobs: 300, iterations: 1 },
  { method: 'auto', jobs: 120, iterations: 300 }
]

describe('random jobs with all the rules mixed', () => {
  it.each(RUNS)(
    'get only valid plans from $method',
    { timeout: 120_000 },
    async ({ method, jobs, iterations, size }) => {
      let placed = 0
      for (let seed = 1; seed <= jobs; seed++) {
        const plan = await nest(randomJob(seed, size), method, { iterations }).catch((error) => {
          throw new Error(`seed ${seed}`, { cause: error })
        })
        placed += plan.unplaced.length === 0 ? 1 : 0
      }
      expect(placed).toBeGreaterThan(jobs / 2)
    }
  )
})
