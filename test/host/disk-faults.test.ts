import { chmodSync, mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { writeWhole } from '../../src/main/files/disk'
import { openLibrary } from '../library/support'
import { scratchFolder } from '../support/cli'
import { newPlanner } from '../support/host'
import { plate } from '../support/jobs'
import { onPosix } from '../support/posix'
import { hostAndApi, plannedJob } from './support'

const COIL = { kind: 'coil', height: 1250 } as const

/** As on a disk that fills, a write past the limit is cut short and the next one fails. */
const NODE_ON_A_SMALL_DISK = ['sh', '-c', 'ulimit -f 400; exec "$0" "$@"', process.execPath]

onPosix('a disk that fills damages neither the saved job, nor the library, nor leaves half an export', async () => {
  const { api, documents } = await hostAndApi({ node: NODE_ON_A_SMALL_DISK })
  const { path } = (await api.saveJob(plannedJob()))!
  const saved = readFileSync(path, 'utf8')
  const large = plannedJob()
  const stroke = {
    kind: 'mark',
    closed: false,
    vertices: [
      { x: 1.123, y: 1.123 },
      { x: 9.123, y: 9.123 }
    ]
  }
  large.job.parts[0].marks = Array(8000).fill(stroke)
  await expect(api.saveJob({ ...large, path })).rejects.toThrow(`${path}: cannot be written`)
  await expect(api.exportPlan({ ...large, formats: ['dxf'] })).rejects.toThrow('Frames: cannot be written')
  expect([readFileSync(path, 'utf8'), readdirSync(documents)]).toEqual([saved, ['Frames.nestwright']])

  await api.saveParts({ parts: [plate('small', 10, 10)] })
  await expect(api.saveParts({ parts: large.job.parts })).rejects.toThrow(
    'nothing was changed, because the disk is full'
  )
  expect((await api.searchParts({})).parts).toMatchObject([{ name: 'small' }])
})

/** Root may write anywhere, so it becomes nobody meanwhile. */
async function withoutPrivileges(action: () => Promise<void>) {
  const root = process.geteuid?.() === 0
  if (root) process.seteuid!(65534)
  try {
    await action()
  } finally {
    if (root) process.seteuid!(0)
  }
}

onPosix.each([
  ['folder', 0o555, 0o666],
  ['file', 0o777, 0o444]
])('a read-only %s is refused, and the file stays as it was', async (_what, folderMode, fileMode) => {
  const folder = scratchFolder()
  const path = join(folder, 'job.nestwright')
  writeFileSync(path, 'before')
  chmodSync(path, fileMode)
  chmodSync(folder, folderMode)
  await withoutPrivileges(() => expect(writeWhole(path, 'after')).rejects.toThrow('permission was denied'))
  chmodSync(folder, 0o700)
  expect([readFileSync(path, 'utf8'), readdirSync(folder)]).toEqual(['before', ['job.nestwright']])
})

onPosix('a replaced file keeps its permissions, and a link to it stays a link', async () => {
  const [path, link] = ['job', 'link'].map((name) => join(scratchFolder(), name))
  writeFileSync(path, 'before', { mode: 0o600 })
  symlinkSync(path, link)
  await writeWhole(link, 'after')
  expect([readFileSync(path, 'utf8'), statSync(path).mode & 0o777]).toEqual(['after', 0o600])
})

async function plannerWithLibrary(spoil: (sound: Buffer) => Buffer) {
  const library = await openLibrary()
  library.saveParts({ parts: Array.from({ length: 50 }, (_, index) => plate(`p${index}`, 10, 10)) })
  const planner = newPlanner()
  const [path, bytes] = [join(planner.home, 'library.sqlite'), spoil(readFileSync(library.path))]
  mkdirSync(planner.home)
  writeFileSync(path, bytes)
  return { planner, path, bytes }
}

test.each([
  ['header', (sound) => sound.fill('?', 0, 40)],
  ['last pages', (sound) => sound.fill('?', sound.length - 8192)]
])('a library with its %s overwritten is set aside untouched, and a new one works', async (_where, spoil) => {
  const { planner, bytes } = await plannerWithLibrary(spoil)
  const { api } = await hostAndApi({ planner })
  const { notices } = await api.start()
  const aside = readdirSync(planner.home).find((name) => name.startsWith('library-damaged-'))!
  expect(notices).toEqual([expect.stringContaining(`set aside as ${join(planner.home, aside)}`)])
  expect(readFileSync(join(planner.home, aside)).equals(bytes)).toBe(true)
  expect(await api.saveStock(COIL)).toMatchObject(COIL)
})

test('a library from a newer version is refused by name and left alone, and jobs can still be saved', async () => {
  const { planner, path, bytes } = await plannerWithLibrary((sound) => sound.fill(99, 63, 64))
  const { api } = await hostAndApi({ planner })
  const refusal = `${path}: saved by a newer Nestwright (library version 99`
  expect((await api.start()).notices).toEqual([expect.stringContaining(refusal)])
  expect(await api.listStock()).toEqual([])
  await expect(api.saveStock(COIL)).rejects.toThrow(refusal)
  await expect(api.saveParts({ parts: [plate('p', 1, 1)] })).rejects.toThrow(refusal)
  await expect(api.backUpLibrary()).rejects.toThrow(refusal)
  expect(await api.saveJob(plannedJob())).toBeDefined()
  expect(readFileSync(path).equals(bytes)).toBe(true)
})

test('with a home folder that cannot be made, the planner is told and can still save', async () => {
  const planner = newPlanner()
  writeFileSync(planner.home, 'a file')
  const { api } = await hostAndApi({ planner })
  expect((await api.start()).notices).toEqual([expect.stringContaining('The library is not available')])
  await expect(api.autosave(plannedJob())).rejects.toThrow('cannot be written')
  expect(await api.saveJob(plannedJob())).toBeDefined()
  expect(await api.recentJobs()).toHaveLength(1)
})
