import { type ChildProcess, spawnSync } from 'node:child_process'

/** On Windows a child's own children outlive it. Electron's would keep its profile locked, and the test run waiting. */
export function killTree(child: ChildProcess): void {
  if (child.exitCode !== null || child.signalCode !== null) return
  if (process.platform === 'win32') spawnSync('taskkill', ['/PID', String(child.pid), '/T', '/F'])
  else child.kill('SIGKILL')
}
