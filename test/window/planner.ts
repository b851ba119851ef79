/** What a planner does in the window, for the stories to be told in. */
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import type { Page } from 'playwright-core'
import { expect } from 'vitest'

export const SAMPLE_FOLDER = 'resources/sample'

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')

export const button = (page: Page, name: string | RegExp) => page.getByRole('button', { name, exact: true })
export const field = (page: Page, name: string) => page.getByLabel(name, { exact: true })
export const tab = (page: Page, name: string) => page.getByRole('tab', { name })
export const dialog = (page: Page) => page.getByRole('dialog').last()
export const confirm = (page: Page, name: string) => dialog(page).getByRole('button', { name, exact: true }).click()
export const eventually = <Value>(read: () => Value) => expect.poll(read, { timeout: 60_000 })

export async function enter(page: Page, name: string, text: string) {
  const input = page.getByRole('textbox', { name, exact: true }).or(page.getByRole('combobox', { name, exact: true }))
  await input.fill(text)
  await input.press('Enter')
}

export async function menu(page: Page, title: string, item: string | RegExp) {
  await page.getByRole('menuitem', { name: title, exact: true }).click()
  await page.getByRole('menu').getByText(item).click()
}

export async function choose(page: Page, open: () => Promise<unknown>, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), open()])
  await chooser.setFiles(files)
}

export function paste(page: Page, rows: (string | number)[][]) {
  return page.evaluate(
    (text) => {
      const clipboardData = new DataTransfer()
      clipboardData.setData('text/plain', text)
      document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
    },
    rows.map((row) => row.join('\t')).join('\n')
  )
}

/** Waits for the search's first plan and stops it there, which is all that a story needs. */
export async function stopAtFirstPlan(page: Page) {
  await eventually(() => button(page, 'Export').isEnabled()).toBe(true)
  await page.evaluate(() =>
    [...document.querySelectorAll('button')].find((stop) => stop.innerText.trim() === 'Stop')?.click()
  )
  await page.getByRole('progressbar', { name: 'Nesting' }).waitFor({ state: 'detached' })
}

export async function figure(page: Page, label: string) {
  return page
    .locator('.figures > div', { has: page.getByText(label, { exact: true }) })
    .locator('dd')
    .innerText()
}

/** Finishes an export that has been started, and gives its folder. */
export async function exportedFolder(page: Page) {
  const notice = await page.getByText(/files? written to/).innerText()
  await confirm(page, 'Done')
  return notice.replace(/^.* written to /, '').trim()
}

export async function seriousFaults(page: Page, onlyRules?: string[]) {
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(AXE)
  const { violations } = await page.evaluate<{ violations }>(
    `axe.run(${JSON.stringify({ resultTypes: ['violations'], runOnly: onlyRules })})`
  )
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ target, failureSummary }) => `${id} at ${target}: ${failureSummary}`))
}

const MAX_TABS = 60

export async function tabTo(page: Page, name: string) {
  const focusedName = () =>
    page.evaluate(() => document.activeElement!.ariaLabel ?? document.activeElement!.textContent!.trim())
  for (let presses = 0; (await focusedName()) !== name; presses++) {
    if (presses === MAX_TABS) throw new Error(`Tab does not reach "${name}"`)
    await page.keyboard.press('Tab')
  }
}

export async function faultsInBothThemes(page: Page, screen: string) {
  const faults: string[] = []
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme })
    await page.locator(`html[data-theme=${colorScheme}]`).waitFor()
    // Only contrast differs between the themes.
    const found = await seriousFaults(page, colorScheme === 'dark' ? ['color-contrast'] : undefined)
    faults.push(...found.map((fault) => `${screen}, ${colorScheme}: ${fault}`))
  }
  return faults
}
