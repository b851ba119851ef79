import { existsSync } from 'node:fs'
import { readdir, readFile, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { writeWhole } from '../files/disk'

export const PLACES_FILE = 'places.json'
export const AUTOSAVE_FOLDER = 'autosave'
export const LOG_FOLDER = 'log'

/** Release 1 kept these in a home folder on a network drive too. Never fails: what cannot be moved stays there for the next start. */
export async function takeOverEarlierFiles(home: string, local: string): Promise<void> {
  // A folder with a log is some computer's own, which that computer shares with the others.
  if (home === local || existsSync(join(home, LOG_FOLDER))) return
  const autosaves = await readdir(join(home, AUTOSAVE_FOLDER)).catch(() => [])
  const names = [PLACES_FILE, ...autosaves.map((name) => join(AUTOSAVE_FOLDER, name))]
  await Promise.allSettled(names.map((name) => moveAcrossDisks(join(home, name), join(local, name))))
}

async function moveAcrossDisks(from: string, to: string): Promise<void> {
  if (existsSync(to)) return
  await writeWhole(to, await readFile(from))
  await rm(from)
}
