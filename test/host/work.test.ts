import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, test } from 'vitest'
import { EXPORT_FORMATS } from '../../src/formats/export-options'
import { packageFile } from '../../src/main/package-files'
import { verify } from '../../src/model/verify'
import { scratchFolder } from '../support/cli'
import { laserJob, plate } from '../support/jobs'
import { hostAndApi } from './support'

const SPIED_NODE = [process.execPath, '--require', join(import.meta.dirname, 'network-spy.cjs')]

const sample = (name: string) => ({ name, bytes: readFileSync(packageFile('resources', 'sample', name)) })
const networkUse = (said: string) => said.split('\n').filter((line) => line.startsWith('network:'))

test('from import to release, the host only ever listens on loopback', async () => {
  const { api, said } = await hostAndApi({ node: SPIED_NODE })
  await api.start()
  const files = [sample('door.dxf'), { name: 'empty.dxf', bytes: new Uint8Array() }]
  const counts: number[] = []
  const readings = await api.importDxf({ files }, { onProgress: ({ done }) => counts.push(done) })
  expect(readings).toMatchObject([{ parts: [{}] }, { problem: { kind: 'unreadable' } }])
  expect(counts[0]).toBe(1)
  expect((await api.readOrderTable(sample('order.csv'))).rows.length).toBeGreaterThan(12)

  const { job: cabinet } = await api.readJob(sample('cabinet.nestwright'))
  const job = { ...cabinet, kits: [], parts: cabinet.parts.slice(0, 3).map((part) => ({ ...part, quantity: 1 })) }
  const stop = new AbortController()
  const { plan } = await api.nest({ job, seconds: 600 }, { onProgress: () => stop.abort(), signal: stop.signal })
  expect([verify(job, plan), plan.unplaced]).toEqual([[], []])
  expect((await api.playback({ job, plan, sheet: 0 })).totals).toBeDefined()
  await expect(api.playback({ job, plan, sheet: 99 })).rejects.toThrow('no layout 100')
  expect((await api.exportPlan({ job, plan, formats: [...EXPORT_FORMATS] }))?.files).toContain('report.pdf')
  await api.saveJob({ job, plan })
  await api.release({ job, plan })
  expect(networkUse(said())).toEqual(['network: listen 127.0.0.1', 'network: lookup 127.0.0.1'])
})

test('a script reads, solves, verifies and exports, with no use of the network', () => {
  const script = `
    import { exportFiles, readJob, solve, verify } from '${pathToFileURL(packageFile('out', 'main', 'scripting.js'))}'
    const job = await readJob(process.argv[1], { process: 'punch', quantity: 3 })
    const plan = await solve(job, { iterations: 1, threads: 1 })
    const files = await exportFiles(job, plan, { formats: ['dxf'] })
    console.log(JSON.stringify([verify(job, plan), plan.sheets[0].placements.length, files.map((file) => file.name)]))`
  const args = [
    ...SPIED_NODE.slice(1),
    '--input-type=module',
    '-e',
    script,
    packageFile('resources', 'sample', 'floor.dxf')
  ]
  const { stdout, stderr } = spawnSync(SPIED_NODE[0], args, { encoding: 'utf8', cwd: scratchFolder() })
  expect(stderr).toBe('')
  expect(JSON.parse(stdout)).toEqual([[], 3, ['sheet-01.dxf']])
})

test('the trade-off streams its front, and Stop keeps it', async () => {
  const { api } = await hostAndApi()
  const job = laserJob([plate('p', 30, 20, { quantity: 4 })], [{ kind: 'coil', id: 'coil', height: 70 }])
  const stop = new AbortController()
  const front = await api.tradeoff(
    { job, seconds: 5, threads: 1 },
    { onProgress: () => stop.abort(), signal: stop.signal }
  )
  expect([stop.signal.aborted, verify(job, front[0].plan)]).toEqual([true, []])
  expect((await api.start()).methods).toContainEqual(expect.objectContaining({ name: 'auto', process: 'punch' }))
})
