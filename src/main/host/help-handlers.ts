import { packageFile } from '../package-files'
import type { Handlers } from './connection'
import type { Desktop } from './desktop'
import type { Log } from './log'

export function helpHandlers(desktop: Desktop, log: Log): Handlers<'logFault' | 'showLog' | 'showLicences'> {
  return {
    logFault: ({ text }) => void log.write(`In the window: ${text}`),
    showLog: async () => void (await desktop.showFolder(log.folder)),
    showLicences: async () => void (await desktop.showFolder(packageFile('out', 'main', 'licences')))
  }
}
