import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { pdfText } from '../support/pdf-text'
import {
  button,
  confirm,
  dialog,
  enter,
  eventually,
  exportedFolder,
  field,
  menu,
  paste,
  seriousFaults,
  stopAtFirstPlan,
  tab
} from './planner'

const METRIC = /\b(mm|m|kg|([Mm]illim|[Mm])etres?)\b/g

/** Of all that is shown, with its hints. */
async function metricWords(page: Page) {
  const texts = await page.evaluate(() => [
    document.body.innerText,
    ...[...document.querySelectorAll<HTMLElement>('[title]')].map(({ title }) => title)
  ])
  const options = await page.evaluate(() =>
    [...document.querySelectorAll('select')].map((select) => select.innerText).filter(Boolean)
  )
  return options.reduce((text, option) => text.replace(option, ''), texts.join('\n')).match(METRIC) ?? []
}

test('an inch shop goes from a pasted list to a PDF without meeting a millimetre', async () => {
  const { page, pick } = await openWindow()
  await menu(page, 'View', 'Inches')
  await tab(page, 'Library').click()
  await button(page, 'Stock').click()
  await button(page, 'Add a sheet').click()
  await enter(page, 'Material of 120 × 60', 'Cold rolled')
  await enter(page, 'Thickness of 120 × 60', '0.06')
  await enter(page, 'Length of 120 × 60', `8'`)
  await enter(page, 'Width of 96 × 60', '48')
  await eventually(() => field(page, 'Thickness of 96 × 48').inputValue()).toBe('16 ga')
  expect(await metricWords(page)).toEqual([])

  await tab(page, 'Job').click()
  await paste(page, [
    ['Name', 'Length', 'Width', 'Qty', 'Material', 'Thickness'],
    ['Door', 24, 12, 4, 'CRS', '16 ga'],
    ['Shelf', '22 1/2', '10 1/4', 6, 'CRS', 0.0598],
    ['Rail', `4' 6"`, 3, 2, 'CRS', 0.06]
  ])
  await page.getByText('3 parts, 12 copies').waitFor()
  expect(await metricWords(page)).toEqual([])
  await confirm(page, 'Add and nest')
  await stopAtFirstPlan(page)
  expect(await field(page, 'Length of Rail').inputValue()).toBe('54')
  expect(await page.getByRole('textbox', { name: 'Edge gap' }).inputValue()).toBe('0.2')
  expect(await metricWords(page)).toEqual([])

  await button(page, 'Export').click()
  expect(await metricWords(page)).toEqual([])
  await confirm(page, 'Export')
  await pick()
  const folder = await exportedFolder(page)
  const report = pdfText(readFileSync(join(folder, 'report.pdf')))
  expect(report).toContain('96 × 48')
  expect(report).toContain('16 ga')
  expect(report).toContain('22 1/2 × 10 1/4')
  expect(report.match(METRIC)).toBeNull()

  await button(page, 'Release').click()
  await dialog(page).getByText('96 × 48').first().waitFor()
  expect(await metricWords(page)).toEqual([])
})

test("a shop's own material, a doubtful column and the stock that the library has", async () => {
  const { page } = await openWindow()
  await tab(page, 'Library').click()
  await button(page, 'Materials').click()
  await button(page, 'Add material').click()
  await enter(page, 'Name of New material', 'Hygiene 304')
  await enter(page, 'Other names of Hygiene 304', 'Kitchen; HYG')
  expect(await field(page, 'Metal of Hygiene 304').locator('option:checked').innerText()).toBe('Stainless steel')
  await page.getByText('Materials that are known already').click()
  expect(await seriousFaults(page)).toEqual([])
  await button(page, 'Stock').click()
  await button(page, 'Add a sheet').click()
  await enter(page, 'Material of 3000 × 1500', 'hyg')
  await enter(page, 'Length of 3000 × 1500', '2500')

  await tab(page, 'Job').click()
  await paste(page, [
    ['Name', 'Length', 'Width', 'Qty to cut', 'Material', 'Thickness', 'Mirror', 'Due'],
    ['Splash', 600, 300, 4, 'Kitchen', 2, 'yes', '3/4/2027'],
    ['Foot', 100, 100, 8, 'S235', 5, '', '']
  ])
  await page.getByText('looks like a quantity').waitFor()
  expect(await button(page, 'Add to the job').isEnabled()).toBe(false)
  await confirm(page, 'Read as quantity')
  await confirm(page, 'Read as opposite hand')
  expect(await seriousFaults(page)).toEqual([])
  await confirm(page, 'Add to the job')
  expect(await field(page, 'Material of Splash (opposite hand)').inputValue()).toBe('Hygiene 304')

  await button(page, 'Use the stock').click()
  const stock = page.getByRole('grid', { name: 'Stock of the job' })
  await stock.getByText('Hygiene 304').waitFor()
  expect(await stock.getByLabel(/^Material of/).inputValue()).toBe('S235')
  expect(await button(page, 'Use the stock').count()).toBe(0)

  await button(page, 'Machine settings').click()
  await dialog(page).getByRole('tab', { name: 'Cutting data' }).click()
  await dialog(page).getByRole('radio', { name: 'Kerf and gaps' }).click()
  await enter(page, 'Part spacing of 5 mm', '9')
  expect(await seriousFaults(page)).toEqual([])
  await confirm(page, 'Done')
  await enter(page, 'Thick of Splash (opposite hand)', '5')
  await enter(page, 'Material of Splash (opposite hand)', 'S235')
  await eventually(() => page.getByRole('textbox', { name: 'Part spacing' }).inputValue()).toBe('9')
})
