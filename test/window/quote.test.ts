import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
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
  figure,
  menu,
  paste,
  seriousFaults,
  stopAtFirstPlan
} from './planner'

const ORDERS = [
  ['Lid', 600, 400, 4, '4711', 'Acme'],
  ['Foot', 120, 80, 10, '4711', 'Acme'],
  ['Shelf', 900, 300, 3, '4712', 'Brückner'],
  ['Shim', 50, 50, 25, 'A-9', 'Corvus']
] as const
const amountOf = (text: string): number => Number(text.replace(/[^\d.]/g, ''))

test('three customers’ orders share a sheet, and each gets its quote', async () => {
  const { page, pick } = await openWindow()
  await button(page, 'Choose files').waitFor()
  await paste(page, [
    ['Name', 'Width', 'Height', 'Qty', 'Order', 'Customer', 'Material', 'Thickness'],
    ...ORDERS.map((row) => [...row, 'DC01', 2])
  ])
  await confirm(page, 'Add and nest')
  await stopAtFirstPlan(page)
  expect(await figure(page, 'Sheets')).toBe('1')

  await menu(page, 'File', 'Quote…')
  await enter(page, 'Hourly rate', '90')
  await page.getByText(/The stock .* has no price/).waitFor()
  const totals = () => dialog(page).locator('tfoot td').allInnerTexts()
  await eventually(totals).toEqual(['–', '–', '–'])
  expect(await button(page, 'Write the quote').isDisabled()).toBe(true)

  await enter(page, 'Unpriced stock', '1.2')
  await enter(page, 'Currency', 'eur')
  await enter(page, 'Set-up per order', '20')
  await eventually(totals).toEqual(Array(3).fill(expect.stringMatching(/^€\d/)))
  const atCost = (await totals()).map(amountOf)
  await enter(page, 'Mark-up', '25')
  await field(page, 'Your name and address').fill('Northside Laser\n1 Forge Lane')
  await field(page, 'Tax, delivery and validity').fill('Prices are net, and hold for 30 days.')
  await button(page, 'Write 3 quotes').focus()
  const shown = await totals()
  shown.forEach((total, order) => expect(amountOf(total) / atCost[order]).toBeCloseTo(1.25, 1))
  expect(await seriousFaults(page)).toEqual([])

  await page.keyboard.press('Enter')
  await pick()
  const folder = await exportedFolder(page)
  const names = ['quote-01-4711-Acme.pdf', 'quote-02-4712-Bruckner.pdf', 'quote-03-A-9-Corvus.pdf']
  expect(readdirSync(folder).sort()).toEqual(['costing.xlsx', ...names])
  ;['Acme', 'Brückner', 'Corvus'].forEach((customer, order) => {
    const lines = pdfText(readFileSync(join(folder, names[order]))).split('\n')
    expect(lines).toEqual(
      expect.arrayContaining(['Northside Laser', 'Prices are net, and hold for 30 days.', '€25.00'])
    )
    expect(lines[lines.indexOf('Total') + 1]).toBe(shown[order])
    for (const [part, , , , , owner] of ORDERS) {
      expect([lines.includes(part), lines.includes(owner)]).toEqual([owner === customer, owner === customer])
    }
  })
})
