import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { filesIn } from './cut-sheets'
import {
  button,
  choose,
  confirm,
  dialog,
  exportedFolder,
  SAMPLE_FOLDER,
  seriousFaults,
  stopAtFirstPlan,
  tab
} from './planner'

test("DXF files become a press's program, once the tool that a hole lacks is in the turret", async () => {
  const { page, pick, documents } = await openWindow()
  const order = join(documents, 'Order 18')
  for (const file of ['hinge-leaf.dxf', 'gland-plate.dxf']) cpSync(join(SAMPLE_FOLDER, file), join(order, file))
  await choose(page, () => button(page, 'Choose a folder').click(), order)
  await confirm(page, 'Add and nest')
  await stopAtFirstPlan(page)
  await page
    .getByRole('region', { name: 'Machine and gaps' })
    .getByRole('combobox')
    .first()
    .selectOption({ label: 'Turret punch (example)' })

  const turret = async (stations: Record<string, string>) => {
    await button(page, 'Machine settings').click()
    await tab(page, 'Turret').click()
    for (const [station, tool] of Object.entries(stations)) {
      await dialog(page)
        .getByRole('combobox', { name: /^Station/ })
        .selectOption({ label: station })
      await dialog(page).getByRole('combobox', { name: /^Tool/ }).selectOption({ label: tool })
    }
    await confirm(page, 'Done')
  }
  // Without the round tools from 3 to 5.5 mm, nothing makes a hole of 5.5 mm.
  await turret(Object.fromEntries([101, 102, 103, 104, 105, 106, 107].map((station) => [`T${station}`, 'Empty'])))
  await button(page, 'Rules of hinge-leaf').click()
  await page.getByText('Tool "Round 5.5" would make it: put it in the turret.').first().waitFor()
  expect(await dialog(page).locator('path.unmade').count()).toBeGreaterThan(1)
  await confirm(page, 'Done')
  await turret({ T107: 'Round 5.5 (cabinet)', T102: 'Round 3.2 (cabinet)' })

  await button(page, 'Rules of hinge-leaf').click()
  await dialog(page)
    .getByRole('combobox', { name: /^Made with/ })
    .selectOption({ label: 'T102 Round 3.2' })
  await dialog(page)
    .getByText(/T102 Round 3.2: \d+ hits/)
    .waitFor()
  expect(await seriousFaults(page)).toEqual([])
  await confirm(page, 'Done')

  await page.keyboard.press('Control+Enter')
  await stopAtFirstPlan(page)
  await page.getByText('Cutting order', { exact: true }).click()
  await page
    .getByRole('group', { name: 'G-code' })
    .getByText(/^X.*T\d+/)
    .first()
    .click()
  await page
    .getByText(/^T\d+ .*Hole: /)
    .first()
    .waitFor()

  await button(page, 'Export').click()
  await confirm(page, 'Export')
  await pick()
  const [program] = filesIn(await exportedFolder(page), '.nc')
  expect(program).toMatch(/^%\s[^]*T107[^]*G50\s+%\s*$/)
  expect(program).toMatch(/\(T107 ROUND 5.5 - \d+ HITS\)/)
  expect(program).toMatch(/^X[\d.]+Y[\d.]+T102/m)
})
