import { describe, expect, test } from 'vitest'
import { Catalogue } from '../../src/model/catalogue'
import { countSoftViolations } from '../../src/model/soft-violations'
import { machineSchema } from '../../src/model/machine'
import { parseJob } from '../../src/model/parse'
import { stockSchema } from '../../src/model/stock'
import { lateParts } from '../../src/renderer/checks/precedences'
import { parseLength, parseNumber } from '../../src/model/units'
import { inKit, withMachine, withoutParts, withParts } from '../../src/renderer/job/edits'
import { withCurrentStock } from '../../src/renderer/job/library-stock'
import { withShopSheets } from '../../src/renderer/job/default-sheet'
import { nestsAlike } from '../../src/renderer/job/staleness'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'

describe('typed numbers', () => {
  test.each([
    ['1.5', 1.5],
    ['1,5', 1.5],
    ['0,125', 0.125],
    [' .5 ', 0.5],
    ['3/16', 0.1875],
    ['1 1/2', 1.5],
    ['-2', -2]
  ])('%s is %d', (text, value) => {
    expect(parseNumber(text)).toBe(value)
  })
  test.each(['1,500', '1.2.3', '1e3', '12abc', '1/0', '', '0x10'])('"%s" is refused', (text) => {
    expect(parseNumber(text)).toBeNaN()
  })
  test('a typed unit overrides the window’s', () => {
    expect([
      parseLength('2', 'in'),
      parseLength('2mm', 'in'),
      parseLength('1/2"', 'mm'),
      parseLength('1.5 m', 'mm')
    ]).toEqual([50.8, 2, 12.7, 1500])
  })
})

describe('edits keep a job whole', () => {
  const job = punchJob([plate('a', 10, 10, { tools: { top: 't' } }), plate('b', 10, 10)], [sheet(100, 100)], {
    kits: [{ id: 'k', name: 'Box', parts: ['a', 'b'] }],
    machine: { tools: [{ id: 't' }] }
  })

  test('parts added twice get new ids and join the kit of the same name', () => {
    expect(parseJob(withParts(job, job.parts, job.kits)).kits).toEqual([
      { id: 'k', name: 'Box', parts: ['a', 'b', 'a-2', 'b-2'] }
    ])
  })
  test('a removed part leaves its kit, and an emptied kit goes', () => {
    expect(parseJob(withoutParts(job, [job.parts[0]])).kits[0].parts).toEqual(['b'])
    expect(parseJob(inKit(job, job.parts, 'Lid')).kits).toEqual([{ id: 'Lid', name: 'Lid', parts: ['a', 'b'] }])
  })
  test('another machine takes away the tools that it lacks and brings its gaps', () => {
    const changed = parseJob(withMachine(job, machineSchema.parse({ process: 'laser' })))
    expect([changed.parts[0].tools, changed.spacing]).toEqual([{}, 5])
  })
  test('only what bears on the layout costs a plan its proof', () => {
    const withFirst = (change) => ({ ...job, parts: [{ ...job.parts[0], ...change }, job.parts[1]] })
    expect(nestsAlike(job, { ...structuredClone(withFirst({ name: 'Other' })), name: 'Renamed' })).toBe(true)
    for (const change of [{ quantity: 2 }, { margins: { left: 1 } }, { rotations: [0] }, { material: 'Al' }]) {
      expect(nestsAlike(job, withFirst(change))).toBe(false)
    }
  })
})

describe('stock from the library', () => {
  const held = (id, more) =>
    stockSchema.parse(sheet(2000, 1000, { id, libraryId: id, material: 'DC01', thickness: 2, ...more }))
  const library = [held('whole', { quantity: 3 }), held('offcut', { remnant: true, quantity: 1 })]
  const jobOf = (material) => laserJob([plate('a', 10, 10, material)], [sheet(3000, 1500, { id: '0' })])
  const ids = (job) => job.stock.map(({ id }) => id)

  test('a part of unknown material is given no steel unasked', () => {
    expect(ids(withCurrentStock(withShopSheets(jobOf({}), library), library, library))).toEqual(['0'])
  })
  test('a job gets the matching sheets and remnants, and follows their quantities', () => {
    const job = withCurrentStock(withShopSheets(jobOf({ material: 'dc01', thickness: 2 }), library), library, library)
    expect(ids(job)).toEqual(['whole', 'offcut'])
    expect(withCurrentStock(job, library, library)).toBe(job)
    expect(withCurrentStock(job, [held('whole', { quantity: 1 })], []).stock).toMatchObject([
      { id: 'whole', quantity: 1 }
    ])
  })
})

test('a part is called late exactly when the plan has soft violations', () => {
  const parts = [0, 1].map((level) => plate(`p${level}`, 10, 10, { precedence: { level } }))
  const catalogue = new Catalogue(punchJob(parts, [sheet(100, 100)]))
  const on = (ids, repeat = 1) =>
    layout(
      ids.map((id) => at(id, 0, 0)),
      { repeat }
    )
  for (const layouts of [
    [on(['p0']), on(['p1'])],
    [on(['p1']), on(['p0'])],
    [on(['p0', 'p1'])],
    [on(['p0', 'p1'], 2)]
  ]) {
    expect(lateParts(catalogue, layouts).length > 0).toBe(countSoftViolations(catalogue, layouts) > 0)
  }
  expect(lateParts(catalogue, [on(['p1']), on(['p0'])])[0].message).toBe(
    'Layout 2: "p0" (level 0) is cut after "p1" (level 1) on layout 1.'
  )
})
