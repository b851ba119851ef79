import { type ChildProcess, spawn } from 'node:child_process'
import { once } from 'node:events'
import { join, resolve } from 'node:path'
import { Host } from '../../main/host'
import { packageFile } from '../../main/package-files'
import { say } from '../terminal'
import { findBrowser, findElectron, hasDisplay, QUIET_BROWSER_FLAGS, ROOT_FLAGS } from './programs'
import { serve } from './server'

export interface OpenOptions {
  readonly window: boolean
  readonly browser?: boolean
  readonly port?: number
}

/** How long the host outlasts its last window, so that reloading the page does not end it. */
const RELOAD_MILLISECONDS = 5000
/** An Electron that fails sooner than this never showed a window. */
const ELECTRON_START_MILLISECONDS = 10_000

/** In Electron if it is there, else in a browser, else by printing the address. Settles when the planner has done. */
export async function openWindow(job: string | undefined, options: OpenOptions): Promise<void> {
  const showWindow = options.window && hasDisplay()
  const electron = showWindow && !options.browser && options.port === undefined ? findElectron() : undefined
  if (electron && (await runElectron(electron, job))) return

  const host = new Host()
  try {
    if (job !== undefined) await host.open(job)
    const browser = showWindow ? findBrowser() : undefined
    if (options.window && !browser) {
      say(showWindow ? 'Chrome, Edge and Chromium were not found.' : 'There is no display to open a window on.')
    }
    await serveUntilDone(host, options.port ?? 0, browser)
  } finally {
    await host.close()
  }
}

async function runElectron(binary: string, job: string | undefined): Promise<boolean> {
  const start = performance.now()
  // Editors that are built on Electron leave this set in their terminals, and it would turn ours into plain Node.
  const { ELECTRON_RUN_AS_NODE, ...env } = process.env
  const child = spawn(binary, [...ROOT_FLAGS, packageFile(), ...(job ? [resolve(job)] : [])], { stdio: 'inherit', env })
  if (await endsWell(child)) return true
  const hadStarted = performance.now() - start > ELECTRON_START_MILLISECONDS
  if (hadStarted) process.exitCode = 1
  else say('Electron did not start; trying a browser.')
  return hadStarted
}

async function serveUntilDone(host: Host, port: number, browser: string | undefined): Promise<void> {
  const done = new AbortController()
  const finish = (): void => done.abort()
  let leaving: NodeJS.Timeout | undefined
  const { guard, close } = await serve(host, port, (windows) => {
    clearTimeout(leaving)
    if (browser && windows === 0) leaving = setTimeout(finish, RELOAD_MILLISECONDS).unref()
  })
  process.once('SIGINT', finish).once('SIGTERM', finish)
  console.log(guard.address)
  if (browser) void runBrowser(browser, guard.ticketAddress, join(host.local, 'browser'))
  else say('Open that address in a browser on this computer. Ctrl-C ends Nestwright.')
  await once(done.signal, 'abort')
  close()
}

/** With a profile of its own, the window is free of the planner's extensions and keeps its size. */
async function runBrowser(binary: string, address: string, profile: string): Promise<void> {
  const flags = [`--app=${address}`, `--user-data-dir=${profile}`, '--start-maximized']
  const child = spawn(binary, [...flags, ...QUIET_BROWSER_FLAGS, ...ROOT_FLAGS], { stdio: 'ignore' })
  child.unref()
  if (!(await endsWell(child))) say(`${binary} failed. Open the address above in a browser; Ctrl-C ends Nestwright.`)
}

function endsWell(child: ChildProcess): Promise<boolean> {
  return once(child, 'exit').then(
    ([status]) => status === 0,
    () => false
  )
}
