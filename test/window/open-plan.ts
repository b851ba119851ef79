import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { readJobFile, writeJobFile } from '../../src/formats/job-file'
import { fitCamera, PADDING_PIXELS, toScreen } from '../../src/renderer/layout/canvas/camera'
import { openWindow } from '../support/browser'
import { newPlanner } from '../support/host'
import { planOf } from './plans'

/** The real window on a saved job with these layouts, with ways to point at and look at places on the first stock. */
export async function openPlan(job, layouts, flags: string[] = []) {
  const planner = newPlanner()
  const file = join(planner.documents, 'job.nestwright')
  writeFileSync(file, writeJobFile({ job, plan: planOf(job, layouts) }))
  const { page } = await openWindow({ planner, args: [file], flags })
  const surface = page.getByRole('application')
  await surface.waitFor()

  async function pixelOf(x, y) {
    const frame = (await surface.boundingBox())!
    const sheet = { minX: 0, minY: 0, maxX: job.stock[0].width, maxY: job.stock[0].height }
    const at = toScreen(fitCamera(sheet, frame, PADDING_PIXELS), { x, y })
    return { x: frame.x + at.x, y: frame.y + at.y }
  }

  async function pointAt(x, y) {
    const pixel = await pixelOf(x, y)
    await page.mouse.move(pixel.x, pixel.y)
  }

  async function clickAt(x, y) {
    const pixel = await pixelOf(x, y)
    await page.mouse.click(pixel.x, pixel.y)
  }

  /** As they are on the screen, whichever painter put them there. */
  async function coloursAt(...points) {
    const pixels = await Promise.all(points.map(([x, y]) => pixelOf(x, y)))
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
    return page.evaluate(readColours, { png: (await page.screenshot()).toString('base64'), pixels })
  }

  async function saved() {
    await page.keyboard.press('Control+s')
    await page.getByText('Not saved').waitFor({ state: 'detached' })
    return readJobFile(readFileSync(file, 'utf8'), file)
  }

  return { page, surface, pointAt, clickAt, coloursAt, saved }
}

async function readColours({ png, pixels }) {
  const image = await createImageBitmap(new Blob([Uint8Array.from(atob(png), (letter) => letter.charCodeAt(0))]))
  const context = new OffscreenCanvas(image.width, image.height).getContext('2d')!
  context.drawImage(image, 0, 0)
  return pixels.map(({ x, y }) => {
    const channels = [...context.getImageData(x, y, 1, 1).data.slice(0, 3)]
    return `#${channels.map((channel) => channel.toString(16).padStart(2, '0')).join('')}`
  })
}
