/** Our side of Electron, against a stand-in for its module. `npm run test:electron` is what tries the real one. */
import { EventEmitter } from 'node:events'
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Client } from '../../src/renderer/host/client'
import { newPlanner, variablesOf } from '../support/host'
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
    getTitle: () => 'Nestwright',
    zoom: 1,
    getZoomFactor: () => contents.zoom,
    setZoomFactor: (factor) => (contents.zoom = factor),
    send: vi.fn((channel, text) => ipcRenderer.emit(channel, {}, text))
  })
  const spies = (...names: string[]) => Object.fromEntries(names.map((name) => [name, vi.fn()]))
  const window = Object.assign(new EventEmitter(), {
    webContents: contents,
    ...spies('loadURL', 'focus', 'isMinimized', 'isDestroyed', 'setTitle', 'close')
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
    dialog: spies('showSaveDialog', 'showOpenDialog', 'showMessageBoxSync'),
    protocol: spies('registerSchemesAsPrivileged'),
    session: { defaultSession },
    ipcRenderer
  }
  return { ...electron, electron, window, contents, defaultSession }
}

async function startApplication() {
  const planner = newPlanner()
  const { documents } = planner
  const fake = standIn(documents)
  vi.resetModules()
  for (const [name, value] of Object.entries(variablesOf(planner))) vi.stubEnv(name, value)
  vi.spyOn(process, 'argv', 'get').mockReturnValue(['nestwright'])
  // env-paths keeps the user's folder from when it was first loaded, which on macOS decides the data folder.
  vi.doMock('env-paths', () => ({ default: () => ({ data: join(planner.user, '.data') }) }))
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
  return { ...fake, client, bridge, documents, planner }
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

test('when Windows has no path for Documents, Save, Export and Back up still ask where', async () => {
  const { client, app, dialog, documents } = await startApplication()
  app.getPath = () => {
    throw new Error("Failed to get 'documents' path")
  }
  dialog.showSaveDialog.mockImplementation(async (_window, { defaultPath }) => ({ filePath: defaultPath }))
  dialog.showOpenDialog.mockImplementation(async (_window, { defaultPath }) => ({ filePaths: [defaultPath] }))
  expect(await client.api.saveJob(plannedJob())).toEqual({ path: join(documents, 'Frames.nestwright') })
  expect(await client.api.chooseExportFolder()).toBe(documents)
  expect((await client.api.backUpLibrary())?.path).toContain(documents)
})

test('the profile, on which the single-instance lock is taken, is not in the library folder', async () => {
  const { client, app, planner } = await startApplication()
  await client.api.start()
  expect(app.setPath).toHaveBeenCalledWith('userData', expect.stringContaining(planner.user))
  expect(app.setPath).not.toHaveBeenCalledWith('userData', expect.stringContaining(planner.home))
})

test('closing waits for an export, and is called off if the export fails', async () => {
  const { client, dialog, documents, window } = await startApplication()
  dialog.showOpenDialog.mockResolvedValue({ filePaths: [documents] })
  const { job, plan } = plannedJob()
  const failing = client.api.exportPlan({ job: { ...job, edgeGap: 50 }, plan, formats: ['gcode'] })
  expect(prevents(window, 'close')).toBe(true)
  await expect(failing).rejects.toThrow()
  expect(window.close).not.toHaveBeenCalled()

  void client.api.exportPlan({ job, plan, formats: ['gcode'] })
  expect([prevents(window, 'close'), prevents(window, 'close')]).toEqual([true, true])
  await expect.poll(() => window.close).toHaveBeenCalledOnce()
  expect(readdirSync(join(documents, 'Frames'))).toContain('sheet-01.nc')
  expect(prevents(window, 'close')).toBe(false)
})

test('quitting waits for an export whose window has gone', async () => {
  const { client, app, contents, dialog, documents } = await startApplication()
  dialog.showOpenDialog.mockResolvedValue({ filePaths: [documents] })
  void client.api.exportPlan({ ...plannedJob(), formats: ['gcode'] })
  contents.emit('destroyed')
  const atExit = new Promise((resolve) => app.exit.mockImplementation(() => resolve(readdirSync(documents))))
  app.emit('will-quit', { preventDefault() {} })
  expect(await atExit).toEqual(['Frames'])
})

test('a field has a context menu with Paste, and the zoom keys step the zoom', async () => {
  const { contents, Menu } = await startApplication()
  const popup = vi.fn()
  Menu.buildFromTemplate.mockClear().mockReturnValue({ popup })
  for (const isEditable of [false, true])
    contents.emit('context-menu', {}, { isEditable, selectionText: '', editFlags: { canPaste: true } })
  expect(Menu.buildFromTemplate.mock.calls).toEqual([[expect.arrayContaining([{ role: 'paste', enabled: true }])]])
  expect(popup).toHaveBeenCalledOnce()

  const zoomAfter = (key: string, held = {}) => {
    contents.emit(
      'before-input-event',
      { preventDefault() {} },
      { type: 'keyDown', key, control: true, meta: true, ...held }
    )
    return contents.zoom
  }
  expect(['+', '=', '-', '0', '-'].map((key) => zoomAfter(key))).toEqual([1.1, 1.25, 1.1, 1, 0.9])
  expect([zoomAfter('+', { alt: true }), zoomAfter('+', { control: false, meta: false })]).toEqual([0.9, 0.9])
})
