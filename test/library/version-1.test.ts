/** The fixtures were written by the first release, and are never rewritten: every later one must open them. */
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readJobFile, readPlanFile, writeJobFile } from '../../src/formats/job-file'
import { packageFile } from '../../src/main/package-files'
import { byId } from '../../src/model/job'
import { verify } from '../../src/model/verify'
import { asInLibrary, withRelease } from '../../src/renderer/production/sheets'
import { scratchFolder } from '../support/cli'
import { openLibrary } from './support'

const fixture = (name: string) => packageFile('test', 'fixtures', 'version-1', name)
const textOf = (name: string) => readFileSync(fixture(name), 'utf8')

test.each(['laser', 'punch'])('a version 1 %s job opens with every field, and its plans are valid', (process) => {
  const text = textOf(`${process}.nestwright`)
  const { job, plan } = readJobFile(text, process)
  const { version, plan: _plan, ...fields } = JSON.parse(text)
  expect(job).toMatchObject(fields)
  expect(job.machine.process).toBe(process)
  expect([verify(job, plan!), verify(job, readPlanFile(textOf('plan.json'), 'plan.json'))]).toEqual([[], []])
})

test.each(['opened', 'restored'])('a version 1 library can be %s, and its release undone', async (how) => {
  const path = join(scratchFolder(), 'library.sqlite')
  if (how === 'opened') copyFileSync(fixture('library.sqlite'), path)
  const library = await openLibrary(path)
  if (how === 'restored') await library.file.restore(fixture('library.sqlite'))

  expect(library.searchParts({ text: 'door', tags: ['locker'] }).parts).toMatchObject([{ revision: 2, width: 400 }])
  const { parts } = library.orderKit({ id: library.listKits()[0].id, count: 3 })
  expect(parts).toMatchObject([{ name: 'Door', quantity: 3, margins: { left: 12 } }, { name: 'Shelf' }])
  expect(library.listMachines().map(({ machine }) => machine.process)).toContain('punch')
  expect(library.listLayerProfiles()).toEqual([{ name: 'Inventor', layers: { IV_BEND: 'bend' } }])
  expect(library.getPreferences()).toEqual({ theme: 'dark' })
  expect(library.listStock().slice(0, 3)).toMatchObject([{ quantity: 8 }, { length: 50000 }, { remnant: true }])
  library.undoRelease(library.listReleases()[0])
  expect(library.listStock()).toMatchObject([{ quantity: 10 }, { kind: 'coil' }])
})

test.each(['coil', 'remnant', 'tools'])('the version 1 job "%s" loses nothing when it is opened and saved', (name) => {
  const text = textOf(`${name}.nestwright`)
  const warnings: string[] = []
  const { job, plan } = readJobFile(text, name, (warning) => warnings.push(warning))
  expect(JSON.parse(writeJobFile({ job, plan }))).toMatchObject({ ...JSON.parse(text), version: 2 })
  expect([verify(job, plan!), warnings]).toEqual([[], []])
  const copies = plan!.sheets.flatMap(({ placements }) => placements)
  expect([copies.some(({ mirrored }) => mirrored), copies.some(({ optional }) => optional)]).toEqual([true, true])
})

test('a version 1 library keeps its coil, zones and tools, and knows the jobs that it has released', async () => {
  const path = join(scratchFolder(), 'library.sqlite')
  copyFileSync(fixture('workshop.sqlite'), path)
  const library = await openLibrary(path)
  const [coil, remnant, tools] = ['coil', 'remnant', 'tools'].map((name) =>
    readJobFile(textOf(`${name}.nestwright`), name)
  )

  expect(library.file.database.column('PRAGMA user_version')).toEqual([2])
  expect(library.listStock().slice(0, 2)).toMatchObject([
    { kind: 'coil', length: 19510 },
    { ...remnant.job.stock[0], quantity: 1 }
  ])
  expect(library.listMachines().at(-1).machine).toEqual(tools.job.machine)
  expect(library.saveParts({ parts: remnant.job.parts })).toMatchObject([{ outcome: 'kept' }, { outcome: 'kept' }])
  expect(library.listDemand()).toEqual([])
  for (const saved of [coil, remnant, tools]) expect(library.previewRelease(saved).releasedBefore).toBeDefined()

  const [release] = library.listReleases()
  const sheets = withRelease(tools.plan!.sheets, release)
  expect(library.previewRelease(tools).unrecorded).toEqual([release.id])
  expect(library.previewRelease({ job: tools.job, plan: { ...tools.plan, sheets } }).obstacles).toEqual([
    'The plan has no sheets left to release.'
  ])

  for (const { id } of library.listReleases()) library.undoRelease({ id })
  expect(asInLibrary(sheets[0].released![0], byId(library.listReleases()))).toBeUndefined()
  expect(library.listStock()).toMatchObject([{ length: 20000 }, { quantity: 2 }, { quantity: 6 }])
})
