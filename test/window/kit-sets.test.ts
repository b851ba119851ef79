import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { button, confirm, dialog, enter, field, paste, stopAtFirstPlan } from './planner'

test('a kit gets sets and a shared part, and the window says what the kits cost', async () => {
  const { page } = await openWindow()
  await button(page, 'Paste rows').waitFor()
  await paste(page, [
    ['Name', 'Width', 'Height', 'Quantity', 'Kit'],
    ['Door', 1700, 380, 4, 'Locker'],
    ['Side', 1750, 480, 8, 'Locker'],
    ['Shelf', 460, 360, 10, 'Locker'],
    ['Post', 900, 90, 4, 'Rack']
  ])
  await confirm(page, 'Add to the job')
  await button(page, 'Machine settings').click()
  await dialog(page).getByLabel('Process').selectOption({ label: 'Punch-shear' })
  await confirm(page, 'Done')

  await page.keyboard.press('Control+2')
  const locker = page.getByRole('group', { name: 'Locker', exact: true })
  await locker.getByLabel('Sets').fill('4')
  await page.keyboard.press('Enter')
  await expect.poll(() => field(page, 'Side in each set').inputValue()).toBe('2')
  await locker.getByText('+2').waitFor()
  await button(page, 'Share a part of another kit with Rack').click()
  await page.getByRole('menuitem', { name: 'Shelf' }).click()
  await locker.getByText('+1').waitFor()
  await enter(page, 'Open kits at most', '2')

  await page.keyboard.press('Control+1')
  await button(page, 'Nest').click()
  await stopAtFirstPlan(page)
  await page.keyboard.press('Control+2')
  await page
    .getByRole('group', { name: 'Open kits by layout' })
    .getByText(/\d sets?$/)
    .first()
    .waitFor()
  await button(page, 'What do the kits cost?').click()
  await page.getByText(/^The kits cost/).waitFor({ timeout: 60_000 })
})
