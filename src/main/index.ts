/** Electron's entry. It awaits nothing at the top level, which would keep the application from becoming ready. */
import { join, resolve } from 'node:path'
import { app, type BrowserWindow, dialog, Menu, session } from 'electron'
import { isRecord } from '../model/parse'
import { messageOf } from '../model/input-error'
import { confine, registerScheme } from './electron/session'
import { createWindow } from './electron/window'
import { Host } from './host'
import { traceOf } from './host/log'
import { profileFolder } from './local-folder'

/** Run from a checkout, the first argument is the application's folder. */
function jobArgument(): string | undefined {
  const path = process.argv.slice(1).filter((argument) => !argument.startsWith('-'))[process.defaultApp ? 1 : 0]
  return path && resolve(path)
}

function run(startJob: string | undefined): void {
  const host = new Host()
  let window: BrowserWindow | undefined
  const open = (path: string | undefined): void => {
    if (window?.isMinimized()) window.restore()
    window?.focus()
    if (path === undefined) return
    host.open(path).catch((error: unknown) => dialog.showErrorBox('The job was not opened', messageOf(error)))
  }
  process.on('uncaughtExceptionMonitor', (error) => host.log.write(`Uncaught: ${traceOf(error)}`))
  app.on('child-process-gone', (_event, { type, reason }) => host.log.write(`The ${type} process ended: ${reason}`))
  open(startJob)
  app.on('open-file', (event, path) => {
    event.preventDefault()
    open(path)
  })
  app.on('second-instance', (_event, _argv, _folder, data) => {
    open(isRecord(data) && typeof data.job === 'string' ? data.job : undefined)
  })
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void host.close().finally(() => app.exit())
  })
  void app.whenReady().then(() => {
    confine(session.defaultSession)
    // The page draws the menus. On macOS copy, paste and quit work only through a native one.
    const roles = process.platform === 'darwin' ? (['appMenu', 'editMenu', 'windowMenu'] as const) : undefined
    Menu.setApplicationMenu(roles ? Menu.buildFromTemplate(roles.map((role) => ({ role }))) : null)
    window = createWindow(host).on('closed', () => (window = undefined))
  })
}

// The lock is on this folder, so there is one instance for each home folder on each computer.
app.setPath('userData', join(profileFolder(), 'electron'))
registerScheme()
if (app.requestSingleInstanceLock({ job: jobArgument() ?? null })) run(jobArgument())
else app.quit()
