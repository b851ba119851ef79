/**
 * Starts a packaged app on an empty library, and fails unless its window starts with no fault in the log. Its fuses keep
 * Playwright from driving it. Usage: tsx scripts/start-packaged.ts BINARY [FLAGS]
 */
import { type ChildProcess, spawn } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout as pause } from 'node:timers/promises'
import { LOG_FOLDER } from '../src/main/host/earlier-files'
import { LOG_NAME } from '../src/main/host/log'
import { localFolder } from '../src/main/local-folder'
import { killTree } from '../test/support/process-tree'

const START_SECONDS = 120
/** Time for the page to report a fault in its first drawing. */
const SETTLING_MILLISECONDS = 3000
const CLEAN_START = /^\S+ The window has started[^\n]*\n$/

async function logOf(child: ChildProcess, path: string): Promise<string> {
  for (let second = 0; second < START_SECONDS && child.exitCode === null && !existsSync(path); second++)
    await pause(1000)
  await pause(SETTLING_MILLISECONDS)
  return existsSync(path) ? readFileSync(path, 'utf8') : ''
}

const [binary, ...flags] = process.argv.slice(2)
const scratch = mkdtempSync(join(tmpdir(), 'nestwright-'))
Object.assign(process.env, { NESTWRIGHT_HOME: join(scratch, 'library'), XDG_DATA_HOME: scratch, LOCALAPPDATA: scratch })
const child = spawn(binary, flags, { stdio: ['pipe', 'ignore', 'inherit'] })
const log = await logOf(child, join(localFolder(), LOG_FOLDER, LOG_NAME))
const running = child.exitCode === null && child.signalCode === null
killTree(child)
console.log(log || 'The window did not start.')
process.exitCode = running && CLEAN_START.test(log) ? 0 : 1
