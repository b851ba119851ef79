import { dirname, join } from 'node:path'

export const LIBRARY_EXTENSION = 'sqlite'

export function libraryPath(home: string): string {
  return join(home, `library.${LIBRARY_EXTENSION}`)
}

/** Beside the library, and dated to the millisecond so that it replaces nothing. */
export function datedPath(library: string, why: string): string {
  const time = new Date().toISOString().replace(/[:.]/g, '-')
  return join(dirname(library), `library-${why}-${time}.${LIBRARY_EXTENSION}`)
}
