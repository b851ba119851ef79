import { expect, it } from 'vitest'
import { at, layout, plate, punchJob, sheet } from '../support/jobs'
import { button, confirm, enter, eventually, field, seriousFaults, tab } from './planner'
import { openPlan } from './open-plan'

const job = punchJob(
  ['door', 'shelf', 'foot'].map((id) => plate(id, 200, 100, { quantity: 3 })),
  [sheet(1000, 500, { safetyMargin: 10 })],
  {
    kits: [{ id: 'locker', name: 'Locker', parts: ['door'] }],
    machine: { tools: [{ id: 'slot', name: 'Slot', overhang: 25, indexAngles: [0, 180] }] }
  }
)
const layouts = [layout([at('door', 0, 0), at('shelf', 200, 0), at('foot', 600, 0)], { repeat: 3 })]

it('without WebGL, plays the shear, edits one of three sheets, and sets kits, levels and rules', async () => {
  const { page, surface, pointAt, coloursAt, saved } = await openPlan(job, layouts, ['--disable-3d-apis'])
  expect(await surface.getAttribute('data-painter')).toBe('plain')
  expect(await coloursAt([20, 20], [500, 20])).toEqual(['#9fc2ec', '#fbfcfd'])

  await page.getByRole('radio', { name: 'Cutting order' }).click()
  await button(page, 'Step forward').click()
  await page.getByText('Blank 1 of 3: door, to Locker').waitFor()
  expect(await page.getByRole('listitem').filter({ hasText: 'Locker' }).innerText()).toMatch(/1 of 1\s+On top: door/)
  expect(await coloursAt([20, 20])).toEqual(['#fbfcfd'])
  expect(await seriousFaults(page)).toEqual([])

  await page.getByRole('radio', { name: 'Layout' }).click()
  await coloursAt()
  await pointAt(700, 50)
  await page.mouse.down()
  await pointAt(502, 53)
  await page.mouse.up()
  await eventually(() => surface.getAttribute('aria-label')).toBe('Layout 2, 3 parts')
  expect((await saved()).plan!.sheets.map(({ repeat, placements }) => [repeat, placements[2].x])).toEqual([
    [2, 600],
    [1, 400]
  ])

  await tab(page, 'Kits and order').click()
  const card = (id) => page.locator(`[data-part=${id}]`)
  const timeline = page.getByRole('group', { name: 'Open kits by layout' })
  expect(await timeline.locator('tbody td').allInnerTexts()).toEqual(['2', '1'])
  expect(await seriousFaults(page)).toEqual([])
  await card('shelf').dragTo(card('door'), { targetPosition: { x: 60, y: 3 } })
  await card('foot').focus()
  for (const key of ['Shift+ArrowRight', 'Shift+ArrowUp']) await page.keyboard.press(key)
  await enter(page, 'Open kits at most', '2')
  await page.getByRole('radio', { name: 'Precedences' }).click()
  await card('shelf').dragTo(button(page, /New level/))
  await button(page, 'Hard precedence for shelf').click()
  expect(await seriousFaults(page)).toEqual([])

  await tab(page, 'Job').click()
  await button(page, 'Rules of door').click()
  await field(page, 'Left tool').selectOption({ label: 'Slot' })
  await field(page, 'Top margin').fill('12')
  await page.getByRole('img', { name: 'right 0 mm, top 12 mm, left 25 mm, bottom 0 mm' }).waitFor()
  const angles = await page.getByRole('list', { name: 'Allowed rotations' }).getByRole('listitem').allInnerTexts()
  expect(angles).toEqual(['0°', '180°'])
  await button(page, 'Stay in').click()
  await field(page, 'Stay in: Length').fill('150')
  await page.getByText('No place found').waitFor()
  await enter(page, 'Stay in: Length', '450')
  expect(await seriousFaults(page)).toEqual([])
  await confirm(page, 'Done')

  expect((await saved()).job).toMatchObject({
    maxOpenKits: 2,
    kits: [{ parts: ['shelf', 'foot', 'door'] }],
    parts: [
      { margins: { top: 12 }, tools: { left: 'slot' }, mandatoryZone: { maxX: 450, maxY: 500 } },
      { precedence: { level: 1, hard: true } },
      {}
    ]
  })
})
