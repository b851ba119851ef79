import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readJobFile } from '../../src/formats/job-file'
import { verify } from '../../src/model/verify'
import { openWindow } from '../support/browser'
import { filesIn } from './cut-sheets'
import { button, confirm, dialog, enter, exportedFolder, field, paste, stopAtFirstPlan, tab } from './planner'

test('a pasted punch order gets kits, margins, a tool and a clamp, and comes out as a PDF', async () => {
  const { page, pick, documents } = await openWindow()
  await button(page, 'Paste rows').waitFor()
  await paste(page, [
    ['Name', 'Width', 'Height', 'Wanted by Friday', 'Thickness', 'Kit'],
    ['Door', 900, 400, 6, '1,5', 'Locker'],
    ['Side', 1200, 450, 8, '1,5', 'Locker'],
    ['Top', 700, 700, 4, '1,5', ''],
    ['Leg', 650, 120, 16, '1,5', '']
  ])
  await field(page, 'Column D').selectOption({ label: 'Quantity' })
  await page.getByText('4 parts, 34 copies').waitFor()
  await confirm(page, 'Add to the job')

  await button(page, 'Machine settings').click()
  await dialog(page).getByLabel('Process').selectOption({ label: 'Punch-shear' })
  await tab(page, 'Clamps').click()
  await button(page, 'Add clamp').click()
  await tab(page, 'Punch tools').click()
  await button(page, 'Add tool').click()
  await enter(page, 'Overhang of Tool 1', '25')
  await confirm(page, 'Done')
  await button(page, 'Rules of Door').click()
  await field(page, 'Top tool').selectOption({ label: 'Tool 1' })
  await confirm(page, 'Done')

  await button(page, 'Show all columns').click()
  await field(page, 'Kit of Top').click()
  await field(page, 'Select Leg').click()
  await enter(page, 'Kit of Top', 'Table')
  await field(page, 'Select all').first().click()
  await enter(page, 'Left of Door', '12')
  await tab(page, 'Kits and order').click()
  await page.locator('.limit input').fill('1')
  await page.keyboard.press('Control+Enter')
  await stopAtFirstPlan(page)

  await page.keyboard.press('Control+s')
  await pick({ name: 'lockers' })
  await page.getByText(/^Saved /).waitFor()
  const { job, plan } = readJobFile(readFileSync(join(documents, 'lockers.nestwright'), 'utf8'), 'lockers')
  expect(job.kits.map(({ name, parts }) => [name, ...parts])).toEqual([
    ['Locker', 'Door', 'Side'],
    ['Table', 'Top', 'Leg']
  ])
  expect(job.parts.map(({ margins }) => margins)).toEqual(Array(4).fill({ left: 12 }))
  expect(job).toMatchObject({ maxOpenKits: 1, machine: { process: 'punch', tools: [{ overhang: 25 }], clamps: [{}] } })
  expect(job.parts[0]).toMatchObject({ thickness: 1.5, tools: { top: job.machine.tools[0].id } })
  expect(plan!.unplaced).toEqual([])
  expect(verify(job, plan!)).toEqual([])

  await tab(page, 'Kits and order').click()
  await page.getByRole('group', { name: 'Open kits by layout' }).getByText('Table').waitFor()
  await page.keyboard.press('Control+e')
  await confirm(page, 'Export')
  await pick()
  const folder = await exportedFolder(page)
  const [report] = filesIn(folder, '.pdf')
  expect(report).toMatch(/^%PDF-[^]*%%EOF\s*$/)
  expect(report.match(/\/Type \/Page\b/g)!.length).toBeGreaterThanOrEqual(plan!.sheets.length)
  expect(readFileSync(join(folder, 'parts.csv'), 'utf8')).toMatch(/Door[^]*Side[^]*Top[^]*Leg/)
})
