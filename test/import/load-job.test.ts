import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { writeJobFile } from '../../src/formats/job-file'
import { netArea } from '../../src/geometry/shape'
import { importDxfFiles } from '../../src/main/files/import-files'
import { loadJob } from '../../src/main/files/load-job'
import { packageFile } from '../../src/main/package-files'
import { partGapOf } from '../../src/model/job'
import { nestwright, scratchFolder } from '../support/cli'
import { laserJob, plate as platePart, sheet } from '../support/jobs'
import { circle, dxf, PLATE, plate } from './draw'

const PLATE_FILE = dxf([plate()])
const DISCS_FILE = dxf([circle(0, 0, 20), circle(50, 0, 20)])
const SAVED = writeJobFile({ job: laserJob([platePart('a', 10, 10)], [sheet(500, 500)], { spacing: 3, edgeGap: 7 }) })

function folderWith(files) {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return (name = '') => join(folder, name)
}

const quantities = ({ job }) => Object.fromEntries(job.parts.map((part) => [part.id, part.quantity]))

describe('inputs', () => {
  test('a folder gives its DXF files by content, without backups, and each only once', async () => {
    const at = folderWith({
      'a.DXF': PLATE_FILE,
      'a.bak': PLATE_FILE,
      discs: DISCS_FILE,
      'notes.txt': 'rush',
      'more/a.dxf': PLATE_FILE
    })
    expect(quantities(await loadJob([at(), at('a.DXF'), at('more')], { quantity: 3 }))).toEqual({
      a: 3,
      discs: 6,
      'a (2)': 3
    })
  })

  test('the content decides, not the extension', async () => {
    const at = folderWith({
      'job.dxf': Buffer.from(`\ufeff${SAVED}`, 'utf16le'),
      'plate.csv': PLATE_FILE,
      'list.json': 'Name,W,H,Qty\na,5,5,4'
    })
    expect(quantities(await loadJob([at('job.dxf'), at('plate.csv'), at('list.json')]))).toEqual({
      a: 1,
      'a (2)': 4,
      plate: 1
    })
  })

  test('an order list finds its files, and those are not added again', async () => {
    const at = folderWith({
      'order.csv': 'Part;Qty\nDXF\\door;2\ndiscs.dxf;1',
      'dxf/Door.DXF': PLATE_FILE,
      'dxf/discs.dxf': DISCS_FILE
    })
    expect(quantities(await loadJob([at('order.csv'), at('dxf')]))).toEqual({ Door: 2, discs: 2 })
  })

  test('every refusal is named, and the rest is nested only on request', async () => {
    const at = folderWith({ 'good.dxf': PLATE_FILE, 'bad.dxf': '', 'worse.dxf': 'AC1027\0' })
    await expect(loadJob([at(), at('lost.dxf')])).rejects.toThrow(/lost\.dxf[^]*bad\.dxf[^]*worse\.dxf/)
    const loaded = await loadJob([at()], { skipRefused: true })
    expect([quantities(loaded), loaded.refused.length]).toEqual([{ good: 1 }, 2])
  })

  test('the sample job is its order list and DXF files', async () => {
    const [saved, listed] = await Promise.all(
      ['cabinet.nestwright', 'order.csv'].map((name) => loadJob([packageFile('resources', 'sample', name)]))
    )
    const facts = ({ job }) =>
      job.parts.map((part) => [part.name, part.quantity, part.thickness, netArea(part).toFixed(1), part.marks.length])
    expect(facts(listed)).toEqual(facts(saved))
    expect([listed.job.parts.length, listed.warnings]).toEqual([12, []])
  })
})

describe('settings', () => {
  const load = async (settings, name = 'a.dxf') =>
    (await loadJob([folderWith({ 'a.dxf': PLATE_FILE, job: SAVED })(name)], settings)).job

  test('a default kerf never widens a given spacing, and a given kerf widens the default spacing', async () => {
    expect(partGapOf(await load({ spacing: 0 }))).toBe(0)
    expect((await load({ kerf: 6 })).spacing).toBeGreaterThan(6)
  })

  test('on a punch-shear the spacing is the safety margin', async () => {
    expect(await load({ process: 'punch', spacing: 4 })).toMatchObject({
      edgeGap: 0,
      machine: { kerf: 0 },
      stock: [{ safetyMargin: 4 }]
    })
  })

  test('they override a saved job, and leave the rest of it', async () => {
    expect(await load({ coil: 900, spacing: 1 }, 'job')).toMatchObject({
      spacing: 1,
      edgeGap: 7,
      stock: [{ kind: 'coil', height: 900 }]
    })
  })
})

describe('importing on threads', () => {
  const files = Array.from({ length: 300 }, (_, index) => ({
    name: `${index}.dxf`,
    bytes: index % 100 === 7 ? Buffer.from('junk') : PLATE_FILE
  }))

  test('hundreds of files keep their order, and bad ones stop no others', async () => {
    const progress = []
    const readings = await importDxfFiles(files, { onProgress: (done) => progress.push(done) })
    expect(readings.map(({ file }) => file)).toEqual(files.map(({ name }) => name))
    expect(readings.filter(({ problem }) => problem).map(({ file }) => file)).toEqual(['7.dxf', '107.dxf', '207.dxf'])
    expect(progress).toEqual(files.map((_, index) => index + 1))
  })

  test('a file that ends its thread is refused alone', async () => {
    const readings = await importDxfFiles([{ name: 'broken.dxf', bytes: PLATE_FILE, options: null }, files[0]])
    expect(readings[0].problem?.message).toMatch(/^broken\.dxf: reading it failed/)
    expect(readings[1].parts).toHaveLength(1)
  })

  test('it can be stopped', async () => {
    const stop = new AbortController()
    await expect(importDxfFiles(files, { signal: stop.signal, onProgress: () => stop.abort() })).rejects.toThrow(
      /abort/
    )
  })
})

describe('inspect', () => {
  test('lists a drawing copy by copy, and an order list with quantities', () => {
    const at = folderWith({ 'discs.dxf': DISCS_FILE, 'a.dxf': PLATE_FILE, 'order.csv': 'File,Qty\na,4' })
    const { parts } = JSON.parse(
      nestwright('inspect', at('order.csv'), at('discs.dxf'), '--json', '--units', 'cm').stdout
    )
    expect(parts).toMatchObject([
      { name: 'a', width: 1000, height: 600, area: expect.closeTo(100 * PLATE[2]), holes: 1, quantity: 4 },
      { width: 400 },
      { width: 400 }
    ])
  })

  test('refuses with status 1, the cause and no stack', () => {
    const path = folderWith({ 'a.dxf': '' })('a.dxf')
    expect(nestwright('inspect', path, '--json')).toMatchObject({
      status: 1,
      stdout: '',
      stderr: `${path}: the file is empty\n`
    })
  })
})
