import { chromium, type Page } from 'playwright-core'
import { findBrowser, QUIET_BROWSER_FLAGS } from '../../src/cli/loopback/programs'
import { writeJobFile } from '../../src/formats/job-file'
import { boxHeight, boxWidth } from '../../src/geometry/box'
import { contourBox } from '../../src/geometry/contour'
import type { HostApi } from '../../src/main/api'
import { Catalogue } from '../../src/model/catalogue'
import { parseJob } from '../../src/model/parse'
import { assemblePlan } from '../../src/solver/assemble'
import { printRow, type Suite } from '../suite'
import { fillLibrary, withHost } from '../with-host'

const LIBRARY_PARTS = 10_000
const PLACEMENTS = 5000
const PART_TYPES = 250
const SHEETS = 5
const COLUMNS = 40
const GAP = 6

type Step = () => Promise<unknown>

export const suite: Suite = {
  description: 'the window in Chromium without a GPU, with a library of 10,000 parts and a plan of 5,000 placements',
  run: (options) =>
    withHost(options, async ({ api, address }) => {
      await fillLibrary(api, LIBRARY_PARTS)
      const args = [...QUIET_BROWSER_FLAGS, '--enable-unsafe-swiftshader']
      const browser = await chromium.launch({ executablePath: findBrowser(), args })
      try {
        const page = await browser.newPage({ viewport: { width: 1366, height: 768 } })
        page.setDefaultTimeout(120_000)
        await page.goto(address)
        await measure(page, { ...librarySteps(page), ...planSteps(page, await largeJob(api)) })
      } finally {
        await browser.close()
      }
    })
}

/** The longest task is how long the window could not answer; the browser reports none under 50 ms. */
async function measure(page: Page, steps: Record<string, Step>): Promise<void> {
  await page.getByRole('tab', { name: 'Library' }).waitFor()
  await page.evaluate(`window.tasks = []
    new PerformanceObserver((list) => tasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: 'longtask' })`)
  const session = await page.context().newCDPSession(page)
  await session.send('Performance.enable', { timeDomain: 'threadTicks' })
  async function processorSeconds(): Promise<number> {
    const { metrics } = await session.send('Performance.getMetrics')
    return metrics.find(({ name }) => name === 'TaskDuration')?.value ?? NaN
  }
  printRow('Step', 'Until shown, ms', "Window's thread, CPU ms", 'Longest task, ms')
  for (const [name, step] of Object.entries(steps)) {
    const [before, start] = [await processorSeconds(), performance.now()]
    await step()
    await page.evaluate('new Promise((drawn) => requestAnimationFrame(() => setTimeout(drawn)))')
    const milliseconds = Math.round(performance.now() - start)
    const busy = Math.round(1000 * ((await processorSeconds()) - before))
    const longest = Math.round(await page.evaluate<number>('Math.max(0, ...tasks.splice(0))'))
    printRow(name, milliseconds, busy, longest || 'under 50')
  }
}

/** By CSS, because looking for a role would cost the page more than the step does. */
const labelled = (label: string): string => `[aria-label="${label}"]`

function librarySteps(page: Page): Record<string, Step> {
  const shown = (selector: string) => () => page.locator(selector).first().waitFor()
  const grid = page.locator(labelled('Parts in the library'))
  return {
    'Library: first screenful': () => page.keyboard.press('Control+3').then(shown('[aria-rowindex="2"]')),
    'Library: all parts loaded behind it': shown(`[aria-rowcount="${LIBRARY_PARTS + 1}"]`),
    'Library: scroll to the end': () =>
      grid
        .evaluate((table) => table.scrollTo(0, table.scrollHeight))
        .then(shown(`[aria-rowindex="${LIBRARY_PARTS + 1}"]`)),
    'Library: sort by material': () => grid.locator('button', { hasText: 'Material' }).click(),
    'Library: search': () => page.fill(labelled('Find a part'), 'door 9996').then(shown('[aria-rowcount="2"]'))
  }
}

function planSteps(page: Page, jobFile: string): Record<string, Step> {
  const { keyboard } = page
  const canvas = page.locator('[role=application]')
  const quantity = page.locator(labelled('Qty of Hinge 0'))
  async function open(): Promise<void> {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), keyboard.press('Control+i')])
    await chooser.setFiles({ name: 'large.nestwright', mimeType: 'application/json', buffer: Buffer.from(jobFile) })
    await canvas.waitFor()
  }
  async function nest(): Promise<void> {
    await keyboard.press('Control+Enter')
    await page.locator('[role=tab]', { hasText: 'Runs' }).waitFor()
  }
  return {
    'Plan: open': open,
    'Plan: next sheet, of 1,000 parts': () => page.click('.strip li:nth-child(2) button'),
    'Plan: zoom': () => canvas.press('+'),
    'Plan: select a part': () => canvas.press('n'),
    'Plan: move it onto its neighbour': () =>
      canvas.press('Shift+ArrowRight').then(() => page.locator('.faults .notice').waitFor()),
    'Plan: export blocked': () => page.locator('.gravest.danger').waitFor(),
    'Plan: undo': () => keyboard.press('Control+z'),
    'Plan: change a quantity': () => quantity.fill('21').then(() => quantity.press('Enter')),
    'Plan: nest for 10 s, watching': nest
  }
}

/** The sample's hinge leaf under 250 names, in rows on five different sheets. */
async function largeJob(api: HostApi): Promise<string> {
  const { job: sample } = await api.sampleJob()
  const hinge = sample.parts[sample.parts.length - 1]
  const box = contourBox(hinge.outline)
  const [across, up, perSheet] = [boxWidth(box) + GAP, boxHeight(box) + GAP, PLACEMENTS / SHEETS]
  const parts = Array.from({ length: PART_TYPES }, (_, type) => ({
    ...hinge,
    id: String(type),
    name: `Hinge ${type}`,
    quantity: PLACEMENTS / PART_TYPES,
    optionalQuantity: 0
  }))
  const stock = [{ kind: 'sheet', id: 'sheet', width: COLUMNS * across + GAP, height: (perSheet / COLUMNS) * up + GAP }]
  const job = parseJob({ parts, stock, spacing: GAP - 1, edgeGap: GAP - 1 })
  const layouts = Array.from({ length: SHEETS }, (_, sheet) => ({
    stock: 'sheet',
    repeat: 1,
    placements: Array.from({ length: perSheet }, (_, place) => ({
      part: String(Math.floor(((sheet * perSheet + place) * PART_TYPES) / PLACEMENTS)),
      x: GAP + (place % COLUMNS) * across - box.minX,
      y: GAP + Math.floor(place / COLUMNS) * up - box.minY,
      rotation: 0,
      optional: false
    }))
  }))
  return writeJobFile({ job, plan: assemblePlan(new Catalogue(job), layouts) })
}
