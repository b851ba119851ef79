import { describe, expect, it } from 'vitest'
import { Catalogue } from '../../src/model/catalogue'
import { InputError } from '../../src/model/input-error'
import { verify } from '../../src/model/verify'
import { scoreOf } from '../../src/solver/objective'
import { Random } from '../../src/solver/random'
import { solve } from '../../src/solver/solve'
import { laserJob, plate, punchJob, sheet } from '../support/jobs'
import { randomJob } from './punch/random-jobs'

const SLOW = { timeout: 600_000 }

/** A larger number tries more jobs. */
const ROUNDS = Number(process.env.NESTWRIGHT_CLAIM_ROUNDS ?? 1)

/** Every plan that a run shows on its way. It could have been stopped at any of them. */
async function plansOf(job, options) {
  const plans = []
  try {
    plans.push(await solve(job, options, (plan) => plans.push(plan)))
  } catch (error) {
    if (!(error instanceof InputError)) throw error
  }
  expect(plans.slice(-1).flatMap((plan) => verify(job, plan))).toEqual([])
  return plans.map((plan) => ({ plan, from: JSON.stringify(options) }))
}

/** Holds each claim against each complete plan, and counts the claims. A scope other than cost excuses a claim. */
function judgeClaims(job, found, label) {
  const catalogue = new Catalogue(job)
  const complete = found.filter(({ plan }) => plan.unplaced.length === 0)
  const rivals = complete.map(({ plan }) => ({ ...plan.summary, score: scoreOf(catalogue, plan.sheets) }))
  const bounded = job.stock[0].kind === 'coil' ? 'length' : 'waste'
  const slack = (value) => 1e-4 * (1 + Math.abs(value))
  const claims = complete.filter(({ plan }) => /^(plans ranked by.*)?$/.test(plan.summary.proofScope ?? ''))
  for (const { plan, from } of claims) {
    const { status, lowerBound = -Infinity, lengthBound = -Infinity, length } = plan.summary
    const [, cost, violations] = scoreOf(catalogue, plan.sheets)
    const where = `${label}, ${from}`
    for (const rival of rivals) {
      expect(lowerBound, where).toBeLessThanOrEqual(rival[bounded] + slack(rival[bounded]))
      if (rival.sheets === 1) expect(lengthBound, where).toBeLessThanOrEqual(rival.length + slack(length))
      if (status !== 'optimal') continue
      expect(cost, where).toBeLessThanOrEqual(rival.score[1] + slack(cost))
      if (rival.score[1] > cost + 1e-6) continue
      expect(violations, where).toBeLessThanOrEqual(rival.score[2])
      if (job.machine.process !== 'punch') expect(length, where).toBeLessThanOrEqual(rival.length + slack(length))
    }
  }
  return claims.filter(({ plan }) => plan.summary.lowerBound !== undefined).length
}

/** On several sizes of sheet the greedy plan is seldom the best, so a model that is held to it proves too much. */
function mixedSheetsJob(seed) {
  const random = new Random(seed)
  const parts = Array.from({ length: 5 }, (_, at) =>
    plate(`p${at}`, 400 + random.below(1200), 300 + random.below(600), { quantity: 1 + random.below(2) })
  )
  const sizes = [3000, 2500, 2000]
  return punchJob(
    parts,
    sizes.map((width) => sheet(width, width / 2, { id: `s${width}`, safetyMargin: 10 }))
  )
}

function shapeJob(seed) {
  const random = new Random(seed)
  const whole = (low, high) => low + random.below(high - low + 1)
  const parts = Array.from({ length: whole(2, 3) }, (_, at) => {
    const box = plate(`p${at}`, whole(2, 5), whole(2, 4), { rotations: random.pick([[0], [0, 180]]) })
    return random.next() < 0.5 ? box : { ...box, outline: box.outline.slice(0, 3) }
  })
  const stock = seed % 2 === 0 ? sheet(20, 6) : { kind: 'coil', id: 'coil', height: 6 }
  return laserJob(parts, [stock], { edgeGap: random.pick([0, 0, 1]), machine: { kerf: 0 } })
}

