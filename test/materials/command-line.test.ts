import { spawnSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { loadJob } from '../../src/main/files/load-job'
import { libraryCalls } from '../../src/main/library/calls'
import { LibraryFile } from '../../src/main/library/library-file'
import { libraryPath } from '../../src/main/library/names'
import { machineSchema } from '../../src/model/machine'
import { partSchema } from '../../src/model/part'
import { stockSchema } from '../../src/model/stock'
import { dxf, plate as drawnPlate } from '../import/draw'
import { CLI, scratchFolder } from '../support/cli'
import { plate, sheet } from '../support/jobs'

function folderWith(files) {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries<string>(files)) writeFileSync(join(folder, name), content)
  return folder
}

test('nest takes inches, a gauge and columns, and reads the library without changing it', async () => {
  const folder = folderWith({ 'order.csv': 'Name,Library part,Kogus,L,W\n,gusset,3,,\nLid,,2,12,8' })
  const file = new LibraryFile(libraryPath(folder))
  await file.open()
  const library = libraryCalls(file.database)
  library.saveMaterial({ name: 'Hygiene', metal: 'stainless', aliases: ['Kitchen'] })
  library.saveParts({ parts: [partSchema.parse(plate('Gusset', 50, 40))], tags: [] })
  library.saveStock({ ...stockSchema.parse(sheet(2438.4, 1219.2, { material: 'Hygiene' })), id: undefined })
  const stored = readFileSync(libraryPath(folder))

  const options =
    '--shop-units in --columns Kogus=quantity --material kitchen --thickness 16ga --spacing 1/4in --method greedy'
  const { status, stderr } = spawnSync(
    process.execPath,
    [CLI, 'nest', 'order.csv', '--out', 'out', '--threads', '1', ...options.split(' ')],
    { cwd: folder, env: { ...process.env, NESTWRIGHT_HOME: folder }, encoding: 'utf8' }
  )
  expect(stderr).toMatch(/endless supply of 120 × 60 sheets, though the library has 96 × 48 in Hygiene/)
  expect(stderr).not.toMatch(/\bmm\b/)
  expect(status).toBe(0)
  const saved = JSON.parse(readFileSync(join(folder, 'out', 'job.json'), 'utf8'))
  expect(saved).toMatchObject({
    units: 'in',
    spacing: 6.35,
    materials: [{ name: 'Hygiene', metal: 'stainless' }],
    parts: [
      { name: 'Gusset', quantity: 3, material: 'Hygiene', thickness: 1.5875 },
      { name: 'Lid', quantity: 2, outline: expect.arrayContaining([{ x: 304.8, y: 203.2 }]) }
    ]
  })
  expect(readFileSync(libraryPath(folder)).equals(stored)).toBe(true)
})

test('a material and a thickness are for the parts that have none', async () => {
  const folder = folderWith({ 'order.csv': 'Name,W,H,Qty,Thickness\na,90,50,1,\nb,90,50,1,5' })
  const { job, warnings } = await loadJob([join(folder, 'order.csv')], { material: 'S235', thickness: 2 })
  expect(job.parts.map(({ material, thickness }) => `${thickness} ${material}`)).toEqual(['2 S235', '5 S235'])
  expect(warnings).toEqual([expect.stringContaining('"b" keeps its own')])
})

test('a kerf that is given overrules the cutting table, whose spacing stays', async () => {
  const folder = folderWith({ 'order.csv': 'W,H,Qty\n90,50,1' })
  const machineProfile = machineSchema.parse({ kerf: 1, cutting: { table: [{ kerf: 2, spacing: 9 }] } })
  const { machine } = (await loadJob([join(folder, 'order.csv')], { machineProfile, kerf: 0.5 })).job
  expect(machine).toMatchObject({ kerf: 0.5, cutting: { table: [{ kerf: undefined, spacing: 9 }] } })
})

test('a bounding box stands for its drawing where there is one, and a plain size warns of it', async () => {
  const rows = '\nP-1,2,100,50\nP-2,1,30,20'
  const folder = folderWith({
    'P-1.dxf': dxf([drawnPlate()]),
    'boxes.csv': `Part Number,Qty,Bounding Box Length,Bounding Box Width${rows}`,
    'sizes.csv': `Part Number,Qty,Length,Width${rows}`
  })
  const boxes = await loadJob([join(folder, 'boxes.csv')])
  expect(boxes.files.some((path) => path.endsWith('P-1.dxf'))).toBe(true)
  expect(boxes.warnings).toContainEqual(expect.stringMatching(/Row 3: no drawing was found/))
  const sizes = await loadJob([join(folder, 'sizes.csv')])
  expect(sizes.warnings).toEqual([expect.stringMatching(/Row 2: a plain rectangle is cut, though a drawing/)])
})
