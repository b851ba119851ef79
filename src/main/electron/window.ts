import { BrowserWindow, type IpcMainEvent, type WebContents } from 'electron'
import type { Host } from '../host'
import type { Connection } from '../host/connection'
import type { Desktop } from '../host/desktop'
import { packageFile } from '../package-files'
import { CHANNELS } from './channels'
import { offerContextMenu, offerZoomKeys } from './habits'
import { NativeDesktop } from './native-desktop'
import { PAGE } from './session'

export function createWindow(host: Host): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Nestwright',
    width: 1366,
    height: 768,
    minWidth: 1024,
    minHeight: 600,
    show: false,
    icon: packageFile('resources', 'icons', 'icon.png'),
    webPreferences: {
      preload: packageFile('out', 'preload', 'index.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      spellcheck: false
    }
  })
  const { webContents } = window
  const desktop = new NativeDesktop(window)
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  webContents.on('will-navigate', (event) => {
    if (event.url !== PAGE) event.preventDefault()
  })
  webContents.on('will-prevent-unload', (event) => {
    // Preventing this event lets the page go.
    if (desktop.confirm('This job has changes that are not saved.', 'Close without saving')) event.preventDefault()
  })
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return
    host.log.write(`The window failed: ${reason}`)
    if (desktop.confirm('The window has failed. Reopening it offers your unsaved work.', 'Reopen')) webContents.reload()
    else window.destroy()
  })
  attach(host, webContents, desktop)
  closeAfterExports(window, host)
  offerContextMenu(window)
  offerZoomKeys(webContents)
  window.once('ready-to-show', () => {
    window.maximize()
    window.show()
  })
  void window.loadURL(PAGE)
  return window
}

/** Should an export fail meanwhile, the window stays open, since it shows why. */
function closeAfterExports(window: BrowserWindow, host: Host): void {
  let waiting = false
  window.on('close', async (event) => {
    if (!host.exports.any) return
    event.preventDefault()
    if (waiting) return
    waiting = true
    window.setTitle('Closing when the export is done – Nestwright')
    const succeeded = await host.exports.finished()
    waiting = false
    if (window.isDestroyed()) return
    window.setTitle(window.webContents.getTitle())
    if (succeeded) window.close()
  })
}

/** Each load of the page is a connection of its own, and only the page itself is heard. */
function attach(host: Host, contents: WebContents, desktop: Desktop): void {
  let current: Connection | undefined
  const isFromPage = ({ senderFrame }: IpcMainEvent): boolean =>
    senderFrame?.parent === null && senderFrame.url.startsWith(PAGE)
  const disconnect = (): void => {
    current?.close()
    current = undefined
  }
  contents.ipc.on(CHANNELS.connect, (event) => {
    if (!isFromPage(event)) return
    disconnect()
    const connection = host.connect((message) => {
      if (current === connection) contents.send(CHANNELS.message, JSON.stringify(message))
    }, desktop)
    current = connection
  })
  contents.ipc.on(CHANNELS.message, (event, text: unknown) => {
    if (isFromPage(event)) current?.receive(text)
  })
  contents.on('render-process-gone', disconnect).on('destroyed', disconnect)
}
