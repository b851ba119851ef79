import { InputError, messageOf } from '../../model/input-error'
import { codeOf } from '../files/disk'
import { absentLibrary } from './absent'
import { type LibraryCalls, libraryCalls } from './calls'
import { isDamage, libraryError } from './faults'
import { LibraryFile } from './library-file'

export interface Opening {
  readonly created?: boolean
  /** What is wrong with the file. Nothing was opened. */
  readonly damage?: string
  /** Why an empty library that takes no changes stands in for the file. */
  readonly refusal?: string
}

export interface LibraryThreadCalls extends LibraryCalls {
  open(path: string): Promise<Opening>
  backUp(target: string): Promise<void>
  restore(source: string): Promise<string>
}

/** What the library's thread does. `open` comes first, and calls come one at a time. */
export class LibraryService {
  private path = ''
  private refusal?: string
  private calls?: Omit<LibraryThreadCalls, 'open'>

  async answer(name: keyof LibraryThreadCalls, argument: unknown): Promise<unknown> {
    if (name === 'open') return this.open(String(argument))
    if (this.refusal && (name === 'backUp' || name === 'restore')) throw this.unavailable()
    if (!this.calls) return absentLibrary()[name as keyof LibraryCalls] ?? Promise.reject(this.unavailable())
    try {
      return await this.calls[name](argument as never)
    } catch (error) {
      throw this.refusal && codeOf(error) === 'SQLITE_READONLY' ? this.unavailable() : libraryError(this.path, error)
    }
  }

  private async open(path: string): Promise<Opening> {
    this.path = path
    try {
      return { created: (await this.use(path)).created }
    } catch (error) {
      if (isDamage(error)) return { damage: messageOf(error) }
      const known = libraryError(path, error)
      this.refusal =
        known instanceof InputError
          ? known.message
          : `${path}: cannot be opened: ${messageOf(error).split(/\.?\r?\n/)[0]}`
      // The planner can still import, nest, save and export.
      const standIn = await this.use(':memory:').catch(() => undefined)
      standIn?.database.script('PRAGMA query_only = ON')
      return { refusal: this.unavailable().message }
    }
  }

  private async use(path: string): Promise<LibraryFile> {
    const file = new LibraryFile(path)
    await file.open()
    this.calls = {
      ...libraryCalls(file.database),
      backUp: (target) => file.backUp(target),
      restore: (source) => file.restore(source)
    }
    return file
  }

  private unavailable(): InputError {
    return new InputError(undefined, undefined, `The library is not available. ${this.refusal}.`)
  }
}
