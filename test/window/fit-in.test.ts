import { describe, expect, test } from 'vitest'
import { rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { verify } from '../../src/model/verify'
import { changedParts } from '../../src/renderer/job/staleness'
import { carriedPlan, copiesNotNestedYet } from '../../src/renderer/plan/carried-plan'
import { fittingIn, withSoundPins } from '../../src/renderer/plan/fit-in'
import { assemblePlan } from '../../src/solver/assemble'
import { solve } from '../../src/solver/solve'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'

const planOf = (job, ...layouts) => assemblePlan(new Catalogue(job), layouts)
const withPart = (job, id, change) => ({
  ...job,
  parts: job.parts.map((part) => (part.id === id ? { ...part, ...change } : part))
})

async function fitIn(before, job, plan) {
  const start = fittingIn(job, carriedPlan(before, job, plan)!, changedParts(before, job))
  const fitted = start.finish(await solve(job, { iterations: 20, startFrom: start.plan }))
  expect([verify(job, fitted), fitted.unplaced]).toEqual([[], []])
  return fitted.sheets
}

test('a price changes the cost and nothing else, and a name not even the proof', () => {
  const job = laserJob([plate('a', 10, 10)], [sheet(100, 100, { price: 5 })])
  const plan = assemblePlan(new Catalogue(job), [layout([at('a', 0, 0)])], { optimal: true })
  const dearer = carriedPlan(job, { ...job, stock: [{ ...job.stock[0], price: 7 }] }, plan)
  expect(dearer).toMatchObject({ sheets: plan.sheets, summary: { cost: 7, status: 'feasible' } })
  expect(carriedPlan(job, withPart(job, 'a', { name: 'Lid', order: { number: '7' } }), plan)).toBe(plan)
  expect(copiesNotNestedYet(carriedPlan(job, withPart(job, 'a', { quantity: 4 }), plan))).toBe(3)
})

describe.each([
  ['laser', laserJob],
  ['punch', punchJob]
])('fitting in on a %s', (_process, jobOf) => {
  const parts = [
    plate('a', 100, 90, { quantity: 6 }),
    plate('b', 100, 90, { quantity: 2 }),
    plate('c', 80, 80, { quantity: 0 })
  ]
  const job = jobOf(parts, [sheet(300, 100)])
  const thin = layout([at('b', 0, 0, 0, { pinned: true }), at('b', 200, 0)])
  const repeated = layout([at('a', 0, 0), at('a', 100, 0)], { repeat: 3 })
  const plan = planOf(job, thin, repeated)

  test('uses the gaps of single and repeated sheets, and keeps positions, pins and order', async () => {
    const sheets = await fitIn(job, withPart(job, 'c', { quantity: 3 }), plan)
    const old = sheets.map(({ placements, repeat }) =>
      Array(repeat).fill(placements.filter(({ part }) => part !== 'c'))
    )
    expect(old.flat().map((copies) => new Set(copies))).toEqual(
      [thin, repeated, repeated, repeated].map(({ placements }) => new Set(placements))
    )
    expect(sheets.flatMap(({ placements }) => placements).filter(({ pinned }) => pinned)).toHaveLength(1)
  })

  test('puts new sheets last, and leaves a repeated layout whole that gains nothing', async () => {
    const sheets = await fitIn(job, withPart(job, 'c', { quantity: 2, outline: rectangle(250, 95) }), plan)
    expect(sheets.slice(0, 2)).toEqual([thin, repeated])
  })

  test('moves the part that has grown, and not its neighbour', async () => {
    const before = jobOf([plate('a', 100, 90), plate('b', 100, 90)], [sheet(400, 100)])
    const neighbour = at('b', 100, 0)
    const grown = withPart(before, 'a', { outline: rectangle(150, 90) })
    const sheets = await fitIn(before, grown, planOf(before, layout([at('a', 0, 0, 0, { pinned: true }), neighbour])))
    expect(sheets).toHaveLength(1)
    expect(sheets[0].placements).toContain(neighbour)
  })

  test('takes a part of another material off, even where it lay first', async () => {
    const before = jobOf([plate('a', 100, 90), plate('b', 100, 90)], [sheet(400, 100)])
    const sheets = await fitIn(
      before,
      withPart(before, 'a', { material: 'AlMg3' }),
      planOf(before, layout([at('a', 0, 0), at('b', 100, 0)]))
    )
    expect(sheets).toMatchObject([{ placements: [at('b', 100, 0)] }, { placements: [{ part: 'a' }] }])
  })

  test('keeps a new hard precedence and a shortened stock', async () => {
    const levels = [plate('a', 100, 90, { quantity: 6 }), plate('b', 100, 90, { quantity: 2 })]
    const hard = levels.map((part, level) => ({ ...part, precedence: { level, hard: true } }))
    await fitIn(job, jobOf(hard, [sheet(300, 100, { quantity: 2 }), sheet(300, 100, { id: 'other' })]), plan)
  })
})

test('a pin is drawn from a copy that a change has pushed off its sheet', () => {
  const job = laserJob([plate('a', 150, 90), plate('b', 50, 50)], [sheet(300, 100)])
  const plan = planOf(job, layout([at('a', 200, 0, 0, { pinned: true }), at('b', 0, 0, 0, { pinned: true })]))
  expect(withSoundPins(job, plan, new Set(['a'])).sheets[0].placements.map(({ pinned }) => pinned)).toEqual([
    undefined,
    true
  ])
})
