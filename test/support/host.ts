import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { onTestFinished } from 'vitest'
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
  return { ...process.env, HOME: planner.user, USERPROFILE: planner.user, NESTWRIGHT_HOME: planner.home }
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
