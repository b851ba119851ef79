import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { isAbsolute, join, resolve } from 'node:path'
import { InputError } from '../../model/input-error'
import type { Checked, Results } from '../api'
import type { FolderListing, PickRequest } from '../api/messages'
import { diskError, isFolder, makeFolder } from '../files/disk'
import type { Send } from './connection'
import type { Desktop } from './desktop'
import { hasExtension, withExtension } from './file-names'
import { documentsFolder, listFolder } from './folder-listing'

const FILE_MANAGERS: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' }

interface OpenDialog {
  readonly request: PickRequest
  settle(path: string | undefined): void
}

/** For a window in a browser, where the page draws the file dialog. It sees folders only while one is open. */
export class PageDesktop implements Desktop {
  private dialog?: OpenDialog

  constructor(private readonly send: Send) {}

  async pick(wanted: PickRequest): Promise<string | undefined> {
    const folder = wanted.folder && (await isFolder(wanted.folder)) ? wanted.folder : await documentsFolder()
    if (this.dialog) return undefined
    const request = { ...wanted, folder }
    return new Promise((settle) => {
      this.dialog = { request, settle }
      this.send({ kind: 'pick', request })
    })
  }

  async showFolder(folder: string): Promise<void> {
    const child = spawn(FILE_MANAGERS[process.platform] ?? 'xdg-open', [folder], { stdio: 'ignore', detached: true })
    child.unref()
    await once(child, 'spawn').catch(() => {
      throw new InputError(folder, undefined, 'this computer has no file manager to show it in')
    })
  }

  list(folder: string): Promise<FolderListing> {
    const { type } = this.request()
    return listFolder(wholePath(folder), type?.extensions ?? [])
  }

  async answer(answer: Checked<'answerPick'>): Promise<Results['answerPick']> {
    const request = this.request()
    const path = answer ? await pathOf(request, wholePath(answer.folder), answer.name?.trim() ?? '') : undefined
    if (path !== undefined && request.mode === 'save' && !answer?.replace && existsSync(path)) return 'exists'
    this.close(path)
    return 'taken'
  }

  close(path?: string): void {
    this.dialog?.settle(path)
    this.dialog = undefined
  }

  private request(): PickRequest {
    if (!this.dialog) throw new InputError(undefined, undefined, 'no file dialog is open')
    return this.dialog.request
  }
}

function wholePath(folder: string): string {
  if (!isAbsolute(folder)) throw new InputError(folder, undefined, "give the folder's whole path")
  return resolve(folder)
}

async function pathOf({ mode, type }: PickRequest, folder: string, name: string): Promise<string> {
  if (!(await isFolder(folder))) throw new InputError(folder, undefined, 'there is no such folder')
  if (/[\\/\p{Cc}]|^\./u.test(name) || (process.platform === 'win32' && /[:*?"<>|]/.test(name))) {
    throw new InputError(name, undefined, 'a name cannot start with a dot, or hold a slash or other reserved character')
  }
  const path = join(folder, name)
  if (mode === 'folder') {
    await makeFolder(path).catch((error: unknown) => {
      throw diskError(path, 'written', error)
    })
    return path
  }
  if (!name || !type) throw new InputError(undefined, undefined, 'give a file name')
  const file = mode === 'open' && hasExtension(name, type.extensions) ? path : withExtension(path, type.extensions[0])
  if (mode === 'open' && !existsSync(file)) throw new InputError(name, undefined, `there is no such ${type.name} here`)
  return file
}
