// Takes the place of the module `electron` beside a packaged app. The page's messages are the lines of standard input
// and output, every dialog takes what it suggests, and the end of the input closes the window.
import { EventEmitter } from 'node:events'
import { createInterface } from 'node:readline'

const nothing = () => undefined
const ignoring = (...names) => Object.fromEntries(names.map((name) => [name, nothing]))
let serve

// A packaged Electron is given no script.
process.argv.splice(1, 1)

export const app = Object.assign(new EventEmitter(), {
  setPath: nothing,
  getPath: () => process.cwd(),
  requestSingleInstanceLock: () => true,
  whenReady: async () => undefined,
  quit: () => app.emit('will-quit', { preventDefault: nothing }),
  exit: () => process.exit()
})

export class BrowserWindow extends EventEmitter {
  webContents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    setWindowOpenHandler: nothing,
    send: (_channel, text) => console.log(text)
  })

  async loadURL(url) {
    const page = await (await serve({ url })).text()
    const script = await serve({ url: new URL(/<script[^>]* src="([^"]+)"/.exec(page)[1], url).href })
    if (!script.ok) throw new Error("the page's script is not packaged")
    const fromPage = (channel, text) => this.webContents.ipc.emit(channel, { senderFrame: { parent: null, url } }, text)
    fromPage('nestwright:connect')
    fromPage('nestwright:message', JSON.stringify({ kind: 'call', id: -1, name: 'start' }))
    for await (const line of createInterface(process.stdin)) fromPage('nestwright:message', line)
    this.webContents.emit('destroyed')
    app.emit('window-all-closed')
  }
}

export const dialog = {
  showSaveDialog: async (_window, { defaultPath }) => ({ filePath: defaultPath }),
  showOpenDialog: async (_window, { defaultPath }) => ({ filePaths: [defaultPath] })
}
export const Menu = ignoring('setApplicationMenu', 'buildFromTemplate')
export const protocol = ignoring('registerSchemesAsPrivileged')
export const shell = { openPath: async () => '' }
export const session = {
  defaultSession: {
    protocol: { handle: (_scheme, handler) => (serve = handler) },
    webRequest: ignoring('onBeforeRequest'),
    ...ignoring('setPermissionRequestHandler', 'setPermissionCheckHandler'),
    ...ignoring('setSpellCheckerLanguages', 'setSpellCheckerEnabled')
  }
}
