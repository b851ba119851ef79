/** Where to keep what belongs to this computer, though the library be shared. */
import { createHash } from 'node:crypto'
import { realpathSync } from 'node:fs'
import { join } from 'node:path'
import { dataFolder, homeFolder } from './home-folder'

/** Holds the autosaves, the recent places and the log: the home folder, unless that is on a network drive. */
export function localFolder(): string {
  return isOnNetwork(homeFolder()) ? profileFolder() : homeFolder()
}

/** Always on this computer's disk, since Chromium locks its profile against every other. Each home has its own. */
export function profileFolder(): string {
  const home = comparable(homeFolder())
  if (home === comparable(dataFolder())) return dataFolder()
  return join(dataFolder(), 'homes', createHash('sha256').update(home).digest('hex').slice(0, 12))
}

/** Windows gives a mapped drive's real path as `\\server\share`. */
export function isOnNetwork(path: string, realPathOf: (path: string) => string = realpathSync.native): boolean {
  const isShare = (real: string): boolean => /^\\\\(?![?.]\\[a-z]:)/i.test(real)
  try {
    return isShare(realPathOf(path))
  } catch {
    return isShare(path)
  }
}

function comparable(path: string): string {
  return process.platform === 'win32' ? path.toLowerCase() : path
}
