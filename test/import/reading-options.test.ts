import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Command } from 'commander'
import { afterAll, expect, test } from 'vitest'
import { addImportOptions } from '../../src/cli/import-options'
import { loadJob } from '../../src/main/files/load-job'
import { circle, dxf, line, plate } from './draw'

const folder = mkdtempSync(join(tmpdir(), 'nestwright-'))
const path = join(folder, 'foot_DC01_3mm_4x.dxf')
writeFileSync(path, dxf([plate(), circle(30, 30, 9), circle(60, 30, 3, 62, 1), circle(80, 30, 3), line(50, 9, 90, 9)]))
afterAll(() => rmSync(folder, { recursive: true }))

function optionsOf(words: string) {
  const command = new Command().exitOverride().configureOutput({ writeErr: () => undefined })
  return addImportOptions(command).parse(words.split(' '), { from: 'user' }).opts()
}

test('each guess names the option for its other reading', async () => {
  const { job, warnings } = await loadJob([path])
  expect(job.parts).toMatchObject([{ quantity: 1, holes: { length: 3 }, warnings: { length: 2 } }])
  expect(warnings.join()).toMatch(/--read-as second-circles=cut.*--read-as open-lines=slit.*4 copies.*--from-names/)
})

test('the options reach the job', async () => {
  const options = optionsOf('--read-as open-lines=slit --colours Red=bend --contours 83,30=ignore --from-names')
  const [part] = (await loadJob([path], { ...options, quantity: 2 })).job.parts
  expect(part).toMatchObject({ quantity: 8, material: 'DC01', thickness: 3, holes: { length: 1 } })
  expect(part.marks.map(({ kind }) => kind)).toEqual(['slit', 'bend'])
})

test.each([
  ['--read-as gaps=weld', /gaps=tabs\|close\|open/],
  ['--colours mauve=cut', /colour/],
  ['--contours 5=cut', /point/]
])('%s is wrong usage', (words, cause) => expect(() => optionsOf(words)).toThrow(cause))
