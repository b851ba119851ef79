import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { newPlanner } from '../support/host'
import { seriousFaults } from '../window/planner'
import { plannedJob } from './support'

// Electron has the system's dialogs instead.
test.runIf(import.meta.env.MODE !== 'electron')(
  "a browser's file dialog opens, cancels, and asks before replacing",
  async () => {
    const planner = newPlanner()
    const orders = join(planner.documents, '<b>Orders')
    mkdirSync(join(orders, 'Archive'), { recursive: true })
    for (const name of ['Frames', 'Gates'])
      writeFileSync(join(orders, `${name}.nestwright`), JSON.stringify(plannedJob(name).job))
    const { page } = await openWindow({ planner })
    const dialog = page.locator('dialog.file-dialog')
    await page
      .getByRole('button', { name: /sample/i })
      .first()
      .waitFor()

    await page.keyboard.press('Control+o')
    await dialog.waitFor()
    await page.keyboard.press('Escape')
    await dialog.waitFor({ state: 'detached' })
    await page.keyboard.press('Control+o')
    await dialog.getByRole('button', { name: '<b>Orders' }).dblclick({ delay: 200 })
    await dialog.getByRole('button', { name: 'Frames.nestwright' }).dblclick()
    await expect.poll(() => page.title()).toContain('Frames')

    await page.keyboard.press('Control+Shift+s')
    await dialog.getByRole('button', { name: 'Gates.nestwright' }).click()
    await dialog.getByRole('button', { name: 'Save' }).click()
    await dialog.getByText('already exists').waitFor()
    expect(await seriousFaults(page)).toEqual([])
    expect(readFileSync(join(orders, 'Gates.nestwright'), 'utf8')).toContain('"Gates"')
    await dialog.getByLabel('File name').fill('Frames 2')
    await page.keyboard.press('Enter')
    await expect.poll(() => existsSync(join(orders, 'Frames 2.nestwright'))).toBe(true)
  }
)
