import { describe, expect, test } from 'vitest'
import { exportFiles } from '../../src/formats/exports'
import { Catalogue } from '../../src/model/catalogue'
import { dueDateOf } from '../../src/model/due-date'
import { progressOf, releasedPart } from '../../src/model/production'
import { verify } from '../../src/model/verify'
import { assemblePlan } from '../../src/solver/assemble'
import { byDueDate } from '../../src/solver/due-dates'
import { solve } from '../../src/solver/solve'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'

const planOf = (job, ...layouts) => assemblePlan(new Catalogue(job), layouts)
const cut = (more = {}) => [{ release: 'r', sheet: 0, cutAt: 1, ...more }]

describe.each([
  ['laser', laserJob],
  ['punch', punchJob]
])('on a %s', (_process, jobOf) => {
  test('ten pinned copies of a part that is ordered eight times give a plan of eight', async () => {
    const job = jobOf([plate('a', 50, 50, { quantity: 8 })], [sheet(1000, 100)])
    const pinned = Array.from({ length: 10 }, (_, index) => at('a', 60 * index, 20, 0, { pinned: true }))
    const plan = await solve(job, { iterations: 5, startFrom: planOf(job, layout(pinned)) })
    expect(plan.sheets).toMatchObject([{ placements: pinned.slice(0, 8) }])
    expect(verify(job, plan)).toEqual([])
  })

  test('a scrapped copy is nested alone, after its kit was cut, and the cut sheet keeps its place', async () => {
    const parts = [plate('a', 90, 90, { quantity: 2 }), plate('b', 90, 90)]
    const job = jobOf(parts, [sheet(400, 100, { quantity: 2 })], { kits: [{ id: 'k', parts: ['a', 'b'] }] })
    const released = cut({ scrapped: [{ part: 'a', quantity: 1 }] })
    const before = planOf(job, layout([at('a', 0, 0), at('a', 100, 0), at('b', 200, 0)], { released }))
    expect(before.unplaced).toMatchObject([{ part: 'a', quantity: 1 }])

    const plan = await solve(job, { iterations: 5, startFrom: releasedPart(before) })
    expect(plan.sheets).toMatchObject([before.sheets[0], { placements: [{ part: 'a' }] }])
    expect([verify(job, plan), plan.unplaced]).toEqual([[], []])
    expect(progressOf(job, plan.sheets).get('a')).toEqual({ ordered: 2, nested: 2, released: 1, cut: 1, scrapped: 1 })
  })

  test('released sheets count against the stock, and keep their numbers', async () => {
    const job = jobOf([plate('a', 90, 90, { quantity: 5 })], [sheet(100, 100, { quantity: 4 })])
    const released = [{ release: 'r', sheet: 0 }]
    const before = planOf(job, layout([at('a', 0, 0)]), layout([at('a', 5, 5)], { repeat: 3, released }))
    const plan = await solve(job, { iterations: 5, startFrom: releasedPart(before) })
    expect(plan.sheets[1]).toMatchObject({ repeat: 1, released, placements: [{ x: 5 }] })
    expect([verify(job, plan), plan.summary.sheets, plan.unplaced[0].quantity]).toEqual([[], 4, 1])
  })

  test('due dates cost no sheet, and the dates rise from sheet to sheet', async () => {
    const dated = (id, width, due) => plate(id, width, 90, { quantity: 3, order: due && { due } })
    const parts = [dated('none', 95), dated('late', 90, '2027-03-01'), dated('soon', 60, '2027-01-15')]
    const job = jobOf(parts, [sheet(100, 100)])
    const plan = await solve(job, { iterations: 5 })
    const dates = plan.sheets.map((each) => dueDateOf(new Catalogue(job), each))
    expect([...new Set(dates)]).toEqual(['2027-01-15', '2027-03-01', undefined])
    expect([verify(job, plan), plan.summary.sheets]).toEqual([[], 9])
  })
})

test('equal parts of several orders change places, but pinned copies and precedences hold', () => {
  const line = (id, quantity, due, more = {}) => plate(id, 10, 10, { quantity, order: { due }, ...more })
  const told = (parts, layouts) => {
    const job = laserJob(parts, [sheet(100, 100)])
    const plan = planOf(job, ...byDueDate(new Catalogue(job), layouts))
    expect(verify(job, plan)).toEqual([])
    return plan.sheets.map(({ repeat, placements }) => `${repeat}×${placements.map(({ part }) => part).join('')}`)
  }
  const lines = [line('L', 5, '2027-02-01'), line('E', 5, '2027-01-01')]
  expect(told(lines, [layout([at('L', 0, 0), at('E', 20, 0)], { repeat: 5 })])).toEqual(['2×EE', '1×EL', '2×LL'])
  const pinned = at('L', 0, 0, 0, { pinned: true })
  expect(told(lines, [layout([pinned, at('E', 20, 0)], { repeat: 5 })])).toEqual(['5×LE'])
  const levels = lines.map((part, level) => ({ ...part, precedence: { level } }))
  expect(told(levels, [layout([at('L', 0, 0)]), layout([at('E', 0, 0)])])).toEqual(['1×L', '1×E'])
})

describe('the record of production', () => {
  const job = laserJob([plate('a', 10, 10, { quantity: 3 })], [sheet(100, 100)], { spacing: 15 })
  const close = [at('a', 10, 10), at('a', 25, 10)]
  const faultsWith = (released) =>
    verify(job, { sheets: [layout(close, { released }), layout([at('a', 10, 10)])], unplaced: [] }).map(
      ({ message }) => message
    )

  test('a released sheet must keep the rules until it is cut, and then gets no file', async () => {
    expect(faultsWith([{ release: 'r', sheet: 0 }])).toEqual([expect.stringContaining('closer than')])
    const plan = planOf(job, layout(close, { released: cut() }), layout([at('a', 10, 10)]))
    const files = await exportFiles(job, plan, { formats: ['gcode', 'dxf', 'svg'] })
    expect(files.map(({ name }) => name).sort()).toEqual(['sheet-02.dxf', 'sheet-02.nc', 'sheet-02.svg'])
  })

  test.each([
    [[...cut(), ...cut()], 'more of its sheets are released'],
    [cut({ scrapped: [{ part: 'a', quantity: 3 }] }), 'than the sheet holds'],
    [cut({ cutAt: undefined, scrapped: [{ part: 'a', quantity: 1 }] }), 'not cut']
  ])('an impossible one is refused', (released, message) => {
    expect(faultsWith(released)).toEqual([expect.stringContaining(message)])
  })
})
