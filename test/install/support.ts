import { execFileSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageFile } from '../../src/main/package-files'
import { scratchFolder } from '../support/cli'

export function run(cwd: string, program: string, ...args: string[]) {
  return execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' })
}

export function cloneRepository() {
  const clone = scratchFolder()
  run(packageFile(), 'git', 'clone', '--quiet', '.', clone)
  return clone
}

/** The path of a Node of that major version: this one, or else one from the registry for the length of the test. */
export function nodeOfVersion(major: number) {
  if (process.versions.node.startsWith(`${major}.`)) return process.execPath
  const folder = scratchFolder()
  writeFileSync(join(folder, 'package.json'), '{}')
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', `node@${major}`)
  return join(folder, 'node_modules', 'node', 'bin', 'node')
}
