import { expect, it } from 'vitest'
import { circle } from '../../src/geometry/contour'
import { verify } from '../../src/model/verify'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { openPlan } from './open-plan'
import { button, eventually, seriousFaults } from './planner'

const frame = plate('frame', 300, 200, { holes: [circle({ x: 60, y: 60 }, 20)], quantity: 2 })
const job = laserJob([frame, plate('tile', 100, 60)], [sheet(1000, 500)], {
  spacing: 5,
  edgeGap: 10,
  machine: { kerf: 0.2 }
})
const layouts = [layout([at('frame', 10, 10), at('frame', 400, 10)]), layout([at('tile', 10, 10)])]

it('sets a start, a joint and the cut order, removes a hole, drops a copy and reorders sheets', async () => {
  const { page, surface, pointAt, saved } = await openPlan(job, layouts)
  const entry = (name) => page.getByRole('menuitem', { name })
  async function choose(x, y, name) {
    await pointAt(x, y)
    await page.mouse.down({ button: 'right' })
    await page.mouse.up({ button: 'right' })
    await entry(name).click()
    await page.getByRole('menu').waitFor({ state: 'detached' })
  }

  await choose(200, 205, 'Start the cut here')
  await choose(305, 100, 'Set a micro-joint here')
  await choose(600, 100, 'Cut first')
  await page.keyboard.press('Shift+N')
  await page.keyboard.press('Shift+F10')
  await entry('Cut next').waitFor()
  expect(await seriousFaults(page)).toEqual([])
  await entry('Cut next').press('Enter')
  await choose(92, 70, 'Remove this hole from every copy')
  await button(page, 'Rules of tile').dragTo(surface)
  await page.getByText('the quantity has risen by one').waitFor()
  const cards = page.getByRole('list', { name: 'Layouts in cutting order' }).getByRole('button')
  await cards.nth(0).dragTo(cards.nth(1))
  await eventually(() => surface.getAttribute('aria-label')).toBe('Layout 2, 3 parts')

  const { job: edited, plan } = await saved()
  expect(edited.parts).toMatchObject([{ holes: [] }, { quantity: 2 }])
  expect(plan.sheets[1].placements).toMatchObject([
    { cutting: { starts: [{ y: 200 }], joints: [{ x: 300, width: 0.6 }], turn: 1 } },
    { cutting: { turn: -1 } },
    { part: 'tile' }
  ])
  expect(verify(edited, plan)).toEqual([])
  await cards.nth(1).press('Shift+ArrowLeft')
  await eventually(() => surface.getAttribute('aria-label')).toBe('Layout 1, 3 parts')
})
