/** The fixtures were written by the first release, and are never rewritten: every later one must open them. */
import { copyFileSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readJobFile, readPlanFile } from '../../src/formats/job-file'
import { packageFile } from '../../src/main/package-files'
import { verify } from '../../src/model/verify'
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
