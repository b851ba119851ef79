import { describe, expect, it } from 'vitest'
import { Catalogue } from '../../src/model/catalogue'
import { verify } from '../../src/model/verify'
import { destinationsFor } from '../../src/renderer/layout/editing/destinations'
import { flip, turnBy, turnTo, turnTogether } from '../../src/renderer/layout/editing/moves'
import {
  changeCopies,
  pinCopies,
  putBack,
  removeCopies,
  transferCopies
} from '../../src/renderer/layout/editing/plan-edits'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { planOf } from './plans'

const job = laserJob([plate('a', 100, 60, { quantity: 4 }), plate('b', 50, 50, { quantity: 3 })], [sheet(300, 100)], {
  spacing: 5
})
const catalogue = new Catalogue(job)
const layouts = [layout([at('a', 0, 0), at('b', 105, 0)], { repeat: 3 }), layout([at('a', 0, 0)])]
const plan = planOf(job, layouts, { optimal: true, lowerBound: 7 })
const spot = (sheet, ...selection) => ({ plan, sheet, selection })
const outline = ({ plan }) =>
  plan.sheets.map(({ repeat, placements }) => `${repeat}×${placements.map((copy) => copy.part).join('')}`)

describe('a repeated layout', () => {
  it('gives up one sheet to an edit, and the view follows it', () => {
    const before = structuredClone(plan)
    const edited = changeCopies(catalogue, spot(0, 1), [at('b', 200, 0)], 'one')
    expect(outline(edited)).toEqual(['2×ab', '1×ab', '1×a'])
    expect(edited).toMatchObject({ sheet: 1, selection: [1] })
    expect(edited.plan.sheets.slice(0, 2).map(({ placements }) => placements[1].x)).toEqual([105, 200])
    expect(verify(job, edited.plan)).toEqual([])
    expect(plan).toEqual(before)
  })

  it('changes as a whole when asked', () => {
    const edited = removeCopies(catalogue, spot(0, 1), 'all')
    expect(outline(edited)).toEqual(['3×a', '1×a'])
    expect(edited.plan.unplaced).toEqual([{ part: 'b', quantity: 3, reason: 'taken off its sheet by hand' }])
  })

  it('gives and takes a single copy in a move between sheets', () => {
    const given = transferCopies(catalogue, spot(0, 1), { sheet: 1 })
    expect(outline(given)).toEqual(['2×ab', '1×a', '1×ab'])
    const taken = transferCopies(catalogue, spot(1, 0), { sheet: 0 })
    expect(outline(taken)).toEqual(['2×ab', '1×aba'])
    expect(taken).toMatchObject({ sheet: 1, selection: [2] })
    for (const edited of [given, taken]) expect([...verify(job, edited.plan), ...edited.plan.unplaced]).toEqual([])
  })
})

it('drops the claim of optimality on a move, but not on a pin', () => {
  const moved = changeCopies(catalogue, spot(1, 0), [at('a', 9, 0)], 'one').plan
  expect(moved.summary).toMatchObject({ status: 'feasible', lowerBound: 7, length: 109 })
  const pinned = pinCopies(catalogue, spot(1, 0), true, 'one').plan
  expect(pinned.summary.status).toBe('optimal')
  expect(pinned.sheets[1].placements[0].pinned).toBe(true)
})

it('drops a bound that held only on a mesh', () => {
  const onMesh = { ...spot(1, 0), plan: planOf(job, layouts, { lowerBound: 7, scope: 'a mesh' }) }
  expect(changeCopies(catalogue, onMesh, [at('a', 9, 0)], 'one').plan.summary.lowerBound).toBeUndefined()
})

it('drops an emptied sheet, and puts its part back on a new one', () => {
  const removed = removeCopies(catalogue, spot(1, 0), 'one')
  expect(removed).toMatchObject({ sheet: 0, selection: [] })
  const restored = putBack(catalogue, removed.plan, 'a', { stock: 'sheet' })
  expect(outline(restored)).toEqual(['3×ab', '1×a'])
  expect([...verify(job, restored.plan), ...restored.plan.unplaced]).toEqual([])
})

