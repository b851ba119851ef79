import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { newPlanner } from '../support/host'
import { laserJob, plate, sheet } from '../support/jobs'
import { button, stopAtFirstPlan } from './planner'

test('ticking common lines makes parts share cuts, and shows the length saved', async () => {
  const planner = newPlanner()
  const file = join(planner.documents, 'plates.nestwright')
  const parts = [plate('p', 200, 100, { quantity: 12 })]
  writeFileSync(
    file,
    JSON.stringify(laserJob(parts, [sheet(1000, 500)], { spacing: 5, edgeGap: 5, machine: { kerf: 0.2 } }))
  )
  const { page } = await openWindow({ planner, args: [file] })
  const choice = page.locator('label', { hasText: 'Common lines' })

  await choice.getByRole('checkbox').check()
  await button(page, 'Nest').click()
  await stopAtFirstPlan(page)

  expect(await choice.innerText()).toMatch(/save \d\.\d+\sm/)
})
