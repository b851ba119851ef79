import { copyFileSync, existsSync, mkdirSync, readdirSync, readFileSync, utimesSync, writeFileSync } from 'node:fs'
import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { beforeEach, expect, test, vi } from 'vitest'
import { writeWhole } from '../../src/main/files/disk'
import { readInputs } from '../../src/main/files/read-inputs'
import { INCOMPLETE_NAME, writeExports } from '../../src/main/files/write-exports'
import { writeToNewFolder } from '../../src/main/host/export-folder'
import { packageFile } from '../../src/main/package-files'
import { scratchFolder } from '../support/cli'
import { disk } from './windows-disk'

vi.mock('node:fs/promises', async (original) => (await import('./windows-disk')).asOnWindows(await original()))
vi.mock('node:timers/promises', async () => {
  const { disk } = await import('./windows-disk')
  return { setTimeout: async (milliseconds: number) => void (disk.now += milliseconds) }
})

const DOOR = packageFile('resources', 'sample', 'door.dxf')
const programs = (text: string) => ['sheet-01.nc', 'sheet-02.nc'].map((name) => ({ name, bytes: Buffer.from(text) }))
const textsIn = (folder: string) =>
  readdirSync(folder)
    .filter((name) => name.endsWith('.nc'))
    .map((name) => readFileSync(join(folder, name), 'utf8'))

beforeEach(() => void Object.assign(disk, { root: scratchFolder(), now: 0, holds: () => false }))

test("a job and exports can be written to a drive's root", async () => {
  await expect(mkdir(disk.root, { recursive: true })).rejects.toThrow('EPERM')
  await writeWhole(join(disk.root, 'order.nestwright'), 'job')
  await writeToNewFolder(disk.root, 'Order', programs('G1'))
  await writeExports(disk.root, programs('G2'))
  expect(readFileSync(join(disk.root, 'order.nestwright'), 'utf8')).toBe('job')
  expect([textsIn(join(disk.root, 'Order')), textsIn(disk.root)]).toEqual([
    ['G1', 'G1'],
    ['G2', 'G2']
  ])
})

test.each(['Door', 'door.dxf', '..\\ORDER\\DOOR.DXF'])(
  'a list that names %s and its folder order Door.DXF once',
  async (name) => {
    const folder = join(disk.root, 'Order')
    mkdirSync(folder)
    copyFileSync(DOOR, join(folder, 'Door.DXF'))
    writeFileSync(join(folder, 'list.csv'), `file,quantity\n${name},3\n`)
    const { parts, refused } = await readInputs([join(folder, 'list.csv'), folder, join(folder, 'DOOR.dxf')], {})
    expect([parts.map(({ quantity }) => quantity), refused]).toEqual([[3], []])
  }
)

test.runIf(process.platform === 'linux')('where the disk tells the two names apart, they are two parts', async () => {
  disk.root = ''
  const paths = [scratchFolder()].flatMap((folder) => [join(folder, 'Door.DXF'), join(folder, 'Door.dxf')])
  for (const path of paths) copyFileSync(DOOR, path)
  expect((await readInputs(paths, {})).parts).toHaveLength(2)
})

test.each([2000, 59_000])('a save and an export wait for a scanner that holds them for %i ms', async (held) => {
  disk.holds = () => disk.now < held
  const folder = await writeToNewFolder(disk.root, 'Order', programs('G1'))
  expect([readdirSync(disk.root), textsIn(folder)]).toEqual([['Order'], ['G1', 'G1']])
  expect(disk.now).toBeLessThan(held + 1000)
  disk.now = 0
  await writeWhole(join(disk.root, 'order.nestwright'), 'job')
  expect(readdirSync(disk.root).sort()).toEqual(['Order', 'order.nestwright'])
})

test('an export that is never let go is kept under its own name, and outlasts the next export', async () => {
  disk.holds = () => true
  const folder = await writeToNewFolder(disk.root, 'Order', programs('G1'))
  expect(disk.now).toBeGreaterThanOrEqual(60_000)
  disk.holds = () => false
  await writeToNewFolder(disk.root, 'Order', programs('G2'))
  expect(readdirSync(disk.root)).toEqual(['Order', 'Order (2)'])
  expect([readdirSync(folder), textsIn(folder)]).toEqual([
    ['sheet-01.nc', 'sheet-02.nc'],
    ['G1', 'G1']
  ])
})

test('a name that another computer takes during the wait is left to it', async () => {
  disk.holds = () => {
    mkdirSync(join(disk.root, 'Order'), { recursive: true })
    return disk.now < 2000
  }
  expect(await writeToNewFolder(disk.root, 'Order', programs('G1'))).toBe(join(disk.root, 'Order (2)'))
})

test('when an earlier program stays open, its folder is as it was and the new export is kept beside it', async () => {
  const folder = join(disk.root, 'out')
  await writeExports(folder, programs('G1'))
  disk.holds = (path) => path === join(folder, 'sheet-02.nc')
  await expect(writeExports(folder, programs('G2'))).rejects.toThrow(`The export is in ${folder} (2) instead`)
  expect([textsIn(folder), textsIn(`${folder} (2)`)]).toEqual([
    ['G1', 'G1'],
    ['G2', 'G2']
  ])
  expect([folder, `${folder} (2)`].filter((each) => existsSync(join(each, INCOMPLETE_NAME)))).toEqual([])
})

test("another computer's draft is left alone until it is a day old", async () => {
  const [fresh, old] = ['aaaaaa', 'bbbbbb'].map((end) => `.nestwright-draft-99999999-00000000-${end}`)
  for (const name of [fresh, old]) mkdirSync(join(disk.root, name))
  utimesSync(join(disk.root, old), 0, 0)
  await writeToNewFolder(disk.root, 'Order', programs('G1'))
  expect(readdirSync(disk.root)).toEqual([fresh, 'Order'])
})
