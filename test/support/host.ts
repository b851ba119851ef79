import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readdirSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
import { LOG_NAME } from '../../src/main/host/log'
import { CLI, scratchFolder } from './cli'

export { connect } from './socket'

/** A planner's folders: `home` is NESTWRIGHT_HOME, and `documents` is where the file dialogs start. */
export function newPlanner() {
  const user = scratchFolder()
  const planner = { user, home: join(user, '.nestwright'), documents: join(user, 'Documents') }
  mkdirSync(planner.documents)
  return planner
}

export function environmentOf(planner) {
  return { ...process.env, ...variablesOf(planner) }
}

export function variablesOf({ user, home, library = '' }) {
  const data = join(user, '.data')
  return {
    HOME: user,
    USERPROFILE: user,
    XDG_DATA_HOME: data,
    LOCALAPPDATA: data,
    NESTWRIGHT_HOME: home,
    NESTWRIGHT_LIBRARY: library
  }
}

/** Where the planner's computer keeps its autosaves, recent places and log, once a window has started. */
export function localFolderOf({ user }) {
  const log = readdirSync(user, { recursive: true, encoding: 'utf8' }).find((path) => basename(path) === LOG_NAME)
  if (!log) throw new Error('No window has started for this planner.')
  return join(user, dirname(dirname(log)))
}

/** Runs the built `nestwright open --no-window` until the test ends. Pass `planner` again for a second start. */
export async function startHost({
  planner = newPlanner(),
  args = [] as string[],
  node = [process.execPath],
  env = {}
} = {}) {
  const child = spawn(node[0], [...node.slice(1), CLI, 'open', '--no-window', ...args], {
    cwd: planner.user,
    env: { ...environmentOf(planner), ...env }
  })
  let said = ''
  child.stderr.on('data', (text) => (said += text))
  const ended = once(child, 'close')
  const kill = async (signal: NodeJS.Signals = 'SIGKILL') => {
    child.kill(signal)
    return (await ended)[0]
  }
  onTestFinished(async () => void (await kill()))
  const [address] = await Promise.race([once(createInterface(child.stdout), 'line'), ended.then(() => [undefined])])
  if (!address) throw new Error(`the host did not start: ${said}`)
  return { ...planner, planner, address: address as string, pid: child.pid!, kill, said: () => said }
}
