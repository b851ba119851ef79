import { expect, test } from 'vitest'
import { circle, corners, dxf, line, plate, ring } from '../import/draw'
import { openWindow } from '../support/browser'
import { button, choose, confirm, eventually, field } from './planner'

const file = (name: string, entities) => ({ name, mimeType: 'text/plain', buffer: dxf(entities) })

test('another reading, a colour, a single contour and the name of a file are each one click', async () => {
  const { page } = await openWindow()
  const entities = [plate(), circle(30, 30, 10), ring(corners(70, 35, 20, 15), 62, 1), line(55, 10, 90, 10)]
  await choose(page, () => button(page, 'Choose files').click(), [file('foot_DC01_3mm_QTY_4.dxf', entities)])
  const review = page.getByRole('region', { name: 'foot_DC01_3mm_QTY_4.dxf' })
  await review.getByText('2 holes', { exact: true }).waitFor()

  await button(page, 'Cut both').click()
  await page.getByText('2 parts, 2 copies').waitFor()
  await button(page, 'Cut only the inner').click()
  await page.getByText('1 part, 1 copy').waitFor()
  await button(page, 'Cut as slits').click()
  await review.getByText(/and cut as slits/).waitFor()
  await page.getByRole('radiogroup', { name: 'Role of colour red' }).getByLabel('Mark').click()
  await review.getByText('1 hole', { exact: true }).waitFor()

  await button(page, 'Choose contours').click()
  await review.getByText('Click a contour').waitFor()
  const onWindow = await review.locator('svg.drawn').evaluate((svg: SVGSVGElement) => {
    const { x, y } = new DOMPoint(80, -49).matrixTransform(svg.getScreenCTM() ?? undefined)
    return { x, y }
  })
  await page.mouse.click(onWindow.x, onWindow.y)
  await page.getByRole('radiogroup', { name: 'Role of the contour' }).getByLabel('Cut').click()
  await button(page, 'Show the result').click()
  await review.getByText('2 holes', { exact: true }).waitFor()

  await button(page, 'Use that').click()
  await page.getByText('1 part, 4 copies').waitFor()
  await confirm(page, 'Add to the job')
  await eventually(() => field(page, 'Qty of foot_DC01_3mm_QTY_4').inputValue()).toBe('4')
  expect(await field(page, 'Material of foot_DC01_3mm_QTY_4').inputValue()).toBe('DC01')
})