describe('no valid plan beats a bound or an optimum, whenever a method is stopped', () => {
  it('on several sizes of sheet', SLOW, async () => {
    let claims = 0
    for (let seed = 1; seed <= 2 * ROUNDS; seed++) {
      const job = mixedSheetsJob(seed)
      const found = await plansOf(job, { iterations: 500 })
      found.push(...(await plansOf(job, { method: 'lexicographic', iterations: 60 })))
      claims += judgeClaims(job, found, `seed ${seed}`)
    }
    expect(claims).toBeGreaterThan(4)
  })

  it('on punch jobs with every rule, from every free corner', SLOW, async () => {
    const corners = [undefined, 'upper-left', 'lower-right', 'upper-right']
    let claims = 0
    for (let seed = 1; seed <= 12 * ROUNDS; seed++) {
      const drawn = randomJob(seed, { parts: 4, copies: 2 })
      const job = { ...drawn, machine: { ...drawn.machine, freeCorner: corners[seed % 4] } }
      const found = await plansOf(job, { iterations: 300, seed })
      for (const method of ['auto', 'greedy', 'pilot', 'beam', 'lexicographic', 'iterative'])
        found.push(...(await plansOf(job, { method, iterations: 1 + (seed % 5) ** 2 })))
      claims += judgeClaims(job, found, `seed ${seed}`)
    }
    expect(claims).toBeGreaterThan(16)
  })

  it('on true shapes', SLOW, async () => {
    let claims = 0
    for (let seed = 1; seed <= 4 * ROUNDS; seed++) {
      const job = shapeJob(seed)
      const found = await plansOf(job, { iterations: 100 })
      for (const method of ['greedy', 'beam', 'dotted-board', 'slices', 'nfp-cover'])
        found.push(...(await plansOf(job, { method, iterations: seed % 3 === 0 ? 3 : 400 })))
      claims += judgeClaims(job, found, `seed ${seed}`)
    }
    expect(claims).toBeGreaterThan(16)
  })
})

describe('claims', () => {
  it('bound the length of a plan of one sheet', async () => {
    const parts = [plate('a', 4, 4, { quantity: 2, rotations: [0] })]
    const exact = await solve(laserJob(parts, [sheet(20, 6)], { machine: { kerf: 0 } }), {
      method: 'slices',
      iterations: 1e4
    })
    expect(exact.summary.lengthBound).toBeCloseTo(8, 3)
    const punched = await solve(punchJob(parts, [sheet(20, 8)]), { iterations: 100 })
    expect(punched.summary.lengthBound).toBeCloseTo(4)
  })

  it('are not made about plans around released sheets', async () => {
    const job = punchJob([plate('a', 10, 10, { quantity: 3 })], [sheet(10, 10)])
    const plan = await solve(job, { iterations: 50 })
    const sheets = [{ ...plan.sheets[0], released: [{ release: 'r', sheet: 0 }] }]
    const { summary } = await solve(job, { iterations: 50, startFrom: { ...plan, sheets } })
    expect([plan.summary.status, summary.status, summary.lowerBound]).toEqual(['optimal', 'feasible', undefined])
  })

  it.each([
    ['all stock is free', []],
    ['other stock costs money', [sheet(40, 40, { id: 'dear', price: 5 })]]
  ])('still count waste where %s', async (_, others) => {
    const stock = [sheet(30, 10, { id: 'long', price: 0 }), sheet(20, 10, { id: 'short', price: 0 }), ...others]
    const { summary } = await solve(punchJob([plate('a', 10, 10, { quantity: 4 })], stock), { iterations: 300 })
    expect(summary).toMatchObject({ waste: 0, sheets: 2, cost: 0 })
  })
})
