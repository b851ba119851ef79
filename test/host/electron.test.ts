/** Our side of Electron, against a stand-in for its module. `npm run test:electron` is what tries the real one. */
import { EventEmitter } from 'node:events'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Client } from '../../src/renderer/host/client'
import { newPlanner } from '../support/host'
import { plannedJob } from './support'

const PAGE = 'nestwright://window/'

function standIn(documents: string) {
  const ipcRenderer = Object.assign(new EventEmitter(), {
    frame: { parent: null as unknown, url: PAGE },
    send: (channel, text) => contents.ipc.emit(channel, { senderFrame: ipcRenderer.frame }, text)
  })
  const contents = Object.assign(new EventEmitter(), {
    ipc: new EventEmitter(),
    setWindowOpenHandler: vi.fn(),
    send: vi.fn((channel, text) => ipcRenderer.emit(channel, {}, text))
  })
  const spies = (...names: string[]) => Object.fromEntries(names.map((name) => [name, vi.fn()]))
  const window = Object.assign(new EventEmitter(), {
    webContents: contents,
    ...spies('loadURL', 'focus', 'isMinimized')
  })
  const defaultSession = {
    protocol: spies('handle'),
    webRequest: spies('onBeforeRequest'),
    ...spies(
      'setPermissionRequestHandler',
      'setPermissionCheckHandler',
      'setSpellCheckerLanguages',
      'setSpellCheckerEnabled'
    )
  }
  const app = {
    ...spies('setPath', 'exit'),
    getPath: () => documents,
    whenReady: async () => {},
    requestSingleInstanceLock: () => true
  }
  const electron = {
    app: Object.assign(new EventEmitter(), app),
    BrowserWindow: vi.fn(function () {
      return window
    }),
    Menu: spies('setApplicationMenu', 'buildFromTemplate'),
    contextBridge: spies('exposeInMainWorld'),
    dialog: spies('showSaveDialog', 'showMessageBoxSync'),
    protocol: spies('registerSchemesAsPrivileged'),
    session: { defaultSession },
    ipcRenderer
  }
  return { ...electron, electron, window, contents, defaultSession }
}

async function startApplication() {
  const { home, documents } = newPlanner()
  const fake = standIn(documents)
  vi.resetModules()
  vi.stubEnv('NESTWRIGHT_HOME', home)
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['nestwright'])
  vi.doMock('electron', () => fake.electron)
  await import('../../src/main')
  await import('../../src/preload')
  onTestFinished(async () => {
    fake.app.emit('will-quit', { preventDefault() {} })
    await expect.poll(() => fake.app.exit).toHaveBeenCalled()
  })
  const [, bridge] = fake.contextBridge.exposeInMainWorld.mock.calls[0]
  const client = new Client((onText) => {
    bridge.listen(onText)
    return bridge.send
  })
  return { ...fake, client, bridge, documents }
}

function prevents(emitter: EventEmitter, name: string, facts = {}) {
  const event = { ...facts, preventDefault: vi.fn() }
  emitter.emit(name, event)
  return event.preventDefault.mock.calls.length > 0
}

test('the window is isolated, sandboxed, without Node, and can load only the built page', async () => {
  const { BrowserWindow, window, contents, defaultSession, bridge } = await startApplication()
  const webPreferences = { contextIsolation: true, sandbox: true, nodeIntegration: false }
  expect(BrowserWindow.mock.calls).toMatchObject([[{ webPreferences }]])
  expect(window.loadURL).toHaveBeenCalledWith(PAGE)
  expect(Object.keys(bridge)).toEqual(['send', 'listen'])
  expect(contents.setWindowOpenHandler.mock.calls[0][0]()).toEqual({ action: 'deny' })
  expect(prevents(contents, 'will-navigate', { url: 'file:///dropped.dxf' })).toBe(true)
  expect(defaultSession.setPermissionCheckHandler.mock.calls[0][0](contents, 'media')).toBe(false)

  const decisions: unknown[] = []
  const [judge] = defaultSession.webRequest.onBeforeRequest.mock.calls[0]
  for (const url of [PAGE, 'https://shop.invalid/']) judge({ url }, ({ cancel }) => decisions.push(cancel))
  expect(decisions).toEqual([false, true])
  const [, serve] = defaultSession.protocol.handle.mock.calls[0]
  expect((await serve({ url: PAGE })).headers.get('content-security-policy')).toContain("script-src 'self'")
  expect((await serve({ url: `${PAGE}../main/cli.js` })).status).toBe(404)
})

test('the API works over IPC with checked arguments and native dialogs, and only for the page', async () => {
  const { client, dialog, documents, ipcRenderer, contents } = await startApplication()
  const { api } = client
  await expect(api.saveStock({ kind: 'coil', height: -1 })).rejects.toMatchObject({ place: 'height' })
  dialog.showSaveDialog.mockResolvedValue({ filePath: join(documents, 'order') })
  expect(await api.saveJob(plannedJob())).toEqual({ path: join(documents, 'order.nestwright') })
  dialog.showMessageBoxSync.mockReturnValue(1)
  expect(await api.saveJob(plannedJob())).toBeUndefined()
  expect(prevents(contents, 'will-prevent-unload')).toBe(false)
  dialog.showMessageBoxSync.mockReturnValue(0)
  expect(prevents(contents, 'will-prevent-unload')).toBe(true)

  const page = ipcRenderer.frame
  for (const frame of [
    { ...page, url: 'https://shop.invalid/' },
    { ...page, parent: page }
  ]) {
    ipcRenderer.frame = frame
    void api.saveStock({ kind: 'coil', height: 1 })
  }
  ipcRenderer.frame = page
  expect(await api.listStock()).toEqual([])
})

test('a job that a second instance was started with is offered to the open window', async () => {
  const { client, app, documents, window } = await startApplication()
  await client.api.start()
  const job = join(documents, 'order.nestwright')
  writeFileSync(job, JSON.stringify(plannedJob().job))
  const opened = new Promise((resolve) => (client.onOpened = resolve))
  app.emit('second-instance', {}, [], documents, { job })
  expect(await opened).toMatchObject({ path: job, job: { name: 'Frames' } })
  expect(window.focus).toHaveBeenCalled()
})
