import { expect, it } from 'vitest'
import { circle } from '../../src/geometry/contour'
import { verify } from '../../src/model/verify'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { button, eventually, field, seriousFaults } from './planner'
import { openPlan } from './open-plan'

const [SHEET, FIRST_PART, SECOND_PART] = ['#fbfcfd', '#9fc2ec', '#f0d08a']
/** A wash over the sheet, which the two painters round differently. */
const OFFCUT = /^#e[89a]f[0-2]e[d-f]$/

const frame = plate('frame', 300, 200, { holes: [circle({ x: 60, y: 60 }, 40)], mayMirror: true, quantity: 2 })
const job = laserJob([frame, plate('<b>tile', 100, 60, { rotations: [0, 90] })], [sheet(1000, 500)], {
  spacing: 5,
  edgeGap: 10
})
const layouts = [layout([at('frame', 10, 10), at('frame', 10, 490, 180, { mirrored: true }), at('<b>tile', 600, 300)])]

it('moves, snaps, rotates, takes off and puts back a part, by mouse and by keyboard', async () => {
  const { page, surface, pointAt, clickAt, coloursAt, saved } = await openPlan(job, layouts)
  const position = () =>
    Promise.all(['X', 'Y'].map((axis) => page.getByRole('textbox', { name: axis, exact: true }).inputValue()))
  const notice = page.locator('.layout-view').getByRole('status')

  await pointAt(650, 330)
  await page.mouse.down()
  await pointAt(220, 160)
  await eventually(() => notice.innerText()).toContain('"<b>tile" and "frame" overlap')
  const [red, , blue] = (await coloursAt([280, 30]))[0].match(/\w\w/g).map((hex) => parseInt(hex, 16))
  expect(red).toBeGreaterThan(blue + 30)
  await pointAt(369, 44)
  await page.mouse.up()
  await eventually(position).toEqual(['315', '10'])
  expect(await notice.innerText()).toBe('')

  await page.keyboard.press('ArrowLeft')
  await eventually(() => notice.innerText()).toContain('closer than 5 mm')
  await eventually(() => button(page, 'Export').isDisabled()).toBe(true)
  expect(await seriousFaults(page)).toEqual([])
  await page.keyboard.press('Control+z')
  await eventually(() => notice.innerText()).toBe('')

  for (const key of ['Shift+N', 'Control+ArrowRight', 'r', 'Control+ArrowUp', 'Control+ArrowUp', 'p'])
    await page.keyboard.press(key)
  await eventually(position).toEqual(['910', '390'])
  const edited = (await saved()).plan!
  expect(edited.sheets[0].placements[2]).toMatchObject({ rotation: 90, pinned: true })
  expect(verify(job, edited)).toEqual([])

  await page.keyboard.press('Delete')
  await button(page, 'Put back').click()
  await page.getByRole('menuitem', { name: '<b>tile (1)' }).click()
  await button(page, 'Move to').click()
  await page.getByRole('menuitem', { name: /New sheet/ }).click()
  await eventually(() => surface.getAttribute('aria-label')).toBe('Layout 2, 1 part')
  const moved = (await saved()).plan!
  expect([...verify(job, moved), ...moved.unplaced]).toEqual([])

  await button(page, 'Measure').click()
  await clickAt(12, 8)
  await clickAt(998, 497)
  await page.getByText('X 990 mm · Y 490 mm').waitFor()
})

it('paints the same sheet with and without WebGL, frees what it replaces, and plays the program', async () => {
  const { page, surface, coloursAt } = await openPlan(job, layouts)
  const places = [
    [280, 30],
    [70, 70],
    [70, 430],
    [70, 350],
    [610, 310],
    [500, 100],
    [900, 50]
  ]
  const expected = [FIRST_PART, SHEET, SHEET, FIRST_PART, SECOND_PART, SHEET, expect.stringMatching(OFFCUT)]
  expect(await surface.getAttribute('data-painter')).toBe('webgl')
  expect(await coloursAt(...places)).toEqual(expected)

  await surface.press('Shift+N')
  await coloursAt()
  const buffers = await page.evaluateHandle(() => {
    const count = { createBuffer: 0, deleteBuffer: 0 }
    for (const name of Object.keys(count)) {
      const original = WebGL2RenderingContext.prototype[name]
      WebGL2RenderingContext.prototype[name] = function (...given) {
        count[name]++
        return original.apply(this, given)
      }
    }
    return count
  })
  for (const key of ['ArrowUp', 'ArrowRight', 'ArrowDown', 'ArrowLeft']) await surface.press(key, { delay: 50 })
  await coloursAt()
  const { createBuffer, deleteBuffer } = await buffers.jsonValue()
  expect(createBuffer).toBeGreaterThan(0)
  expect(deleteBuffer).toBe(createBuffer)

  await surface.press('Escape')
  await surface.evaluate((element) =>
    element.querySelector('canvas')!.getContext('webgl2')!.getExtension('WEBGL_lose_context')!.loseContext()
  )
  await eventually(() => surface.getAttribute('data-painter')).toBe('plain')
  expect(await coloursAt(...places)).toEqual(expected)

  await page.getByRole('radio', { name: 'Cutting order' }).click()
  const slider = field(page, 'Position in the program')
  const line = page.getByRole('group', { name: 'G-code' }).locator('[aria-current] code')
  await button(page, 'Step forward').click()
  expect(await slider.getAttribute('aria-valuetext')).toMatch(/Rapid/)
  expect(await line.innerText()).toMatch(/^G0+ X/)
  await slider.press('ArrowRight')
  expect(await slider.getAttribute('aria-valuetext')).toMatch(/Pierce/)
  expect(await coloursAt([280, 30])).toEqual([SHEET])
  expect(await seriousFaults(page)).toEqual([])
  await field(page, 'Speed').selectOption({ label: '500×' })
  await button(page, 'Play').click()
  await eventually(() => slider.evaluate((input: HTMLInputElement) => input.value === input.max)).toBe(true)
  expect(await coloursAt([280, 30], [70, 70])).toEqual([FIRST_PART, SHEET])
})
