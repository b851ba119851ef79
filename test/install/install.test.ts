/** `npm run test:install`. It installs from the registry, and the git install takes what is committed. */
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import { packageFile } from '../../src/main/package-files'
import { launchBrowser } from '../support/browser'
import { scratchFolder } from '../support/cli'
import { connect, environmentOf, newPlanner } from '../support/host'
import { cloneRepository, run } from './support'

const SCRIPT = `
import { exportFiles, type Job, readJob, solve, verify, writeExports } from 'nestwright'
const job: Job = await readJob('drawings', { quantity: 2 })
const plan = await solve(job, { seconds: 1 })
// @ts-expect-error The declarations are real types.
plan.summary.waste satisfies string
await writeExports('scripted', await exportFiles(job, plan, { formats: ['gcode', 'pdf'] }))
console.log(JSON.stringify([verify(job, plan), plan.unplaced]))
`

const PUNCH_INSTANCE = {
  sheets: [{ Width: 2000, Height: 1000, Quantity: 20, 'Safety margin': 6 }],
  items: [317, 411, 523, 689].map((Width) => ({ Width, Height: 1000 - Width, Quantity: 5, 'Left margin': 20 }))
}

const SOURCES = {
  'npm pack': () => {
    const folder = scratchFolder()
    run(packageFile(), 'npm', 'pack', '--pack-destination', folder)
    return join(folder, readdirSync(folder)[0])
  },
  git: () => `git+${pathToFileURL(cloneRepository())}`
}

async function expectWindow(cli: string) {
  const host = spawn(cli, ['open', '--no-window'], { env: environmentOf(newPlanner()) })
  onTestFinished(() => void host.kill('SIGKILL'))
  const address = String((await once(host.stdout, 'data'))[0]).trim()
  const { api } = await connect(address)
  expect(await api.start()).toMatchObject({ notices: [] })
  expect(await api.listMachines()).not.toEqual([])
  const browser = await launchBrowser()
  onTestFinished(() => browser.close())
  const page = await browser.newPage()
  await page.goto(address)
  await page
    .getByRole('button', { name: /sample/i })
    .first()
    .waitFor()
}

test.each(Object.entries(SOURCES))(
  'an install from %s nests, runs a typed script and serves the window',
  async (_, source) => {
    const shop = scratchFolder()
    writeFileSync(join(shop, 'package.json'), '{ "type": "module" }')
    run(shop, 'npm', 'install', '--no-audit', '--no-fund', source())
    const installed = join(shop, 'node_modules', 'nestwright')
    const cli = join(shop, 'node_modules', '.bin', 'nestwright')

    const drawings = join(shop, 'drawings')
    cpSync(join(installed, 'resources', 'sample'), drawings, { recursive: true })
    for (const name of readdirSync(drawings)) if (!name.endsWith('.dxf')) rmSync(join(drawings, name))
    run(shop, cli, 'nest', 'drawings', '--out', 'laser', '--time', '2', '--export', 'dxf,svg,gcode,pdf,csv')
    run(shop, cli, 'check', 'laser/job.json', 'laser/plan.json')

    writeFileSync(join(shop, 'punch.txt'), JSON.stringify(PUNCH_INSTANCE))
    run(shop, cli, 'nest', 'punch.txt', '--out', 'punch', '--time', '2')
    run(shop, cli, 'check', 'punch.txt', 'punch/plan.json')

    writeFileSync(join(shop, 'script.ts'), SCRIPT)
    const compiler = packageFile('node_modules', 'typescript', 'bin', 'tsc')
    run(shop, process.execPath, compiler, '--strict', '--module', 'nodenext', '--target', 'es2023', 'script.ts')
    expect(JSON.parse(run(shop, process.execPath, 'script.js'))).toEqual([[], []])
    expect(readdirSync(join(shop, 'scripted'))).toEqual(expect.arrayContaining(['report.pdf', 'sheet-01.nc']))
    expect(run(shop, process.execPath, '-p', "require('nestwright/schemas/plan.json').title")).toContain(
      'Nestwright plan'
    )
    await expectWindow(cli)
  }
)

test('in a fresh clone, npm start alone installs, builds and serves', async () => {
  const env = {
    ...process.env,
    NESTWRIGHT_HOME: scratchFolder(),
    XDG_DATA_HOME: scratchFolder(),
    ELECTRON_SKIP_BINARY_DOWNLOAD: '1'
  }
  const npm = spawn('npm', ['start', '--silent', '--', '--no-window'], { cwd: cloneRepository(), env, detached: true })
  onTestFinished(() => void process.kill(-npm.pid!, 'SIGKILL'))
  for await (const line of createInterface(npm.stdout)) {
    if (line.startsWith('http')) return expect((await (await connect(line)).api.sampleJob()).job.parts).toHaveLength(12)
  }
  throw new Error('npm start ended without printing an address')
})
