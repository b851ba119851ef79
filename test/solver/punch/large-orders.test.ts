import { describe, expect, it } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { Budget } from '../../../src/solver/budget'
import { ExactPricing } from '../../../src/solver/punch/patterns/exact-pricing'
import { areaOf, problemOf } from '../../../src/solver/punch/problem'
import { Random } from '../../../src/solver/random'
import { plate, punchJob, sheet } from '../../support/jobs'
import { optimumByBruteForce } from './brute-force'
import { nest } from './nest'
import { randomJob } from './random-jobs'

describe('orders with high quantities', { timeout: 300_000 }, () => {
  it('get only valid plans under all the rules mixed', async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const job = randomJob(seed, { copies: seed % 2 === 0 ? 30 : 120 })
      const [auto, greedy] = [await nest(job, 'auto', { iterations: 1500 }), await nest(job, 'greedy')]
      expect(auto.summary.lowerBound ?? 0, `seed ${seed}`).toBeLessThanOrEqual(auto.summary.waste + 1e-6)
      if (greedy.unplaced.length === 0) expect(auto.unplaced, `seed ${seed}`).toEqual([])
    }
  })

  it('are cut as repeats of a pinwheel', async () => {
    const parts = [plate('arm', 60, 40, { quantity: 400 }), plate('hub', 20, 20, { quantity: 100 })]
    const plan = await nest(punchJob(parts, [sheet(100, 100)]), 'auto', { iterations: 30_000 })
    expect(plan.summary).toMatchObject({ status: 'optimal', waste: 0 })
    expect(plan.sheets.length).toBeLessThanOrEqual(2)
  })

  it('are proved optimal where area alone is no proof', async () => {
    const parts = [plate('panel', 45, 45, { quantity: 300, margins: { right: 11, top: 11, left: 11, bottom: 11 } })]
    const plan = await nest(punchJob(parts, [sheet(160, 100)]), 'auto', { iterations: 30_000 })
    expect(plan.summary).toMatchObject({ status: 'optimal', sheets: 100 })
  })

  it('get a true bound from any prices', () => {
    const random = new Random(1)
    for (let seed = 1; seed <= 40; seed++) {
      const job = randomJob(seed, { parts: 3, copies: 1, orderRules: false, remnants: false })
      const [best, problem] = [optimumByBruteForce(job), problemOf(job, new Catalogue(job))]
      const blankPrices = problem.blanks.map(({ area }) => area * random.between(0.5, 2))
      const relaxation = { runs: [], blankPrices, sheetPrices: problem.types.map(({ charge }) => charge) }
      const { bound } = new ExactPricing(problem, new Budget({}), random).price(relaxation)
      expect(bound - areaOf(problem, problem.compulsory), `seed ${seed}`).toBeLessThanOrEqual(
        (best?.waste ?? Infinity) + 1e-6
      )
    }
  })
})
