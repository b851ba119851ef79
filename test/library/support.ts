import { join } from 'node:path'
import { ARGUMENTS } from '../../src/main/api/arguments'
import { libraryCalls } from '../../src/main/library/calls'
import { LibraryFile } from '../../src/main/library/library-file'
import { parsePlan } from '../../src/model/parse'
import { scratchFolder } from '../support/cli'

/** A library on this thread. Its calls check their arguments as the host does. */
export async function openLibrary(path = join(scratchFolder(), 'library.sqlite')) {
  const file = new LibraryFile(path)
  await file.open()
  const calls = Object.entries(libraryCalls(file.database)).map(([name, call]) => [
    name,
    (argument) => call(ARGUMENTS[name].parse(argument) as never)
  ])
  return { ...Object.fromEntries(calls), file, path }
}

export function planOf(...sheets) {
  return parsePlan({ format: 'nestwright-plan', version: 1, sheets })
}
