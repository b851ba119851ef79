import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { filesIn, partsCutFrom } from './cut-sheets'
import {
  button,
  choose,
  confirm,
  dialog,
  enter,
  faultsInBothThemes,
  field,
  menu,
  SAMPLE_FOLDER,
  stopAtFirstPlan,
  tab,
  tabTo
} from './planner'

test('an order is typed, nested and exported by keyboard alone', async () => {
  const { page } = await openWindow()
  const { keyboard } = page
  await button(page, 'Choose files').waitFor()
  await choose(
    page,
    () => tabTo(page, 'Choose files').then(() => keyboard.press('Enter')),
    `${SAMPLE_FOLDER}/fan-ring.dxf`
  )
  await page.getByText('1 part, 1 copy').waitFor()
  await tabTo(page, 'Add to the job')
  await keyboard.press('Enter')
  await field(page, 'Qty of fan-ring').waitFor()

  await keyboard.press('Insert')
  await page.locator('[aria-label="Part of Blank 2"]:focus').waitFor()
  for (const text of ['Lid', '400', '300', '2']) await keyboard.type(text).then(() => keyboard.press('Tab'))
  await tabTo(page, 'Nest')
  await keyboard.press('Enter')
  await page.getByRole('list', { name: 'Layouts in cutting order' }).waitFor()
  await keyboard.press('Control+e')
  await dialog(page).locator('button:focus', { hasText: 'Export' }).waitFor()
  await keyboard.press('Enter')
  await page.locator('dialog.file-dialog').waitFor()
  await keyboard.press('Enter')
  const folder = (await page.getByText(/files written to/).innerText()).replace(/^.* written to /, '').trim()
  await dialog(page).locator('button:focus', { hasText: 'Done' }).waitFor()
  await keyboard.press('Enter')
  await page.getByRole('dialog').waitFor({ state: 'detached' })
  expect(partsCutFrom(filesIn(folder, '.dxf')[0])).toHaveLength(3)
})

test('axe finds no serious fault on any screen, in either theme', async () => {
  const { page } = await openWindow()
  const faults: string[] = []
  const examine = async (screen: string) => faults.push(...(await faultsInBothThemes(page, screen)))
  async function examineDialog(screen: string, open: () => Promise<unknown>) {
    await open()
    await dialog(page).waitFor()
    await examine(screen)
    await confirm(page, 'Close')
  }

  await button(page, 'Choose a folder').waitFor()
  await examine('start')
  await choose(page, () => button(page, 'Choose a folder').click(), SAMPLE_FOLDER)
  await page.getByText('12 parts, 72 copies').waitFor()
  await examine('order list')
  await tab(page, 'Drawings').click()
  await examine('drawings')
  await page.getByText('Also keep in the library').click()
  await confirm(page, 'Add to the job')
  await button(page, 'Show all columns').click()
  await enter(page, 'Kit of Door', 'Front')
  await examine('all columns')
  await page.keyboard.press('Control+Enter')
  await stopAtFirstPlan(page)
  await examine('job')
  await examineDialog('rules', () => button(page, 'Rules of Door').click())
  await examineDialog('export', () => button(page, 'Export').click())
  await examineDialog('advanced', () => menu(page, 'Nest', 'Advanced…'))
  await button(page, 'Release').click()
  await page.getByText('Added as remnants').waitFor()
  await examine('release')
  await confirm(page, 'Release')
  await tab(page, 'Kits and order').click()
  await examine('kits')
  await tab(page, 'Library').click()
  await field(page, 'Select Door').click()
  await examine('library parts')
  await button(page, 'Make a kit').click()
  await enter(page, 'Name', 'Front')
  for (const name of ['Kits', 'Stock', 'Machines', 'Open demand', 'Releases']) {
    await page.getByRole('navigation').getByRole('button', { name }).click()
    await examine(`library ${name}`)
  }
  expect(faults).toEqual([])
})
