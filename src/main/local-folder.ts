import { createHash } from 'node:crypto'
import { join, resolve } from 'node:path'
import envPaths from 'env-paths'
import { homeFolder } from './home-folder'

/**
 * Holds what belongs to this computer, though the library be shared: the window's profile, the autosaves, the recent
 * places and the log. Each library has its own, so that a job is never recovered into another shop's library.
 */
export function localFolder(): string {
  const own = resolve(envPaths('nestwright', { suffix: '' }).data)
  const home = comparable(homeFolder())
  if (home === comparable(own)) return own
  return join(own, 'libraries', createHash('sha256').update(home).digest('hex').slice(0, 12))
}

function comparable(path: string): string {
  return process.platform === 'win32' ? path.toLowerCase() : path
}
