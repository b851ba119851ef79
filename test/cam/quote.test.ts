import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { read, utils } from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { writeJobFile } from '../../src/formats/job-file'
import { reviewPrograms } from '../../src/formats/program-review'
import { quoteFiles, quotePlan } from '../../src/formats/quote'
import { nestwright, scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { pdfText } from '../support/pdf-text'
import { planOf } from './machine-check'

const steel = { material: 'DC01', thickness: 2 }
const PARTS = [
  plate('large', 480, 600, { ...steel, name: '=Lid', quantity: 2, order: { number: '1', customer: 'Acme' } }),
  plate('small', 480, 200, { ...steel, quantity: 2, optionalQuantity: 2, order: { number: '2', customer: 'Brix' } })
]
/** They reach to x = 500 with their spacing, so three quarters of each sheet are an offcut. */
const COPIES = [at('large', 10, 10), at('small', 10, 620)]
const PLAN = planOf(layout(COPIES, { repeat: 2 }))

function jobWith(quote = {}, { stock = [sheet(2000, 1000, { price: 160 })], cutting = {}, ...rest } = {}) {
  const machine = { kerf: 0.2, cutting: { hourlyRate: 0, table: [{}], ...cutting } }
  return laserJob(PARTS, stock, { spacing: 10, edgeGap: 10, machine, quote, ...rest })
}
const totalsOf = async (job, plan = PLAN) => (await quotePlan(job, plan)).orders.map(({ total }) => total)

describe('a quote', () => {
  test('shares each sheet, less its offcuts, among the orders by area', async () => {
    const { orders, total } = await quotePlan(jobWith(), PLAN)
    expect(orders).toMatchObject([
      { number: '1', customer: 'Acme', total: 60, lines: [{ piecePrice: 30, offcutCredit: 180 }] },
      { number: '2', customer: 'Brix', total: 20, lines: [{ piecePrice: 10 }] }
    ])
    expect(total).toBe(80)
    expect(await totalsOf(jobWith({ offcutCreditPercent: 0 }))).toEqual([240, 80])
    expect(await totalsOf(jobWith({}, { offcuts: { minSide: 1200 } }))).toEqual([240, 80])
  })

  test('marks up material, machine time and set-up', async () => {
    const job = jobWith({ markUpPercent: 50, setUpCost: 10 }, { cutting: { hourlyRate: 360, sheetChangeSeconds: 40 } })
    const [{ byPlacement }] = await reviewPrograms(job, PLAN)
    const [{ lines, setUpPrice, total }] = (await quotePlan(job, PLAN)).orders
    expect(byPlacement![0].seconds).toBeGreaterThan(30 + 2160 / 50)
    expect(lines[0].piecePrice).toBeCloseTo(1.5 * (30 + byPlacement![0].seconds / 10), 2)
    expect([setUpPrice, total]).toEqual([15, expect.closeTo(15 + 2 * lines[0].piecePrice!, 9)])
  })

  test("rounds a piece to its currency's smallest unit, but never to nothing", async () => {
    expect(await totalsOf(jobWith({ currency: 'JPY', markUpPercent: 2 }))).toEqual([62, 20])
    expect(await totalsOf(jobWith({}, { stock: [sheet(2000, 1000, { price: 0.001 })] }))).toEqual([0.02, 0.02])
  })

  test('charges no customer for fillers or for a re-cut', async () => {
    const job = jobWith({ offcutCreditPercent: 0 })
    const filled = planOf(layout([...COPIES, at('small', 600, 10, 0, { optional: true })], { repeat: 2 }))
    expect(await totalsOf(job, filled)).toEqual([240, 80])
    const released = [{ release: 'r', sheet: 0, cutAt: 1, scrapped: [{ part: 'small', quantity: 1 }] }]
    const recut = planOf(layout(COPIES, { repeat: 2, released }), layout([at('small', 10, 10)]))
    expect(await totalsOf(job, recut)).toEqual([240, 80])
  })

  test('gives no sum that lacks a part, and a page only to the orders that are whole', async () => {
    const stock = [sheet(2000, 1000, { price: 160 }), sheet(600, 900, { id: 'rest', name: 'Remnant 7' })]
    const plan = planOf(layout(COPIES), layout([COPIES[0]]), layout([at('small', 10, 10)], { stock: 'rest' }))
    const job = jobWith({}, { stock })
    const quote = await quotePlan(job, plan)
    expect([quote.total, quote.orders[1].total, quote.orders[1].cost]).toEqual([undefined, undefined, undefined])
    expect(quote.gaps).toEqual([{ lacks: 'stock price', message: 'The stock Remnant 7 in 2 mm DC01 has no price.' }])
    expect((await quoteFiles(job, quote)).map(({ name }) => name)).toEqual(['quote-01-1-Acme.pdf', 'costing.xlsx'])
    expect((await quotePlan(jobWith({ pricePerKg: 1 }, { stock }), plan)).total).toBeGreaterThan(quote.orders[0].total!)
  })

  test.each([
    ['hourly rate', jobWith({}, { cutting: { hourlyRate: undefined } }), PLAN],
    ['program', jobWith({}, { cutting: { table: [{ thickness: 1 }] } }), PLAN],
    [
      'copies',
      jobWith(),
      { ...planOf(layout(COPIES)), unplaced: PARTS.map(({ id }) => ({ part: id, quantity: 1, reason: '' })) }
    ]
  ])('has no total without the %s', async (lacks, job, plan) => {
    const { orders, gaps } = await quotePlan(job, plan)
    expect(orders.map(({ total }) => total)).toEqual([undefined, undefined])
    expect(new Set(gaps.map((gap) => gap.lacks))).toEqual(new Set([lacks]))
  })

  test("shows the customer prices in the job's units, and the shop its costs", async () => {
    const job = jobWith({ currency: 'USD', markUpPercent: 10, offcutCreditPercent: 0 }, { units: 'in' })
    const [page, , costing] = await quoteFiles(job, await quotePlan(job, PLAN), new Date(2031, 2, 4))
    const text = pdfText(page.bytes)
    expect(text.split('\n')).toEqual(
      expect.arrayContaining(['Acme', '2031-03-04', '=Lid', '18.898 × 23.622', '$132.00', '$264.00'])
    )
    expect(text).not.toMatch(/\bmm\b|Brix|\$240|\$120/)
    const { parts } = read(costing.bytes).Sheets
    expect(utils.sheet_to_json(parts)[0]).toMatchObject({ name: '=Lid', materialCost: 240, price: 264 })
    expect(Object.values(parts).filter((cell) => cell.f)).toEqual([])
  })
})

test('the command prints a quote, writes its pages, and says what is missing', () => {
  const folder = scratchFolder()
  const path = join(folder, 'job.nestwright')
  writeFileSync(path, writeJobFile({ job: jobWith({}, { cutting: { hourlyRate: undefined } }), plan: PLAN }))
  const unrated = nestwright('quote', path)
  expect([unrated.status, unrated.stderr]).toEqual([1, 'No price: The machine has no hourly rate.\n'])
  const out = join(folder, 'quotes')
  const { status, stdout } = nestwright(
    'quote',
    path,
    '--hourly-rate',
    0,
    '--currency',
    'chf',
    '--set-up',
    5,
    '--json',
    '--out',
    out
  )
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { currency: 'CHF', total: 90, missing: [] }])
  expect(readdirSync(out).filter((name) => name.endsWith('.pdf'))).toEqual([
    'quote-01-1-Acme.pdf',
    'quote-02-2-Brix.pdf'
  ])
})
