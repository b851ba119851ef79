import { describe, expect, it } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { layoutFaults } from '../../../src/model/verify/layout'
import { Budget } from '../../../src/solver/budget'
import { scoreOf } from '../../../src/solver/objective'
import { ExactFit } from '../../../src/solver/punch/exact/fit'
import { Prover } from '../../../src/solver/punch/exact/prover'
import { Scales } from '../../../src/solver/punch/exact/scales'
import { toLayouts } from '../../../src/solver/punch/layouts'
import { Packing } from '../../../src/solver/punch/packing'
import { areaOf, problemOf } from '../../../src/solver/punch/problem'
import { NO_PLAN } from '../../../src/solver/punch/rated-plan'
import { Random } from '../../../src/solver/random'
import { plate, punchJob, sheet } from '../../support/jobs'
import { fitsByBruteForce, optimumByBruteForce } from './brute-force'
import { nest } from './nest'
import { randomJob } from './random-jobs'

const SLOW = { timeout: 300_000 }

function testFit(job) {
  const catalogue = new Catalogue(job)
  const {
    types: [type],
    blanks: kinds
  } = problemOf(job, catalogue)
  const blanks = kinds.flatMap((blank) => Array(blank.part.quantity).fill(blank))
  const verdict = new ExactFit().test(type, blanks, 1e7)
  expect(verdict).not.toBe('unknown')
  if (verdict !== 'never') {
    expect(layoutFaults(catalogue, toLayouts([new Packing(type, verdict)])[0])).toEqual([])
    expect(new Scales(type, kinds).exclude(blanks)).toBe(false)
  }
  return verdict !== 'never'
}

function smallJobs(count, mostCopies, settings) {
  const jobs = []
  for (let seed = 1; jobs.length < count; seed++) {
    const job = randomJob(seed, { parts: 5, copies: 2, remnants: false, ...settings })
    const copies = job.parts.reduce((sum, part) => sum + part.quantity + part.optionalQuantity, 0)
    if (copies >= 3 && copies <= mostCopies) jobs.push({ job, seed })
  }
  return jobs
}

/** The exact search alone, with no plan to start from and none found for it. */
async function proveAlone(job, firstWork) {
  const problem = problemOf(job, new Catalogue(job))
  const bounds = []
  const listener = {
    rated: () => NO_PLAN,
    found: () => undefined,
    pause: () => true,
    bounded: (cost, violations) => bounds.push({ waste: cost - areaOf(problem, problem.compulsory), violations })
  }
  const tuning = { ...problem.tuning, firstWork: firstWork ?? problem.tuning.firstWork }
  await new Prover({ ...problem, tuning }, listener, new Budget({}), new Random(1)).run()
  return bounds
}

