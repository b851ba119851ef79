import fc from 'fast-check'
import { expect, test } from 'vitest'
import { carryOver } from '../../src/model/carry-over'
import { Catalogue } from '../../src/model/catalogue'
import { missingCopies } from '../../src/model/figures'
import { verify } from '../../src/model/verify'
import { assemblePlan } from '../../src/solver/assemble'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'

const row = (ids: string, more = {}) => [...ids].map((id, index) => at(id, 20 * index, 0, 0, more))
const jobOf = (a: number, b: number, more = {}) =>
  laserJob([plate('a', 10, 10, { quantity: a, ...more }), plate('b', 10, 10, { quantity: b })], [sheet(200, 100)])
const carried = (job, layouts) => carryOver(new Catalogue(job), layouts)
const told = (layouts) =>
  layouts.map(({ repeat, placements }) => `${repeat}×${placements.map(({ part }) => part).join('')}`)

test('surplus copies come off the last sheets, from the far end', () => {
  const layouts = [layout(row('aab')), layout(row('aba'), { repeat: 3 })]
  expect(told(carried(jobOf(5, 4), layouts))).toEqual(['1×aab', '1×aba', '1×ab', '1×b'])
  expect(carried(jobOf(5, 4), layouts)[0]).toBe(layouts[0])
  expect(carried(jobOf(20, 4), layouts)).toEqual(layouts)
})

test('pinned copies come off last', () => {
  const layouts = [layout(row('aa')), layout(row('aa', { pinned: true }))]
  expect(carried(jobOf(2, 0), layouts)).toEqual([layouts[1]])
  expect(told(carried(jobOf(1, 0), layouts))).toEqual(['1×a'])
})

test('what the job no longer has comes off, and so does a sheet that is left with fillers alone', () => {
  const filler = at('a', 100, 0, 0, { optional: true })
  const layouts = [layout([...row('ax'), filler]), layout([...row('x'), filler]), layout(row('b'), { stock: 'gone' })]
  expect(told(carried(jobOf(1, 1, { optionalQuantity: 2 }), layouts))).toEqual(['1×aa'])
  expect(told(carried(jobOf(1, 1), layouts))).toEqual(['1×a'])
})

test('a released sheet loses nothing and keeps its number', () => {
  const released = [{ release: 'r', sheet: 0 }]
  const layouts = [layout(row('bb'), { repeat: 2 }), layout(row('aa'), { released })]
  expect(told(carried(jobOf(2, 3), layouts))).toEqual(['1×bb', '1×aa', '1×b'])
  const partly = carried(jobOf(3, 0), [layout(row('aa'), { repeat: 3, released })])
  expect(partly).toMatchObject([{ repeat: 1, released }, { placements: [{ x: 0 }] }])
  expect(partly[1].released).toBeUndefined()
})

test('whatever the quantities become, the plan is valid, keeps all that it can, and moves nothing', () => {
  const sheets = fc.array(fc.record({ ids: fc.stringMatching(/^[ab]{1,6}$/), repeat: fc.integer({ min: 1, max: 4 }) }))
  fc.assert(
    fc.property(sheets, fc.nat(30), fc.nat(30), (given, a, b) => {
      const catalogue = new Catalogue(jobOf(a, b))
      const before = given.map(({ ids, repeat }) => layout(row(ids), { repeat }))
      const after = carryOver(catalogue, before)
      expect(verify(catalogue.job, assemblePlan(catalogue, after))).toEqual([])
      expect([...missingCopies(catalogue, after)]).toEqual(
        [...missingCopies(catalogue, before)].filter(([, count]) => count > 0)
      )
      const copies = new Set(before.flatMap(({ placements }) => placements))
      expect(after.every(({ placements }) => placements.every((copy) => copies.has(copy)))).toBe(true)
    }),
    { seed: 1 }
  )
})
