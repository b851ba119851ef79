import { resolve } from 'node:path'
import envPaths from 'env-paths'

/** Holds the library. Several computers may share it. */
export function homeFolder(): string {
  return resolve(process.env.NESTWRIGHT_HOME || envPaths('nestwright', { suffix: '' }).data)
}
