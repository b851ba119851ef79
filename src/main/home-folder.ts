import { resolve } from 'node:path'
import envPaths from 'env-paths'

/** The user's own folder for Nestwright, on this computer's disk. */
export function dataFolder(): string {
  return resolve(envPaths('nestwright', { suffix: '' }).data)
}

/** Holds the library and the autosaves, unless `libraryFolder` or `localFolder` says otherwise. */
export function homeFolder(): string {
  return resolve(process.env.NESTWRIGHT_HOME || dataFolder())
}

/** Several computers may share it. */
export function libraryFolder(): string {
  return resolve(process.env.NESTWRIGHT_LIBRARY || homeFolder())
}
