import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { chromium, type Page } from 'playwright-core'
import { expect, onTestFinished } from 'vitest'
import { findBrowser, QUIET_BROWSER_FLAGS } from '../../src/cli/loopback/programs'
import { launchElectron } from './electron'
import { newPlanner, startHost } from './host'
import { killTree } from './process-tree'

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
  const open = import.meta.env.MODE === 'electron' ? inElectron : inBrowser
  const { close, load, ...window } = await open(planner, args, flags)
  const problems = watch(window.page, new URL(window.pageAddress).host)
  onTestFinished(async () => {
    await close()
    expect(problems).toEqual([])
  })
  // Playwright starts to catch file pickers some time after the first listener, which a quick key press can beat.
  window.page.on('filechooser', () => undefined)
  await window.page.setViewportSize(viewport)
  await window.page.emulateMedia({ colorScheme })
  await load()
  return { ...window, problems }
}

async function inBrowser(planner, args: string[], flags: string[]) {
  const launching = launchBrowser(flags)
  onTestFinished(async () => (await launching).close())
  const [host, browser] = await Promise.all([startHost({ planner, args }), launching])
  const page = await (await browser.newContext()).newPage()
  return {
    ...host,
    page,
    pageAddress: host.address,
    pick: (path: { folder?: string; name?: string } = {}) => pick(page, path),
    load: () => page.goto(host.address),
    close: () => browser.close()
  }
}

/** `address` is then that of a second host on the same library, through which a test can fill and read it. */
async function inElectron(planner, args: string[], flags: string[]): ReturnType<typeof inBrowser> {
  const { application, page, pick } = await launchElectron(planner, args, flags)
  await page.waitForLoadState()
  const host = await startHost({ planner })
  const child = application.process()
  const ended = once(child, 'exit')
  const kill = async () => {
    killTree(child)
    return (await ended)[0]
  }
  return {
    ...host,
    page,
    pageAddress: page.url(),
    pick: (path = {}) => pick(path),
    load: () => page.reload(),
    kill,
    close: kill
  }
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
