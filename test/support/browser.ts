import { existsSync } from 'node:fs'
import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { findBrowser, QUIET_BROWSER_FLAGS } from '../../src/cli/loopback/programs'
import { newPlanner, startHost } from './host'

const ACTION_MILLISECONDS = 60_000

export function launchBrowser(flags: string[] = []) {
  const executablePath = findBrowser() ?? chromium.executablePath()
  if (!existsSync(executablePath)) throw new Error('No browser was found. Run "node scripts/install.js --browser".')
  return chromium.launch({ executablePath, args: [...QUIET_BROWSER_FLAGS, '--enable-unsafe-swiftshader', ...flags] })
}

/**
 * Opens the window on a real host, both for the length of the test. The test fails if the page logs an error, throws,
 * or asks for anything that is not the host's; take from `problems` what a test expects.
 */
export async function openWindow({
  planner = newPlanner(),
  args = [] as string[],
  flags = [] as string[],
  viewport = { width: 1366, height: 768 },
  colorScheme = 'light' as 'light' | 'dark'
} = {}) {
  const [host, browser] = await Promise.all([startHost({ planner, args }), launchBrowser(flags)])
  const page = await browser.newPage({ viewport, colorScheme })
  const problems = watch(page, new URL(host.address).host)
  onTestFinished(async () => {
    await browser.close()
    expect(problems).toEqual([])
  })
  await page.goto(host.address)
  return { ...host, page, problems, pick: (path: { folder?: string; name?: string } = {}) => pick(page, path) }
}

function watch(page: Page, ownHost: string) {
  const problems: string[] = []
  const check = (url: string) => {
    if (!/^(data|blob):/.test(url) && new URL(url).host !== ownHost) problems.push(`request to ${url}`)
  }
  page.setDefaultTimeout(ACTION_MILLISECONDS)
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  page.on('pageerror', (error) => problems.push(error.stack ?? error.message))
  page.on('request', (request) => check(request.url()))
  page.on('websocket', (socket) => check(socket.url()))
  return problems
}

/** Answers the file dialog that the last action opened. What is left out stays as the dialog suggests. */
async function pick(page: Page, { folder, name }: { folder?: string; name?: string }) {
  const dialog = page.locator('dialog.file-dialog')
  if (folder !== undefined) await dialog.getByLabel('Folder', { exact: true }).fill(folder)
  if (name !== undefined) await dialog.getByLabel(/File name|New subfolder/).fill(name)
  await dialog.locator('[type=submit]').click()
  await dialog.waitFor({ state: 'detached' })
}
