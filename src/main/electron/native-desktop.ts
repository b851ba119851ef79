import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { app, type BrowserWindow, dialog, type FileFilter, shell } from 'electron'
import { InputError } from '../../model/input-error'
import type { PickRequest } from '../api/messages'
import type { Desktop } from '../host/desktop'
import { withExtension } from '../host/file-names'
import { documentsFolder } from '../host/folder-listing'

/** Windows has no path for Documents while they are redirected to a server that is gone, and Electron then throws. */
async function startingFolder(): Promise<string> {
  try {
    return app.getPath('documents')
  } catch {
    return documentsFolder()
  }
}

export class NativeDesktop implements Desktop {
  constructor(private readonly window: BrowserWindow) {}

  async pick({ mode, title, folder: wanted, name = '', type }: PickRequest): Promise<string | undefined> {
    const folder = wanted ?? (await startingFolder())
    const filters = type ? [{ name: type.name, extensions: [...type.extensions] }] : []
    if (mode === 'save') return this.pickToSave(title, join(folder, name), filters)
    const { canceled, filePaths } = await dialog.showOpenDialog(this.window, {
      title,
      filters,
      defaultPath: folder,
      properties: mode === 'open' ? ['openFile'] : ['openDirectory', 'createDirectory']
    })
    return canceled ? undefined : filePaths[0]
  }

  async showFolder(folder: string): Promise<void> {
    const failure = await shell.openPath(folder)
    if (failure) throw new InputError(folder, undefined, failure)
  }

  /** Cancel is the default, and what Escape gives. */
  confirm(message: string, action: string): boolean {
    const buttons = [action, 'Cancel']
    return (
      dialog.showMessageBoxSync(this.window, { type: 'warning', message, buttons, defaultId: 1, cancelId: 1 }) === 0
    )
  }

  private async pickToSave(title: string, defaultPath: string, filters: FileFilter[]): Promise<string | undefined> {
    const { canceled, filePath } = await dialog.showSaveDialog(this.window, {
      title,
      filters,
      defaultPath,
      properties: ['createDirectory', 'showOverwriteConfirmation']
    })
    if (canceled) return undefined
    // Linux adds no extension, so its dialog has not asked about the file that we would replace.
    const path = withExtension(filePath, filters[0].extensions[0])
    const unasked = path !== filePath && existsSync(path)
    return unasked && !this.confirm(`“${basename(path)}” already exists. Replace it?`, 'Replace') ? undefined : path
  }
}
