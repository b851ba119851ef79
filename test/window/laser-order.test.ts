import { cpSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { readJobFile } from '../../src/formats/job-file'
import { keepClear, regionOf } from '../../src/geometry/clearance'
import { contourBox } from '../../src/geometry/contour'
import { netArea } from '../../src/geometry/shape'
import { openWindow } from '../support/browser'
import { filesIn, partsCutFrom } from './cut-sheets'
import {
  button,
  choose,
  confirm,
  enter,
  eventually,
  exportedFolder,
  field,
  SAMPLE_FOLDER,
  stopAtFirstPlan,
  tab
} from './planner'

const sample = readJobFile(readFileSync(join(SAMPLE_FOLDER, 'cabinet.nestwright'), 'utf8'), 'sample').job
const signature = (shape) => `${shape.holes.length} holes, ${Math.round(netArea(shape) / 100)} cm²`

test('five clicks turn a folder of DXF files into programs and drawings that hold every part, spaced', async () => {
  const { page, pick, documents } = await openWindow()
  const order = join(documents, 'Order 17')
  cpSync(SAMPLE_FOLDER, order, { recursive: true, filter: (path) => !/\.(csv|nestwright)$/.test(path) })

  await choose(page, () => button(page, 'Choose a folder').click(), order)
  await confirm(page, 'Add and nest')
  await button(page, 'Export').click()
  await confirm(page, 'Export')
  await pick()
  const folder = await exportedFolder(page)

  expect(folder).toBe(`${order} (2)`)
  const sheets = filesIn(folder, '.dxf').map(partsCutFrom)
  expect(sheets.flat().map(signature).sort()).toEqual(sample.parts.map(signature).sort())
  for (const regions of sheets.map((parts) => parts.map(regionOf))) {
    const tooNear = regions.flatMap((one, index) =>
      regions.slice(index + 1).filter((other) => !keepClear(one, other, 5, 0.01))
    )
    expect(tooNear).toEqual([])
  }
  expect(filesIn(folder, '.nc')).toHaveLength(sheets.length)
})

test('a hand edit blocks export while it breaks a rule, survives nesting when pinned, and reaches the G-code', async () => {
  const { page, pick } = await openWindow()
  const drawings = ['fan-ring.dxf', 'wall-bracket.dxf'].map((name) => join(SAMPLE_FOLDER, name))
  await choose(page, () => button(page, 'Choose files').click(), drawings)
  await enter(page, 'Qty of wall-bracket.dxf', '3')
  await confirm(page, 'Add and nest')
  await stopAtFirstPlan(page)

  const selected = page.getByRole('group', { name: 'Selected parts' })
  do await page.getByRole('application').press('n')
  while (!(await selected.innerText()).includes('fan-ring'))
  await enter(page, 'X', '2900')
  await page.getByText('Export is blocked').waitFor()
  expect(await button(page, 'Export').isDisabled()).toBe(true)
  expect(await button(page, 'Release').isDisabled()).toBe(true)

  await page.keyboard.press('Control+z')
  await eventually(() => button(page, 'Export').isEnabled()).toBe(true)
  await tab(page, 'Layouts').waitFor()
  while (!(await selected.isVisible()) || !(await selected.innerText()).includes('fan-ring'))
    await page.getByRole('application').press('n')
  await enter(page, 'X', '2500')
  await enter(page, 'Y', '1000')
  await button(page, 'Pin (P)').click()
  await button(page, 'Nest around pins').click()
  await stopAtFirstPlan(page)

  await button(page, 'Export').click()
  await field(page, 'Controller').selectOption({ label: 'GRBL' })
  await confirm(page, 'Export')
  await pick()
  const folder = await exportedFolder(page)

  const boxes = partsCutFrom(filesIn(folder, '.dxf')[0]).map(({ outline }) => contourBox(outline))
  expect(boxes).toHaveLength(4)
  expect(boxes).toContainEqual({
    minX: expect.closeTo(2500),
    minY: expect.closeTo(1000),
    maxX: expect.closeTo(2720),
    maxY: expect.closeTo(1220)
  })
  const ends = [...filesIn(folder, '.nc')[0].matchAll(/^G0?[23] ?X([\d.]+) ?Y([\d.]+)/gm)]
  const radii = ends.map(([, x, y]) => Math.hypot(Number(x) - 2610, Number(y) - 1110))
  expect(radii.filter((radius) => radius > 110 && radius < 110.5).length).toBeGreaterThan(0)
})
