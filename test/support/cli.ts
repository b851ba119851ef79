import { spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { packageFile } from '../../src/main/package-files'

export const CLI = packageFile('out', 'main', 'cli.js')

/** Runs the built command line. */
export function nestwright(...args) {
  return spawnSync(process.execPath, [CLI, ...args.map(String)], { encoding: 'utf8' })
}

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'nestwright-'))
  onTestFinished(() => remove(folder))
  return folder
}

function remove(folder: string) {
  try {
    rmSync(folder, { recursive: true, force: true })
  } catch (error) {
    // Windows deletes no file that is open, as a test's library is until its process ends.
    if (process.platform !== 'win32') throw error
  }
}
