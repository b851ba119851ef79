import { realpath } from 'node:fs/promises'
import { dirname } from 'node:path'
import { InputError } from '../../model/input-error'
import type { LibraryResults } from '../api'
import { LIBRARY_ARGUMENTS } from '../api/arguments'
import type { Library } from '../library'
import { LIBRARY_EXTENSION } from '../library/names'
import type { ChosenPlaces } from './chosen-places'
import type { Handlers } from './connection'
import type { Desktop } from './desktop'

const BACKUPS = { name: 'Nestwright library', extensions: [LIBRARY_EXTENSION] }

export function libraryHandlers(library: Library): Handlers<keyof LibraryResults> {
  const names = Object.keys(LIBRARY_ARGUMENTS) as (keyof LibraryResults)[]
  const handlers = names.map((name) => [name, async (argument: never) => (await library.ready()).call(name, argument)])
  return Object.fromEntries(handlers) as Handlers<keyof LibraryResults>
}

export function backupHandlers(
  library: Library,
  desktop: Desktop,
  places: ChosenPlaces
): Handlers<'backUpLibrary' | 'restoreLibrary'> {
  const pick = async (mode: 'open' | 'save', title: string, name?: string): Promise<string | undefined> => {
    const path = await desktop.pick({ mode, title, name, type: BACKUPS, folder: (await places.read()).backupFolder })
    if (path === undefined) return undefined
    const [chosen, inUse] = await Promise.all([path, library.path].map((file) => realpath(file).catch(() => file)))
    if (chosen === inUse)
      throw new InputError(path, undefined, 'this is the library that is in use; choose another file')
    await places.change(() => ({ backupFolder: dirname(path) }))
    return path
  }
  return {
    async backUpLibrary() {
      const day = new Date().toISOString().split('T')[0]
      const path = await pick('save', 'Back up the library', `Nestwright library ${day}.${LIBRARY_EXTENSION}`)
      if (path === undefined) return undefined
      await (await library.ready()).call('backUp', path)
      return { path }
    },
    async restoreLibrary() {
      const path = await pick('open', 'Restore the library from a backup')
      return path === undefined ? undefined : { path, keptAs: await (await library.ready()).call('restore', path) }
    }
  }
}
