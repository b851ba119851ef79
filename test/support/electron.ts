import { mkdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { _electron } from 'playwright-core'
import { findElectron, ROOT_FLAGS } from '../../src/cli/loopback/programs'
import { packageFile } from '../../src/main/package-files'
import { environmentOf } from './host'

/** The window in real Electron. No test can drive a native dialog, so those wait for `pick` instead. */
export async function launchElectron(planner, args: string[], flags: string[]) {
  const executablePath = findElectron()
  if (!executablePath) throw new Error('Electron\'s binary is not installed. Run "node scripts/install.js --electron".')
  const application = await _electron.launch({
    executablePath,
    args: [...ROOT_FLAGS, '--enable-unsafe-swiftshader', ...flags, packageFile(), ...args],
    cwd: planner.user,
    env: environmentOf(planner)
  })
  await application.evaluate(({ app, dialog }, documents) => {
    const ask = (_window, options) => new Promise((answer) => (globalThis.openDialog = { options, answer }))
    app.setPath('documents', documents)
    Object.assign(dialog, { showOpenDialog: ask, showSaveDialog: ask, showMessageBoxSync: () => 0 })
  }, planner.documents)

  const pick = async ({ folder, name }: { folder?: string; name?: string }) => {
    const { defaultPath, properties } = await application.evaluate(async () => {
      while (!globalThis.openDialog) await new Promise((resolve) => setTimeout(resolve, 20))
      return globalThis.openDialog.options
    })
    const saving = properties.includes('showOverwriteConfirmation')
    const path = join(
      folder ?? (saving ? dirname(defaultPath) : defaultPath),
      name ?? (saving ? basename(defaultPath) : '')
    )
    if (properties.includes('openDirectory')) mkdirSync(path, { recursive: true })
    await application.evaluate((_electron, filePath) => {
      globalThis.openDialog.answer({ canceled: false, filePath, filePaths: [filePath] })
      globalThis.openDialog = undefined
    }, path)
  }
  return { application, page: await application.firstWindow(), pick }
}
