import { resolve } from 'node:path'
import envPaths from 'env-paths'

/** Holds the library and the autosaves. */
export function homeFolder(): string {
  return resolve(process.env.NESTWRIGHT_HOME || envPaths('nestwright', { suffix: '' }).data)
}
