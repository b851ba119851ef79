import { expect, test } from 'vitest'
import { rectangle } from '../../src/geometry/contour'
import { svgFile } from '../import/other-files'
import { hole, prism, strip } from '../import/solids'
import { stepFile } from '../import/step-writer'
import { openWindow } from '../support/browser'
import { button, choose, confirm, enter, eventually, field, seriousFaults } from './planner'

test('a model is shown folded and flat, and comes into the job with its K-factor, thickness and quantity', async () => {
  const { page } = await openWindow()
  const bracket = { name: 'Bracket', solids: [strip(2, 2, 40, [50, 90, 30], [hole(20, 20, 5)])] }
  const rack = { name: 'Rack', components: [bracket, bracket, { name: 'Foot', solids: [prism(5, rectangle(70, 60))] }] }
  const files = Object.entries({ 'rack.step': stepFile(rack), 'tag.svg': svgFile('<rect width="60" height="20"/>') })
  await choose(
    page,
    () => button(page, 'Choose files').click(),
    files.map(([name, buffer]) => ({ name, mimeType: 'text/plain', buffer }))
  )
  await page.getByText('2 mm thick, 1 bend line: 1 × 90° up').waitFor()

  const picture = page.getByRole('img', { name: 'The folded part' })
  await picture.focus()
  const before = await picture.screenshot()
  await picture.press('ArrowLeft')
  await eventually(async () => before.equals(await picture.screenshot())).toBe(false)
  expect(await seriousFaults(page)).toEqual([])

  await enter(page, 'K-factor', '0')
  await page.getByText(/83\.1\d* ×|× 83\.1/).waitFor()
  await field(page, 'Part of the model').selectOption({ label: '1 × Foot' })
  await page.getByText('5 mm thick, flat').waitFor()
  await confirm(page, 'Add to the job')
  await page.getByText('3 parts, 4 copies').waitFor()
  expect(await field(page, 'Thick of Bracket').inputValue()).toBe('2')
})
