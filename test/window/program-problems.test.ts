import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeJobFile } from '../../src/formats/job-file'
import { openWindow } from '../support/browser'
import { scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { filesIn } from './cut-sheets'
import { button, confirm, dialog, enter, eventually, exportedFolder, seriousFaults, tab } from './planner'
import { planOf } from './plans'

test('a program that leaves the bed is not exported until its part is moved, and its problems lead to the place', async () => {
  const parts = [
    plate('near', 200, 200, { name: 'Near', warnings: ['A gap was closed.'] }),
    plate('far', 200, 200, { name: 'Far' })
  ]
  const machine = { kerf: 0.2, bed: { width: 1100, height: 1000 }, cutting: { table: [{}] } }
  const job = laserJob(parts, [sheet(1500, 1000)], { name: 'Brackets', spacing: 5, edgeGap: 10, machine })
  const path = join(scratchFolder(), 'brackets.nestwright')
  writeFileSync(path, writeJobFile({ job, plan: planOf(job, [layout([at('near', 20, 20), at('far', 1000, 20)])]) }))
  const { page, pick } = await openWindow({ args: [path] })
  const exportButton = dialog(page).getByRole('button', { name: 'Export', exact: true })
  const fault = /Layout 1: The head leaves the machine's bed/

  await tab(page, 'Problems').click()
  await button(page, fault).waitFor()
  await button(page, /Part "Near": A gap was closed/).waitFor()
  await page.getByText('Cutting order', { exact: true }).click()
  await page
    .getByRole('group', { name: 'Warnings' })
    .getByRole('button', { name: /leaves the machine's bed/ })
    .click()
  await eventually(() => page.locator('.doing').innerText()).toContain('Far')
  await page.getByText('Layout', { exact: true }).click()

  await button(page, 'Export').click()
  await page.getByText('The program would scrap metal').waitFor()
  expect(await exportButton.isDisabled()).toBe(true)
  expect(await seriousFaults(page)).toEqual([])
  await dialog(page).getByText('Machine program', { exact: true }).click()
  expect(await exportButton.isEnabled()).toBe(true)
  await dialog(page).getByText('Machine program', { exact: true }).click()
  await dialog(page).getByRole('button', { name: fault }).click()
  await eventually(() => page.getByRole('group', { name: 'Selected parts' }).innerText()).toContain('Far')

  await enter(page, 'X', '300')
  await button(page, 'Export').click()
  await dialog(page).getByText('Name the files after the job').click()
  await eventually(() => exportButton.isEnabled()).toBe(true)
  expect(await dialog(page).getByRole('list', { name: 'Problems' }).innerText()).not.toMatch(fault)
  await confirm(page, 'Export')
  await pick()
  const folder = await exportedFolder(page)
  expect(readdirSync(folder).sort()).toEqual(['Brackets_01.dxf', 'Brackets_01.nc', 'report.pdf'])
  expect(filesIn(folder, '.nc')[0]).toContain('(Run once)')
})
