/** The app as electron-builder packs it, round a script in place of Electron's binary. It takes what is committed. */
import { execFileSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { copyFileSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { expect, onTestFinished, test } from 'vitest'
import { packageFile } from '../../src/main/package-files'
import { verify } from '../../src/model/verify'
import { Client } from '../../src/renderer/host/client'
import { blanksJob } from '../host/support'
import { openLibrary } from '../library/support'
import { scratchFolder } from '../support/cli'
import { environmentOf, newPlanner } from '../support/host'
import { cloneRepository, nodeOfVersion, run } from './support'

/** How @electron/fuses finds the fuses in a binary: a sentinel, their version and their number. */
const FUSE_WIRE = 'dL7pKGdnNz796PbbjQWNKmHXBZaB9tsX\x01\x09'
/** Loads what the readers and writers load only on demand. It runs in the packaged folder. */
const LOAD_EVERY_CHUNK = `
import { readdirSync } from 'node:fs'
for (const name of readdirSync('out/main/chunks')) await import('./out/main/chunks/' + name)`

function packageApplication(node: string) {
  const electronDist = scratchFolder()
  const binary = `#!/bin/sh\nexec "${node}" "$(dirname "$0")/resources/app/out/main/index.js" "$@"\n`
  writeFileSync(join(electronDist, 'electron'), `${binary}# ${FUSE_WIRE}111111111\n`, { mode: 0o755 })
  const clone = cloneRepository()
  execFileSync('npm', ['run', 'dist', '--', '--linux', 'dir', `--config.electronDist=${electronDist}`], {
    cwd: clone,
    env: { ...process.env, NO_UPDATE_NOTIFIER: '1' },
    encoding: 'utf8'
  })

  const installed = join(scratchFolder(), 'Programme für Bléch (x86)')
  const unpacked = readdirSync(join(clone, 'dist')).find((name) => name.endsWith('-unpacked'))!
  renameSync(join(clone, 'dist', unpacked), installed)
  rmSync(clone, { recursive: true })
  const standIn = join(installed, 'node_modules', 'electron')
  mkdirSync(standIn, { recursive: true })
  writeFileSync(join(standIn, 'package.json'), '{ "type": "module", "main": "index.js" }')
  copyFileSync(join(import.meta.dirname, 'electron-stand-in.js'), join(standIn, 'index.js'))
  return installed
}

function start(binary: string) {
  const planner = newPlanner()
  const env = { ...environmentOf(planner), NESTWRIGHT_HOME: join(planner.user, 'Bibliothèque de l’atelier') }
  const child = spawn(binary, [], { cwd: planner.documents, env, stdio: ['pipe', 'pipe', 'inherit'] })
  onTestFinished(() => void child.kill('SIGKILL'))
  const { api } = new Client((onText, onClose) => {
    createInterface(child.stdout).on('line', onText).on('close', onClose)
    return (text) => void child.stdin.write(`${text}\n`)
  })
  return { api, child, documents: planner.documents }
}

test.runIf(process.platform === 'linux')('npm run dist packs an app that works from wherever it is put', async () => {
  const node = nodeOfVersion(24)
  const installed = packageApplication(node)
  const binary = join(installed, 'nestwright')
  const app = join(installed, 'resources', 'app')
  const files = readdirSync(app, { recursive: true, encoding: 'utf8' })
  expect(files.filter((name) => /\.node$|libsql/.test(name))).toEqual([])
  expect(files).toEqual(expect.arrayContaining(['out/preload/index.cjs', 'out/main/licences/Packages.txt']))
  expect(readFileSync(binary, 'latin1'), 'it may not run as Node').toContain(`${FUSE_WIRE}0`)
  run(app, node, '--input-type=module', '--eval', LOAD_EVERY_CHUNK)
  run(packageFile(), 'npx', 'tsx', 'scripts/start-packaged.ts', binary)

  const { api, child, documents } = start(binary)
  expect(await api.start()).toMatchObject({ notices: [], firstStart: true })
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="90mm" height="90mm" viewBox="0 0 90 90"><circle cx="45" cy="45" r="40"/></svg>'
  const drawings = [
    { name: 'door.dxf', bytes: readFileSync(join(app, 'resources', 'sample', 'door.dxf')) },
    { name: 'disc.svg', bytes: Buffer.from(svg) }
  ]
  const readings = await api.importDxf({ files: drawings })
  expect(readings.map(({ parts }) => parts.length)).toEqual([1, 1])

  const { job } = await api.sampleJob()
  const { plan } = await api.nest({ job, seconds: 3, threads: 1 })
  expect([verify(job, plan), plan.unplaced]).toEqual([[], []])
  const blanks = await api.nest({ job: blanksJob(), seconds: 3, threads: 1, method: 'lexicographic' })
  expect([verify(blanksJob(), blanks.plan), blanks.troubles]).toEqual([[], []])

  const saved = (await api.saveJob({ job, plan }))!
  expect(await api.openJob(saved)).toMatchObject({ job: { name: job.name }, plan: { summary: plan.summary } })
  await api.saveParts({ parts: job.parts })
  const backup = (await api.backUpLibrary())!
  expect((await openLibrary(backup.path)).searchParts({}).total).toBe(job.parts.length)

  const exported = (await api.exportPlan({ job, plan, formats: ['gcode', 'dxf', 'svg', 'pdf', 'csv', 'xlsx'] }))!
  expect(readdirSync(exported.folder)).toEqual(expect.arrayContaining(['sheet-01.nc', 'report.pdf']))
  api.exportPlan({ job: { ...job, name: 'Last' }, plan, formats: ['gcode'] }).catch(() => undefined)
  child.stdin.end()
  expect(await once(child, 'exit')).toEqual([0, null])
  expect(readdirSync(join(documents, 'Last'))).toContain('sheet-01.nc')
})
