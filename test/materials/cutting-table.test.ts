import { describe, expect, test } from 'vitest'
import { cuttingTableFaults, sheetMaterial } from '../../src/cam/cutting-table'
import { circle } from '../../src/geometry/contour'
import { splitIntoBatches } from '../../src/model/batches'
import { Catalogue } from '../../src/model/catalogue'
import { catalogueFor } from '../../src/model/cutting-rows'
import { verify } from '../../src/model/verify'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'

const TABLE = [
  { thickness: 2, feed: 6000 },
  { thickness: 5, feed: 2500 },
  { thickness: 8, feed: 1600 },
  { thickness: 12, feed: 1000 },
  { material: 'Stainless steel', thickness: 5, feed: 1500 },
  { material: '316L', thickness: 5, feed: 1400 },
  { material: 'AlMg3', thickness: 5, feed: 1300 }
]
const ONE_COPY = layout([at('a', 10, 10)])

function catalogueOf(part, table = TABLE, more = {}) {
  const machine = { kerf: 0.2, cutting: { table } }
  return new Catalogue(laserJob([plate('a', 100, 50, part)], [sheet(500, 300)], { machine, ...more }))
}

describe('the row of a sheet', () => {
  test.each([
    ['1.4301', 5, 1500],
    ['Stainless 304', 5, 1500],
    ['1.4404 2B', 5, 1400],
    ['EN AW-5754', 5, 1300],
    ['S235', 5, 2500],
    ['DX51D+Z275', 2, 6000],
    [undefined, 2, 6000]
  ])('%s of %d mm is cut at F%d without a warning', (material, thickness, feed) => {
    const found = sheetMaterial(catalogueOf({ material, thickness }), ONE_COPY)
    expect([found.row.feed, found.warning, found.refusal]).toEqual([feed, undefined, undefined])
  })

  test.each([
    ['6061-T6', 5, 1300],
    ['Brass', 5, 2500],
    ['Unobtainium', 5, 2500],
    ['1.4301', 2, 6000],
    ['S235', 6, 1600]
  ])('%s of %d mm borrows F%d and says so', (material, thickness, feed) => {
    const { row, warning } = sheetMaterial(catalogueOf({ material, thickness }), ONE_COPY)
    expect(row.feed).toBe(feed)
    expect(warning).toContain(`no row for ${thickness} mm ${material}`)
  })

  test("the shop's own material brings its metal and density", () => {
    const materials = [{ name: 'Mirror sheet', metal: 'stainless', density: 7950 }]
    const found = sheetMaterial(catalogueOf({ material: 'Mirror sheet', thickness: 5 }, TABLE, { materials }), ONE_COPY)
    expect(found).toMatchObject({ row: { feed: 1500 }, density: 7950, warning: undefined })
  })

  test('0.06 in finds the row of 16 gauge, and an inch job is told in inches', () => {
    const inInches = (thickness) =>
      sheetMaterial(catalogueOf({ thickness }, [{ thickness: 1.51892, feed: 5080 }], { units: 'in' }), ONE_COPY)
    expect(inInches(1.524).warning).toBeUndefined()
    expect(inInches(1.214).warning).toMatch(/18 ga \(0.048 in\).*200 in\/min.*16 ga/)
  })
})

describe('plate beyond the table', () => {
  test.each([
    ['S235', 20, '12 mm'],
    [undefined, 12.7, '12 mm'],
    ['1.4301', 8, '5 mm Stainless steel|5 mm 316L']
  ])('%s of %d mm is refused', (material, thickness, last) => {
    const faults = cuttingTableFaults(catalogueOf({ material, thickness }), ONE_COPY)
    expect(faults).toMatchObject([{ severity: 'error', message: expect.stringMatching(`ends at (${last})`) }])
  })

  test.each([
    ['the last row', 12, TABLE],
    ['a table with a row for any thickness', 20, [...TABLE, { feed: 400 }]],
    ['a machine without a table', 20, []]
  ])('%s refuses nothing', (_, thickness, table) => {
    expect(cuttingTableFaults(catalogueOf({ thickness }, table), ONE_COPY)).toEqual([])
  })
})

describe('what else belongs to a row', () => {
  const table = [{ thickness: 2 }, { thickness: 10, kerf: 1, spacing: 12, leadIn: 8, smallestHole: 10 }]
  const parts = [
    plate('thin', 100, 50, { thickness: 2, quantity: 2 }),
    plate('a', 100, 50, { thickness: 10, quantity: 2 })
  ]
  const job = laserJob(parts, [sheet(500, 300)], { spacing: 5, machine: { kerf: 0.2, cutting: { table } } })
  const pair = (id, gap) => layout([at(id, 0, 0), at(id, 100 + gap, 0)])

  test('each batch is nested with its own kerf and spacing', () => {
    const settings = splitIntoBatches(job).map(({ spacing, machine }) => [spacing, machine.kerf])
    expect(settings).toEqual([
      [5, 0.2],
      [12, 1]
    ])
  })

  test('each sheet is judged by its own spacing', () => {
    const judge = (gap) => verify(job, { sheets: [pair('thin', 5), pair('a', gap)], unplaced: [] })
    expect(judge(12)).toEqual([])
    expect(judge(11)).toMatchObject([{ rule: 'spacing', message: expect.stringContaining('closer than 12 mm') }])
  })

  test('a row changes only the lead that it names', () => {
    const { leads } = catalogueFor(new Catalogue(job), ONE_COPY).job.machine.cutting
    expect(leads).toEqual({ ...job.machine.cutting.leads, inLength: 8 })
  })

  test('a hole under the smallest is warned of, and one at the limit is not', () => {
    const faultsOf = (diameter) =>
      cuttingTableFaults(
        catalogueOf({ thickness: 10, holes: [circle({ x: 30, y: 25 }, diameter / 2)] }, table),
        ONE_COPY
      )
    expect(faultsOf(10)).toEqual([])
    expect(faultsOf(6)).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/hole of 6 mm.* 10 mm/) }])
  })
})