describe('the exact fit test', () => {
  const upright = { rotations: [0] }

  it('knows that a slightly longer sheet can be worse', () => {
    const pinned = (id, minX, maxX) => plate(id, 10, 5, { ...upright, mandatoryZone: { minX, minY: 0, maxX, maxY: 5 } })
    const fits = (length) =>
      testFit(punchJob([pinned('a', 0, 10), pinned('b', length - 10, length)], [sheet(length, 5, { safetyMargin: 3 })]))
    expect([20, 21, 22, 23].map(fits)).toEqual([true, false, false, true])
  })

  it('keeps a wide margin across a thin blank', () => {
    const at = (minX, maxX) => ({ ...upright, mandatoryZone: { minX, minY: 0, maxX, maxY: 5 } })
    const row = (length) =>
      punchJob(
        [plate('a', 10, 5, at(0, 10)), plate('thin', 1, 5, at(10, 11)), plate('b', 10, 5, upright)],
        [sheet(length, 5, { safetyMargin: 3 })]
      )
    expect([21, 23, 24].map((length) => testFit(row(length)))).toEqual([false, false, true])
  })

  it('agrees with brute force on crowded sheets', SLOW, () => {
    const random = new Random(7)
    const whole = (low, high) => low + random.below(high - low + 1)
    let fitting = 0
    for (let trial = 0; trial < 600; trial++) {
      const margins = () =>
        Object.fromEntries(
          ['right', 'top', 'left', 'bottom'].map((side) => [
            side,
            trial % 3 === 0 && random.next() < 0.3 ? whole(1, 3) : 0
          ])
        )
      const parts = Array.from({ length: whole(3, 4) }, (_, at) =>
        plate(`p${at}`, whole(1, 6), whole(1, 4), {
          quantity: random.next() < 0.3 ? 2 : 1,
          margins: margins(),
          rotations: random.next() < 0.3 ? [0] : undefined
        })
      )
      const clamps = trial % 5 === 0 ? [{ minX: 2, minY: 0, maxX: 3, maxY: 1 }] : []
      const job = punchJob(parts, [sheet(whole(7, 9), whole(5, 6), { safetyMargin: whole(0, 3) })], {
        machine: { clamps }
      })
      const fits = fitsByBruteForce(
        new Catalogue(job),
        job.parts.flatMap((part) => Array(part.quantity).fill(part)),
        job.stock[0]
      )
      expect(testFit(job), `trial ${trial}`).toBe(fits)
      fitting += Number(fits)
    }
    expect(fitting).toBeGreaterThan(150)
    expect(fitting).toBeLessThan(450)
  })
})

describe('proofs', () => {
  it('reach the optimum of brute force, and no bound passes it', SLOW, async () => {
    let compared = 0
    for (const { job, seed } of smallJobs(90, 5, { orderRules: false })) {
      const best = optimumByBruteForce(job)
      if (!best) continue
      compared++
      const plan = await nest(job, 'auto')
      const [, waste, violations] = scoreOf(new Catalogue(job), plan.sheets)
      const expected = { waste: expect.closeTo(best.waste, 4), violations: best.violations }
      expect({ waste, violations, status: plan.summary.status }, `seed ${seed}`).toEqual({
        ...expected,
        status: 'optimal'
      })
      expect(plan.summary.lowerBound).toBeLessThanOrEqual(plan.summary.waste + 1e-6)
      // With next to no work in the first round, the linear programme has to do it.
      const bounds = await proveAlone(job, seed % 2 === 0 ? 2 : undefined)
      expect(bounds.at(-1), `seed ${seed}`).toEqual(expected)
      expect(Math.max(...bounds.map((bound) => bound.waste))).toBeLessThanOrEqual(best.waste + 1e-4)
    }
    expect(compared).toBeGreaterThan(50)
  })

  it('come out the same with prices as without, on larger jobs', SLOW, async () => {
    for (const { job, seed } of smallJobs(25, 12, { parts: 9, orderRules: false })) {
      const [plain, priced] = [(await proveAlone(job, 1e9)).at(-1), (await proveAlone(job, 2)).at(-1)]
      expect(priced, `seed ${seed}`).toEqual({
        ...plain,
        waste: plain.waste === Infinity ? Infinity : expect.closeTo(plain.waste, 4)
      })
    }
  })

  it('of auto and lexicographic agree, kits and hard precedences included', SLOW, async () => {
    let agreed = 0
    for (const { job, seed } of smallJobs(24, 4, {})) {
      const plans = [
        await nest(job, 'auto', { iterations: 600 }),
        await nest(job, 'lexicographic', { iterations: 1e5 })
      ]
      const [auto, model] = plans.map((plan) => scoreOf(new Catalogue(job), plan.sheets))
      if (plans[0].unplaced.length > 0) continue
      expect(plans[1].summary.status, `seed ${seed}`).toBe('optimal')
      expect(model[1], `seed ${seed}`).toBeLessThanOrEqual(auto[1] + 1e-4)
      if (plans[0].summary.status !== 'optimal') continue
      expect([auto[1], auto[2]], `seed ${seed}`).toEqual([expect.closeTo(model[1], 4), model[2]])
      agreed++
    }
    expect(agreed).toBeGreaterThan(12)
  })
})
