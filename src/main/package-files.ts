import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'

/** The package refers to itself by name, so this holds in the sources, in the build and in an install. */
const ROOT = dirname(createRequire(import.meta.url).resolve('nestwright/package.json'))

export function packageFile(...path: string[]): string {
  return join(ROOT, ...path)
}

/** A worker's built script. `src/main/workers/NAME.worker.ts` is built to this by its name alone. */
export function workerScript(name: string): string {
  return packageFile('out', 'main', `${name}.worker.js`)
}
