import { expect, test } from 'vitest'
import { circle } from '../../../src/geometry/contour'
import { Catalogue } from '../../../src/model/catalogue'
import { laserJob, plate, sheet } from '../../support/jobs'
import { ELL, ring, TRIANGLE } from '../../support/shapes'
import { nest } from './nest'

const disc = (id, diameter, more = {}) => ({ id, outline: circle({ x: 7, y: 3 }, diameter / 2), ...more })
const GAPS = { spacing: 4, edgeGap: 2 }

test.each([
  ['a disc with some play', disc('guest', 60), circle({ x: 45, y: 40 }, 34.1), 1],
  ['a disc with no play', disc('guest', 60), circle({ x: 45, y: 40 }, 34), 1],
  ['a disc that is too large', disc('guest', 60), circle({ x: 45, y: 40 }, 33.99), 2],
  ['a square with no play', plate('guest', 50, 50), ring(10, 10, 10, 68, 68, 68, 68, 10), 1]
])('%s and its host take the sheets that their true outlines need', async (_, guest, hole, sheets) => {
  const parts = [plate('host', 90, 80, { holes: [hole], quantity: 2 }), { ...guest, quantity: 2 }]
  const plan = await nest(laserJob(parts, [sheet(188, 84)], GAPS), { iterations: 300 })
  expect(plan.summary.sheets).toBe(sheets)
})

test('discs fill a sheet that only a hexagonal pattern fits', async () => {
  const height = 44 + 4 * 44 * Math.sin(Math.PI / 3) + 0.001
  const job = laserJob([disc('disc', 40, { quantity: 28 })], [sheet(264, height)], GAPS)
  expect((await nest(job, { iterations: 50 })).summary.sheets).toBe(1)
})

test('equal shapes under different names and origins make one array, and keep their own quantities', async () => {
  const parts = Array.from({ length: 40 }, (_, index) => ({
    id: `bracket ${index}`,
    outline: ELL.map(({ x, y }) => ({ x: x + 3 * index, y: y - index })),
    quantity: 5 + (index % 2)
  }))
  const plan = await nest(laserJob(parts, [sheet(1000, 500)], { spacing: 2, edgeGap: 5 }), { iterations: 10 })
  expect(plan.unplaced).toEqual([])
  expect(plan.sheets[0].placements.length).toBeGreaterThanOrEqual(209)
})

test('each of several kinds of part gets an array of its own', async () => {
  const wedge = (id, width, quantity) => ({ id, outline: ring(0, 0, width, 0, 0, 40), quantity })
  const job = laserJob([wedge('a', 60, 100), wedge('b', 50, 100), wedge('c', 30, 100)], [sheet(800, 400)])
  const { summary } = await nest(job, { iterations: 200 })
  expect(summary.sheets).toBe(1)
  expect(summary.length).toBeLessThan(1.02 * 700)
})

test('an order of rectangles that were cut from three sheets goes back on three, with its spacing', async () => {
  const cuts = [
    [70, 130],
    [45, 55, 100],
    [85, 115],
    [35, 60, 105],
    [90, 110],
    [25, 80, 95]
  ]
  const heights = [62, 38, 71, 29, 56, 44]
  const parts = cuts.flatMap((widths, row) =>
    widths.map((width) => plate(`${row} ${width}`, width - 4, heights[row] - 4))
  )
  expect((await nest(laserJob(parts, [sheet(200, 100)], GAPS))).summary.sheets).toBe(3)
})

test('rectangles that start as blanks keep the kerf off a clamp', async () => {
  const machine = { kerf: 1, clamps: [{ minX: 0, minY: 0, maxX: 30, maxY: 12 }] }
  const job = laserJob([plate('tile', 40, 20, { quantity: 30 })], [sheet(200, 100)], { ...GAPS, machine })
  expect((await nest(job, { iterations: 100 })).unplaced).toEqual([])
})

test('a last sheet that cannot shrink is proved, and the search stops', async () => {
  const job = laserJob([{ id: 'wedge', outline: TRIANGLE, quantity: 26 }], [sheet(150, 80)])
  const { summary } = await nest(job, { iterations: 1_000_000 })
  expect(summary).toMatchObject({ status: 'optimal', sheets: 3, length: expect.closeTo(40, 3) })
})

test('a sheet count above the bound by area is not called optimal', async () => {
  const { summary } = await nest(laserJob([disc('disc', 60, { quantity: 3 })], [sheet(100, 100)]), { iterations: 100 })
  expect(summary).toMatchObject({ status: 'feasible', sheets: 3 })
})

test('the parts of the last sheet are pushed into its corner', async () => {
  const job = laserJob(
    [plate('bar', 300, 20, { rotations: [0] }), disc('disc', 30, { quantity: 3 })],
    [sheet(400, 250)],
    GAPS
  )
  const catalogue = new Catalogue(job)
  const [{ placements }] = (await nest(job)).sheets
  for (const placement of placements.filter(({ part }) => part === 'disc'))
    expect(catalogue.box(placement).minX).toBeLessThan(3)
  expect(Math.max(...placements.map((placement) => catalogue.box(placement).maxY))).toBeLessThan(130)
})

const SERIES = [
  { id: 'ell', outline: ELL, quantity: 120 },
  { id: 'wedge', outline: TRIANGLE, quantity: 90 },
  disc('disc', 45, { quantity: 60 })
]

test('a series takes far fewer layouts than sheets', async () => {
  const plan = await nest(laserJob(SERIES, [sheet(220, 150)], GAPS), { iterations: 1000 })
  expect(plan.sheets.length).toBeLessThanOrEqual(plan.summary.sheets / 3)
})

test('a limit on layouts is kept, and the plan says what it takes without one', async () => {
  const plan = await nest(laserJob(SERIES, [sheet(220, 150)], { ...GAPS, maxLayouts: 1 }), { iterations: 1500 })
  expect(plan.unplaced).toEqual([])
  expect(plan.sheets).toMatchObject([{ repeat: 30 }])
  expect(plan.summary.withoutLayoutLimit?.sheets).toBeLessThan(30)
  expect(plan.summary.withoutLayoutLimit?.layouts).toBeGreaterThan(1)
})
