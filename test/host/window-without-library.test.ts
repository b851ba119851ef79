import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { launchBrowser } from '../support/browser'
import { startHost } from '../support/host'
import { WITHOUT_SQLITE } from './support'

test('where SQLite cannot load, the window says so, has its menus, and opens and saves a job', async () => {
  const { address, documents } = await startHost({ node: WITHOUT_SQLITE })
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } })
  await page.goto(address)
  await page.getByText('The library is not available').first().waitFor()
  await page
    .getByRole('button', { name: /sample/i })
    .first()
    .click()
  await page.getByRole('menuitem', { name: 'File' }).click()
  await page.getByRole('menuitem', { name: 'Save as…' }).click()
  await page.getByLabel('File name').fill('order')
  await page.locator('dialog.file-dialog [type=submit]').click()
  await expect.poll(() => existsSync(join(documents, 'order.nestwright'))).toBe(true)
  await page.getByRole('menuitem', { name: 'Help' }).click()
  await page.getByRole('menuitem', { name: 'Show the log' }).waitFor()
})
