/** What follows the first nest: a rush order, a re-cut, a revision, and orders that wait for a job. */
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Page } from 'playwright-core'
import { expect, test } from 'vitest'
import { readJobFile, writeJobFile } from '../../src/formats/job-file'
import { circle, rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { verify } from '../../src/model/verify'
import { assemblePlan } from '../../src/solver/assemble'
import { openWindow } from '../support/browser'
import { connect, newPlanner } from '../support/host'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { filesIn, partsCutFrom } from './cut-sheets'
import {
  button,
  choose,
  confirm,
  dialog,
  enter,
  eventually,
  exportedFolder,
  faultsInBothThemes,
  field,
  figure,
  menu,
  paste,
  stopAtFirstPlan,
  tab,
  tabTo
} from './planner'

const STEEL = { material: 'DC01', thickness: 2 }
const DOOR = { holes: [circle({ x: 100, y: 100 }, 20)], rotations: [0, 180], ...STEEL }
const LAYOUTS = [
  layout([at('Door', 10, 10), at('Door', 920, 10)]),
  layout([at('Door', 10, 10), at('Lid', 920, 10), at('Lid', 920, 320)])
]

/** Opens a saved job of three doors and two lids, nested on two of the library's five sheets. */
async function nestedJob() {
  const planner = newPlanner()
  const path = join(planner.documents, 'lockers.nestwright')
  const stock = sheet(2000, 1000, { libraryId: 'sheet', quantity: 5, ...STEEL })
  const parts = [plate('Door', 900, 950, { quantity: 3, ...DOOR }), plate('Lid', 300, 300, { quantity: 2, ...STEEL })]
  const job = laserJob(parts, [stock], { name: 'Lockers', spacing: 5, edgeGap: 10 })
  writeFileSync(path, writeJobFile({ job, plan: assemblePlan(new Catalogue(job), LAYOUTS) }))
  const window = await openWindow({ planner, args: [path] })
  const { api } = await connect(window.address)
  await api.saveStock(job.stock[0])
  await field(window.page, 'Qty of Door').waitFor()

  async function saved() {
    await window.page.keyboard.press('Control+s')
    await window.page.getByText('Not saved').waitFor({ state: 'detached' })
    const { job, plan } = readJobFile(readFileSync(path, 'utf8'), path)
    return { job, plan: plan!, faults: verify(job, plan!) }
  }
  return { ...window, api, job, saved }
}

/** Stops the search as soon as it has placed everything, which the utilisation shows. */
async function stopAt(page: Page, utilisation: string) {
  await eventually(() => figure(page, 'Utilisation')).toBe(utilisation)
  await stopAtFirstPlan(page)
}

async function examine(page: Page, screen: string) {
  expect(await faultsInBothThemes(page, screen)).toEqual([])
}

function dxfOf(width: number, holeX: number) {
  const corners = rectangle(width, 950).flatMap(({ x, y }) => [10, x, 20, y])
  const entities = [0, 'LWPOLYLINE', 8, '0', 90, 4, 70, 1, ...corners, 0, 'CIRCLE', 8, '0', 10, holeX, 20, 100, 40, 20]
  const header = [0, 'SECTION', 2, 'HEADER', 9, '$INSUNITS', 70, 4, 0, 'ENDSEC']
  return Buffer.from([...header, 0, 'SECTION', 2, 'ENTITIES', ...entities, 0, 'ENDSEC', 0, 'EOF'].join('\n'))
}

test('a rush order joins a nested job, and nothing else moves', async () => {
  const { page, saved } = await nestedJob()
  await enter(page, 'Qty of Lid', '3')
  await page.getByText('1 copy is not on a sheet yet').waitFor()
  await examine(page, 'waiting')
  expect((await saved()).plan).toMatchObject({ sheets: LAYOUTS, unplaced: [{ part: 'Lid', quantity: 1 }] })

  await paste(page, [
    ['Name', 'Width', 'Height', 'Qty', 'Material', 'Thickness'],
    ['Bracket', 120, 100, 6, 'DC01', 2]
  ])
  await confirm(page, 'Add and fit in')
  await stopAt(page, '72.6%')
  await button(page, 'Show all columns').click()
  await button(page, 'Orders').click()
  await enter(page, 'Order of Bracket', 'R-17')
  await enter(page, 'Due of Bracket', '4.1.2027')

  const { job, plan, faults } = await saved()
  expect([faults, plan.unplaced, job.parts[2].order]).toEqual([[], [], { number: 'R-17', due: '2027-01-04' }])
  expect(plan.sheets).toHaveLength(2)
  LAYOUTS.forEach(({ placements }, index) =>
    expect(plan.sheets[index].placements).toEqual(expect.arrayContaining(placements))
  )
})

test('a scrapped part is re-cut on the job’s own offcut', async () => {
  const { page, api, pick, saved } = await nestedJob()
  const rack = async () => (await api.listStock()).map((stock) => `${stock.name || 'Sheet'} × ${stock['quantity']}`)
  expect(await tab(page, 'Production').count()).toBe(0)
  await button(page, 'Release').click()
  await field(page, 'Sheets to release').selectOption({ label: 'One sheet of layout 1' })
  await dialog(page).getByText('1 sheet', { exact: true }).waitFor()
  await examine(page, 'release')
  await confirm(page, 'Release')
  await eventually(rack).toEqual(['Sheet × 4'])
  await enter(page, 'Qty of Door', '1')
  await page.getByText('"Door" has 2 released already').waitFor()

  // By keyboard alone from here to the re-cut.
  const { keyboard } = page
  await tab(page, 'Production').press('Enter')
  await tabTo(page, 'Mark as cut, layout 1')
  await keyboard.press('Enter')
  await page.getByText('1 of 2 sheets cut').waitFor()
  await keyboard.press('ArrowDown')
  await page.locator('button:focus', { hasText: 'Release, layout 2' }).press('Enter')
  await page.getByText('Added as remnants').waitFor()
  await tabTo(page, 'Release')
  await keyboard.press('Enter')
  await button(page, /Mark as cut\s*, layout 2/).press('Enter')
  await button(page, /Scrap parts\s*, layout 2/).press('Enter')
  await page.locator('[aria-label="Scrapped of Door"]:focus').waitFor()
  await keyboard.press('Tab')
  await keyboard.type('1\n')
  await page.getByText('4 of 5 copies cut, 1 scrapped').waitFor()
  await examine(page, 'production')
  expect(await api.listDemand()).toMatchObject([{ name: 'Lid', quantity: 1, job: 'Lockers' }])
  expect(await rack()).toEqual(['Sheet × 3', 'R2-2A (Lockers) × 1'])
  await button(page, 'Fit it in').press('Enter')
  await stopAt(page, '59.3%')

  const { job, plan, faults } = await saved()
  const offcut = job.stock.find(({ name }) => name.startsWith('R2-2A'))!
  expect(faults).toEqual([])
  expect(plan.sheets).toMatchObject([...LAYOUTS, { stock: offcut.id, placements: [{ part: 'Lid' }] }])
  await button(page, 'Export').click()
  await confirm(page, 'Export')
  await pick()
  const drawings = filesIn(await exportedFolder(page), '.dxf')
  expect(drawings.map((file) => partsCutFrom(file).length)).toEqual([1])

  await button(page, 'Release').click()
  await confirm(page, 'Release')
  await eventually(() => api.listDemand()).toEqual([])
  expect((await rack()).filter((line) => !line.startsWith('R3'))).toEqual(['Sheet × 3'])
})

test('a revision arrives after nesting', async () => {
  const { page, api, job: before, saved } = await nestedJob()
  const file = { name: 'Door_revB.dxf', mimeType: 'application/dxf', buffer: dxfOf(940, 160) }
  await choose(page, () => page.keyboard.press('Control+i'), file)
  await page.getByText('1 changed drawing').waitFor()
  await confirm(page, 'Add to the job')
  await page.getByText('The size goes from 900 × 950 mm to 940 × 950 mm').waitFor()
  await examine(page, 'revision')
  await page.locator('button:focus', { hasText: 'Replace' }).press('Enter')
  await page.getByText('Some copies no longer fit where they lie').waitFor()
  expect(await button(page, 'Export').isDisabled()).toBe(true)
  await button(page, 'Fit them in').click()
  await stopAt(page, '47.6%')

  const { job, plan, faults } = await saved()
  expect([faults, plan.unplaced]).toEqual([[], []])
  expect(job.parts).toMatchObject([{ name: 'Door_revB', quantity: 3, rotations: [0, 180], ...STEEL }, { name: 'Lid' }])
  expect(plan.sheets.flatMap(({ placements }) => placements.filter(({ part }) => part === 'Lid'))).toEqual(
    LAYOUTS[1].placements.slice(1)
  )

  // A colleague revises the lid in the library.
  const lid = before.parts[1]
  for (const holes of [[], [circle({ x: 50, y: 50 }, 8)]]) await api.saveParts({ parts: [{ ...lid, holes }] })
  await button(page, 'Export').click()
  await dialog(page).getByText('"Lid" is revision 1, but the library has revision 2').waitFor()
  await examine(page, 'superseded')
  await confirm(page, 'Show')
  await confirm(page, 'Replace')
  expect(await saved()).toMatchObject({ faults: [], job: { parts: [{}, { quantity: 2, revision: 2, holes: [{}] }] } })
})

test('orders wait by material, feed a job, and leave the list when they are released', async () => {
  const { page, address } = await openWindow()
  const { api } = await connect(address)
  const open = async () => (await api.listDemand()).map(({ name, quantity }) => `${name} × ${quantity}`)
  await menu(page, 'Add', 'From the open demand')
  await page.getByText('Nothing is waiting').waitFor()
  await paste(page, [
    ['Name', 'Width', 'Height', 'Qty', 'Material', 'Thickness'],
    ['Guard', 500, 400, 2, 'AlMg3', 3],
    ['Shelf', 800, 300, 4, 'DC01', 2],
    ['Foot', 100, 100, 8, 'DC01', 2]
  ])
  await confirm(page, 'Add to the open demand')
  await button(page, /2 mm DC01/).click()
  await enter(page, 'Due of Shelf', '2027-01-08')
  await page.getByText('12 copies, first due 2027-01-08').waitFor()
  await examine(page, 'demand')
  await field(page, 'Select all').click()
  await button(page, 'Start a job with 2 lines').press('Enter')
  await page.getByText('2 parts, 12 copies').waitFor()

  await field(page, 'Select Foot').click()
  await menu(page, 'Edit', 'Put parts off')
  await page.getByText('1 part, 4 copies').waitFor()
  await button(page, 'Nest').click()
  await stopAtFirstPlan(page)
  expect(await open()).toEqual(['Guard × 2', 'Shelf × 4', 'Foot × 8'])
  await button(page, 'Release').click()
  await confirm(page, 'Release')
  await eventually(open).toEqual(['Guard × 2', 'Foot × 8'])

  await tab(page, 'Production').click()
  await field(page, 'Select layout 1').click()
  await button(page, 'Take back').click()
  await eventually(open).toEqual(['Guard × 2', 'Shelf × 4', 'Foot × 8'])
})

test('tables take what is typed and say what they refuse, and Help leads to the guide', async () => {
  const { page } = await openWindow()
  const { keyboard } = page
  const value = (name: string) => field(page, name).inputValue()
  await choose(page, () => button(page, 'Choose files').click(), {
    name: 'Door.dxf',
    mimeType: 'application/dxf',
    buffer: dxfOf(1190.7, 100)
  })
  await field(page, 'Qty of Door.dxf').press('Escape')
  await confirm(page, 'Add to the job')
  await keyboard.press('Insert')
  await enter(page, 'Length of Blank 2', '1190.75')
  const clipped = page.getByRole('grid', { name: 'Parts of the job' }).locator('.numeric :is(input, .plain)')
  expect(await clipped.evaluateAll((cells) => cells.filter((cell) => cell.scrollWidth > cell.clientWidth).length)).toBe(
    0
  )

  await enter(page, 'Qty of Door', '3')
  await page.locator('[aria-label="Qty of Blank 2"]:focus').click()
  await keyboard.type('6\n')
  expect(await value('Qty of Blank 2')).toBe('6')

  await keyboard.type('six')
  await keyboard.press('Tab')
  expect(await page.locator('[aria-invalid=true]:focus').inputValue()).toBe('six')
  await page.getByRole('heading', { name: 'Parts' }).click()
  await page.getByText('“six” was not taken for Qty of Blank 2').waitFor()

  await field(page, 'Select all').first().click()
  await enter(page, 'Qty of Door', '4')
  await enter(page, 'Thick of Door', '2')
  expect([await value('Qty of Blank 2'), await value('Thick of Blank 2')]).toEqual(['4', '2'])

  await menu(page, 'Help', 'Guide')
  await dialog(page).getByRole('heading', { name: 'From drawings to a program' }).waitFor()
  await examine(page, 'guide')
  await dialog(page).getByRole('link', { name: 'The library' }).first().press('Enter')
  await dialog(page).getByRole('heading', { name: 'Backup and restore' }).waitFor()
})
