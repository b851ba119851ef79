import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { takeOverEarlierFiles } from '../../src/main/host/earlier-files'
import { Log, LOG_NAME } from '../../src/main/host/log'
import { isOnNetwork } from '../../src/main/local-folder'
import { packageFile } from '../../src/main/package-files'
import { scratchFolder } from '../support/cli'
import { localFolderOf, newPlanner } from '../support/host'
import { hostAndApi, plannedJob, WITHOUT_SQLITE } from './support'

const COIL = { kind: 'coil', height: 1250 } as const

test('two computers share a library, and each keeps its own unsaved work and recent jobs', async () => {
  const library = scratchFolder()
  const [first, second] = await Promise.all([1, 2].map(() => hostAndApi({ planner: { ...newPlanner(), library } })))
  await Promise.all([first, second].flatMap(({ api }) => [1, 2, 3].map(() => api.saveStock(COIL))))
  await first.api.saveJob(plannedJob('Saved'))
  await first.api.autosave(plannedJob('Unsaved'))
  await first.kill()

  expect(await second.api.start()).toMatchObject({ recoveries: [], notices: [] })
  expect(await second.api.recentJobs()).toEqual([])
  expect(await second.api.listStock()).toHaveLength(6)
  expect(readdirSync(library)).toEqual(['library.sqlite'])
  expect(readdirSync(join(first.planner.home, 'autosave'))).toHaveLength(1)
  const { api } = await hostAndApi({ planner: first.planner })
  expect((await api.start()).recoveries).toMatchObject([{ name: 'Unsaved' }])
})

test.each([
  ['S:\\nestwright', '\\\\server\\shop\\nestwright', true],
  ['C:\\nestwright', 'C:\\nestwright', false],
  ['C:\\nestwright', '\\\\?\\C:\\nestwright', false]
])('a home folder %s whose real path is %s is on the network: %s', (path, real, shared) => {
  expect(isOnNetwork(path, () => real)).toBe(shared)
})

test.each([
  ['are taken over', ['autosave'], 1],
  ["stay where that is another computer's own folder", ['autosave', 'log'], 0]
])('unsaved work and recent jobs in a home folder on the network %s', async (_what, folders, count) => {
  const home = scratchFolder()
  const local = scratchFolder()
  for (const name of folders) mkdirSync(join(home, name))
  const files = ['places.json', join('autosave', '99999999-ab.json')]
  for (const name of files) writeFileSync(join(home, name), '{}')
  await takeOverEarlierFiles(home, local)
  const held = (folder) => files.filter((name) => existsSync(join(folder, name))).length
  expect([held(local), held(home)]).toEqual([2 * count, 2 - 2 * count])
})

test('where SQLite cannot load, the library reads as empty and refuses changes, and the log says why', async () => {
  const { api, planner } = await hostAndApi({ node: WITHOUT_SQLITE })
  expect((await api.start()).notices).toEqual([expect.stringMatching(/library is not available.*could not be found/)])
  expect([await api.listStock(), await api.getPreferences()]).toEqual([[], {}])
  expect((await api.listMachines()).map(({ machine }) => machine.process)).toContain('laser')
  await expect(api.saveStock(COIL)).rejects.toThrow('The library is not available')
  await expect(api.backUpLibrary()).rejects.toThrow('The library is not available')
  expect((await api.exportPlan({ ...plannedJob(), formats: ['gcode'] }))?.files).toContain('sheet-01.nc')

  await api.logFault({ text: 'a bug\nat a line' })
  const log = readFileSync(join(localFolderOf(planner), 'log', LOG_NAME), 'utf8')
  expect(log).toMatch(
    /The window has started: Nestwright \d[^]*could not be found[^]*saveStock: [^]*a bug\s+ {2}at a line/
  )
})

test('the log keeps to two files of a megabyte, and one that cannot be written harms nothing', () => {
  const log = new Log(scratchFolder())
  for (let entry = 0; entry < 700; entry++) log.write('x'.repeat(9000))
  const sizes = readdirSync(log.folder).map((name) => statSync(join(log.folder, name)).size)
  expect(sizes.map((size) => size < 1_010_000)).toEqual([true, true])
  expect(() => new Log(join(log.folder, LOG_NAME)).write('lost')).not.toThrow()
})

test('the build has the licence of every dependency, and of the fonts and packages that are built in', () => {
  const text = readFileSync(packageFile('out', 'main', 'licences', 'Packages.txt'), 'utf8')
  const { dependencies } = JSON.parse(readFileSync(packageFile('package.json'), 'utf8'))
  const builtIn = ['@vue/runtime-core', 'three', 'marked', 'dejavu-fonts-ttf', '@fontsource-variable/inter']
  for (const name of [...Object.keys(dependencies), ...builtIn]) expect(text).toContain(`\n${name} `)
  expect(text).toContain('SIL OPEN FONT LICENSE')
  expect(text).not.toContain('\neslint ')
})
