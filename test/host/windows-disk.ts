/** `node:fs/promises` as it behaves on Windows, over a real folder that stands for a drive. */
import { readdirSync } from 'node:fs'
import type * as Fs from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'

export const disk = {
  root: '',
  /** Milliseconds. Pauses add to it, and take no time. */
  now: 0,
  /** Whether a virus scanner or a viewer has the path, or something in it, open. */
  holds: (_path: string): boolean => false
}

const refusal = (call: string, path: string) =>
  Object.assign(new Error(`EPERM: operation not permitted, ${call} '${path}'`), { code: 'EPERM' })

/** Names on the drive are found in any case. */
function stored(path: string): string {
  const whole = resolve(path)
  if (!disk.root || whole === disk.root || !whole.startsWith(disk.root)) return whole
  const folder = stored(dirname(whole))
  const name = basename(whole)
  return join(folder, namesIn(folder).find((each) => each.toLowerCase() === name.toLowerCase()) ?? name)
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder)
  } catch {
    return []
  }
}

export function asOnWindows(fs: typeof Fs) {
  const anyCase = ['stat', 'readFile', 'readdir', 'realpath', 'open'].map((name) => [
    name,
    (path, ...rest) => fs[name](stored(path), ...rest)
  ])
  return {
    ...fs,
    ...Object.fromEntries(anyCase),
    mkdir: (path, options) =>
      resolve(path) === disk.root ? Promise.reject(refusal('mkdir', path)) : fs.mkdir(stored(path), options),
    rename: (from, to) =>
      disk.holds(from) || disk.holds(to) ? Promise.reject(refusal('rename', from)) : fs.rename(stored(from), stored(to))
  }
}
