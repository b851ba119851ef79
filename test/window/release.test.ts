import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { connect } from '../support/host'
import { button, confirm, enter, eventually, menu, paste, stopAtFirstPlan, tab } from './planner'

const HEADINGS = ['Name', 'Width', 'Height', 'Qty', 'Material', 'Thickness']

test('a release takes its sheet, the next job uses its remnant, and both can be undone', async () => {
  const { page, address } = await openWindow()
  const { api } = await connect(address)
  const strip = page.getByRole('list', { name: 'Layouts in cutting order' })
  const rack = async () =>
    (await api.listStock()).map((stock) => `${stock['remnant'] ? 'remnant' : 'sheet'} × ${stock['quantity']}`)
  async function nestAndRelease(row, badge?: string) {
    await paste(page, [HEADINGS, row])
    await confirm(page, 'Add and nest')
    await stopAtFirstPlan(page)
    if (badge) await strip.getByText(badge).waitFor()
    await button(page, 'Release').click()
    await confirm(page, 'Release')
    await page.getByRole('dialog').waitFor({ state: 'detached' })
    await strip.getByText('Released').waitFor()
  }

  await tab(page, 'Library').click()
  await button(page, 'Stock').click()
  await button(page, 'Add a sheet').click()
  await enter(page, 'Material of 3000 × 1500', 'DC01')
  await enter(page, 'Thickness of 3000 × 1500', '2')
  await enter(page, 'In stock of 3000 × 1500', '5')
  await eventually(rack).toEqual(['sheet × 5'])

  await tab(page, 'Job').click()
  await nestAndRelease(['Panel', 1400, 1400, 1, 'DC01', 2])
  expect(await rack()).toEqual(['sheet × 4', 'remnant × 1'])
  const [, first] = await api.listStock()

  await menu(page, 'File', 'New job')
  await confirm(page, 'Don’t save')
  await page.getByText('No parts yet').waitFor()
  await nestAndRelease(['Lid', 500, 400, 2, 'DC01', 2], 'Remnant')
  expect((await api.listReleases())[0].takes).toMatchObject([{ id: first.id, amount: 1 }])
  expect((await rack())[0]).toBe('sheet × 4')

  await tab(page, 'Library').click()
  await button(page, 'Releases').click()
  for (const left of [['sheet × 4', 'remnant × 1'], ['sheet × 5']]) {
    await page.getByRole('grid').getByRole('button', { name: 'Undo release' }).first().click()
    await confirm(page, 'Undo release')
    await eventually(rack).toEqual(left)
    await eventually(() => page.getByText('Undone', { exact: true }).count()).toBe(3 - left.length)
  }
  await tab(page, 'Job').click()
  await strip.getByText('Remnant').waitFor()
})
