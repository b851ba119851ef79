import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { button, confirm, dialog, enter, eventually, figure, menu, paste, stopAtFirstPlan, tab } from './planner'

test('a small job on a coil is proved optimal, has its gaps filled, and takes a layout from the trade-off', async () => {
  const { page } = await openWindow()
  await button(page, 'Paste rows').waitFor()
  await paste(page, [
    ['Name', 'Width', 'Height', 'Qty', 'Thickness'],
    ['Plate', 300, 300, 3, 2]
  ])
  await confirm(page, 'Add to the job')
  await page.getByLabel('Select sheet 1').press('Delete')
  await button(page, 'Add stock').click()
  await page.getByRole('menuitem', { name: 'Coil' }).click()
  await enter(page, 'Width of coil 1', '700')
  await button(page, 'Nest').click()
  await stopAtFirstPlan(page)

  await page.getByRole('combobox', { name: 'Time to search' }).selectOption({ label: '1 min' })
  await menu(page, 'Nest', /^Prove optimal$/)
  await page.getByText('Optimal', { exact: true }).waitFor()
  await button(page, 'Stop').waitFor({ state: 'detached' })
  // Two plates in a row, with a gap of 5 mm before, between and after them.
  expect(parseFloat(await figure(page, 'Coil length'))).toBeCloseTo(615, 0)

  await page.getByRole('application').press('n')
  await page.getByRole('application').press('Delete')
  await tab(page, 'Problems').click()
  await page.getByText(/1 copy of "Plate"/).waitFor()
  await menu(page, 'Nest', 'Fill the gaps')
  await stopAtFirstPlan(page)
  await tab(page, 'Problems').click()
  await page.getByText('Every part is placed').waitFor()

  await menu(page, 'Nest', 'Material or machine time…')
  await dialog(page).getByRole('application').waitFor()
  await confirm(page, 'Use this layout')
  await button(page, 'Undo choose a layout').waitFor()
  await eventually(() => button(page, 'Export').isEnabled()).toBe(true)
})