it('turns a part that only fits turned, and parks one that finds no room where verify objects', () => {
  const tight = laserJob([plate('a', 100, 60, { quantity: 3 })], [sheet(160, 100)])
  const put = (before) => putBack(new Catalogue(tight), before, 'a', { sheet: 0 }).plan
  const two = put(planOf(tight, [layout([at('a', 0, 0)])]))
  expect(verify(tight, two)).toEqual([])
  expect(two.sheets[0].placements[1].rotation).toBe(90)
  expect(verify(tight, put(two))).toMatchObject([{ rule: 'edge', placements: [2] }])
})

it('lists blanks anew for the shear after a move, and keeps the selection on its copy', () => {
  const kitted = punchJob([plate('a', 50, 50), plate('b', 50, 50)], [sheet(300, 50)], {
    kits: [{ id: 'k', parts: ['a'] }]
  })
  const before = planOf(kitted, [layout([at('a', 0, 0), at('b', 100, 0)])])
  const edited = changeCopies(
    new Catalogue(kitted),
    { plan: before, sheet: 0, selection: [0] },
    [at('a', 200, 0)],
    'one'
  )
  expect(outline(edited)).toEqual(['1×ba'])
  expect(edited.selection).toEqual([1])
  expect(verify(kitted, edited.plan)).toEqual([])
})

it('offers only sheets of the same material, and only stock that is left', () => {
  const mixed = laserJob(
    [plate('a', 10, 10, { material: 'steel' }), plate('b', 10, 10, { material: 'brass' })],
    [
      sheet(99, 99, { quantity: 2 }),
      sheet(99, 99, { id: 'steel', material: 'steel' }),
      sheet(9, 9, { id: 'brass', material: 'brass' })
    ]
  )
  const both = planOf(mixed, [layout([at('b', 0, 0)]), layout([at('a', 0, 0)])])
  expect(destinationsFor(new Catalogue(mixed), both, 'a')).toEqual([{ sheet: 1 }, { stock: 'steel' }])
})

describe('turning', () => {
  const parts = [
    plate('some', 100, 60, { rotations: [0, 30, 180] }),
    plate('fixed', 100, 60, { rotations: [0] }),
    plate('free', 100, 60, { rotations: 'free', mayMirror: true })
  ]
  const rules = new Catalogue(laserJob(parts, []))

  it('keeps to the allowed angles', () => {
    expect([90, -90].map((step) => turnBy(rules, at('some', 0, 0), step).rotation)).toEqual([30, 180])
    expect(turnBy(rules, at('fixed', 3, 4), 90)).toEqual(at('fixed', 3, 4))
    expect(turnBy(rules, at('free', 0, 0), -5).rotation).toBe(355)
    expect(turnTo(rules, at('some', 0, 0), 340).rotation).toBe(0)
  })

  it('keeps several parts together, by half a turn if one allows no quarter', () => {
    const pair = (second) => turnTogether(rules, [at('free', 0, 0), at(second, 100, 0)], 90)
    expect(pair('free')).toEqual([at('free', 130, -70, 90), at('free', 130, 30, 90)])
    expect(pair('some')).toEqual([at('free', 200, 60, 180), at('some', 100, 60, 180)])
    expect(pair('fixed').map(({ rotation }) => rotation)).toEqual([90, 0])
  })

  it('is done on the spot, and so is flipping where it is allowed', () => {
    expect(rules.box(turnBy(rules, at('free', 0, 0), 90))).toEqual({ minX: 20, minY: -20, maxX: 80, maxY: 80 })
    expect(flip(rules, at('free', 0, 0))).toMatchObject({ mirrored: true, x: 100, y: 0 })
    expect(flip(rules, at('fixed', 0, 0)).mirrored).toBeUndefined()
  })
})
