import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { Worker } from 'node:worker_threads'

/** The package refers to itself by name, so this holds in the sources, in the build and in an install. */
const ROOT = dirname(createRequire(import.meta.url).resolve('nestwright/package.json'))

export function packageFile(...path: string[]): string {
  return join(ROOT, ...path)
}

/** A worker's built script. `src/main/workers/NAME.worker.ts` is built to this by its name alone. */
export function workerScript(name: string): string {
  return packageFile('out', 'main', `${name}.worker.js`)
}

export function startWorker(script: string): Worker {
  // A worker inherits Node's flags, and with this one, which goes with `node -e`, it refuses to load a file.
  const evaluating = process.execArgv.some((flag) => flag.startsWith('--input-type'))
  return new Worker(script, { execArgv: evaluating ? [] : undefined })
}
