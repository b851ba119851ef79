import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { connect } from '../support/host'
import { button, confirm, enter, eventually, field, figure, menu, paste, stopAtFirstPlan, tab } from './planner'

const ORDER = [
  ['Name', 'Width', 'Height', 'Qty'],
  ['Lid', 254, 127, 2],
  ['<b>Base</b>', 500, 400, 1],
  ['Beam', 9000, 100, 1]
]

test('table edits, units, changed plans and earlier runs can all be taken back', async () => {
  const { page } = await openWindow()
  const value = (name: string) => field(page, name).inputValue()
  await button(page, 'Paste rows').waitFor()
  await paste(page, ORDER)
  await confirm(page, 'Add and nest')
  await stopAtFirstPlan(page)
  await page.keyboard.press('Control+e')
  await page.getByText('The plan lacks 1 ordered copy').waitFor()
  await confirm(page, 'Cancel')
  await page
    .getByRole('list', { name: 'Problems' })
    .getByText(/1 copy of "Beam"/)
    .waitFor()
  const utilisation = await figure(page, 'Utilisation')

  await enter(page, 'Part of Lid', 'Cover')
  expect(await button(page, 'Export').isEnabled()).toBe(true)
  await enter(page, 'Qty of Cover', 'many')
  await page.keyboard.press('Escape')
  expect(await value('Qty of Cover')).toBe('2')

  await field(page, 'Qty of Cover').click()
  await page.keyboard.press('Shift+ArrowDown')
  await page.keyboard.type('7\n')
  expect([await value('Qty of Cover'), await value('Qty of <b>Base</b>'), await value('Qty of Beam')]).toEqual([
    '7',
    '7',
    '1'
  ])
  await page.getByText('12 copies are not on a sheet yet').waitFor()
  await page.keyboard.press('Control+z')
  expect([await value('Qty of Cover'), await value('Qty of <b>Base</b>')]).toEqual(['2', '1'])
  expect(await button(page, 'Export').isEnabled()).toBe(true)
  await page.keyboard.press('Control+y')

  await field(page, 'Select Beam').press('Delete')
  await button(page, 'Fit them in').click()
  await stopAtFirstPlan(page)
  expect(await figure(page, 'Utilisation')).not.toBe(utilisation)
  await tab(page, 'Runs').click()
  await button(page, /Use with its job/).click()
  expect([await figure(page, 'Utilisation'), await value('Qty of Beam')]).toEqual([utilisation, '1'])

  await page.getByRole('grid', { name: 'Parts of the job' }).getByRole('button', { name: 'Length' }).click()
  await page.getByRole('grid', { name: 'Parts of the job' }).getByRole('button', { name: 'Length' }).click()
  expect(await page.locator('[aria-rowindex="2"]').first().getByRole('textbox').first().inputValue()).toBe('Beam')
  await menu(page, 'View', 'Inches')
  expect(await value('Length of Lid')).toBe('10')
  await enter(page, 'Length of Lid', '2 1/2')
  await menu(page, 'View', 'Millimetres')
  expect(await value('Length of Lid')).toBe('63.5')
})

test('unsaved work is asked about, outlives a killed host, and reopens from the recent jobs', async () => {
  const first = await openWindow()
  await button(first.page, /Try the sample job/).click()
  await enter(first.page, 'Qty of Door', '41')
  await menu(first.page, 'File', 'New job')
  await confirm(first.page, 'Cancel')
  expect(await field(first.page, 'Qty of Door').inputValue()).toBe('41')
  await eventually(() =>
    readdirSync(first.user, { recursive: true }).some((name) => /autosave.*\.json$/.test(String(name)))
  ).toBe(true)
  await first.kill()
  await first.page.getByText('Nestwright has stopped').waitFor()
  await first.page.close()

  const { page, pick, address } = await openWindow({ planner: first.planner })
  await button(page, 'Recover').click()
  expect(await field(page, 'Qty of Door').inputValue()).toBe('41')
  await menu(page, 'File', 'New job')
  await confirm(page, 'Save')
  await pick({ name: 'cabinets' })
  await page.getByText('No parts yet').waitFor()
  const [recent] = await (await connect(address)).api.recentJobs()
  await menu(page, 'File', recent.name)
  expect(await field(page, 'Qty of Door').inputValue()).toBe('41')
  expect(await page.getByText('Not saved').count()).toBe(0)
})
