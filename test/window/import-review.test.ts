import { expect, test } from 'vitest'
import { openWindow } from '../support/browser'
import { button, choose, confirm, enter, eventually, field, tab } from './planner'

const UNIT_CODES = { in: 1, mm: 4 }

/** Each line is [layer, x1, y1, x2, y2]. */
function drawing(name: string, lines, units: keyof typeof UNIT_CODES = 'mm') {
  const header = [0, 'SECTION', 2, 'HEADER', 9, '$INSUNITS', 70, UNIT_CODES[units], 0, 'ENDSEC']
  const entities = lines.flatMap(([layer, x1, y1, x2, y2]) => [0, 'LINE', 8, layer, 10, x1, 20, y1, 11, x2, 21, y2])
  return file(name, [...header, 0, 'SECTION', 2, 'ENTITIES', ...entities, 0, 'ENDSEC', 0, 'EOF'].join('\n'))
}

const file = (name: string, text: string) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) })
const frame = (layer: string, width: number, height: number, gap = 0, from = 0) => [
  [layer, from, from, width, from],
  [layer, width, from, width, height],
  [layer, width, height, from, height],
  [layer, from, height, from, from + gap]
]

test('gaps, units and layers are mended in the review, and a bad file stops no other', async () => {
  const { page } = await openWindow()
  const row = (name: string) => page.getByRole('grid', { name: 'Drawings' }).getByRole('row', { name })
  const framed = drawing('framed.dxf', [...frame('0', 300, 200, 0, 100), ...frame('K7', 420, 297)])
  await choose(page, () => button(page, 'Choose files').click(), [
    drawing('gap.dxf', frame('0', 200, 100, 0.4)),
    drawing('huge.dxf', frame('0', 900, 600), 'in'),
    framed,
    file('rubbish.dxf', 'not a drawing')
  ])
  await page.getByText('2 files refused and left out').waitFor()

  await row('gap.dxf').getByText('Open gap').click()
  await button(page, 'Close the gap').click()
  await row('gap.dxf').getByText('200 × 100').waitFor()
  await row('huge.dxf').getByText('Check units').click()
  await button(page, 'Use millimetres').click()
  await row('huge.dxf').getByText('900 × 600').waitFor()
  await row('framed.dxf').getByText('420 × 297').click()
  await page.getByRole('radiogroup', { name: 'Role of layer K7' }).getByLabel('Ignore').click()
  await row('framed.dxf').getByText('200 × 100').waitFor()
  await button(page, 'Remember').click()
  await enter(page, 'Profile name', 'Customer')
  await field(page, 'Layer profile').waitFor()
  await page.getByText('1 file refused and left out').waitFor()
  await confirm(page, 'Add to the job')
  await page.getByText('3 parts, 3 copies').waitFor()

  const list = file(
    'order.csv',
    'Order 12\n\nPart;File;Qty\nFrame;framed.dxf;4\nLost;missing.dxf;1\nOdd;framed.dxf;few\n'
  )
  await choose(page, () => page.keyboard.press('Control+i'), [list, framed])
  await page.getByText('2 rows refused and left out').waitFor()
  await page.getByText(/C6.*few/).waitFor()
  await tab(page, 'Drawings').click()
  await row('framed.dxf').getByText('200 × 100').waitFor()
  await confirm(page, 'Add to the job')
  expect(await field(page, 'Qty of Frame').inputValue()).toBe('4')
})

test('a dropped drawing goes into the library, gains a revision, and is ordered as a kit', async () => {
  const { page, pick } = await openWindow()
  async function drop({ name, buffer }) {
    await page.evaluate(
      ([name, text]) => {
        const dataTransfer = new DataTransfer()
        dataTransfer.items.add(new File([text], name))
        document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }))
      },
      [name, String(buffer)]
    )
    await confirm(page, 'Add to the library')
  }
  await tab(page, 'Library').click()
  await drop(drawing('shelf.dxf', frame('0', 400, 300)))
  await page.getByText('400 × 300').waitFor()
  await drop(drawing('shelf.dxf', frame('0', 450, 300)))
  await page.getByText('1 as a new revision').waitFor()

  await page.getByText('450 × 300').waitFor()
  await enter(page, 'Tags of shelf', 'locker, spare')
  await field(page, 'Tag').selectOption({ label: 'spare' })
  await field(page, 'Select shelf').click()
  await button(page, 'Make a kit').click()
  await enter(page, 'Name', 'Locker')
  await enter(page, 'shelf per kit', '3')
  await eventually(() => button(page, 'Undo change quantity').count()).toBe(1)
  await button(page, 'Back up').click()
  await pick({ name: 'shop' })
  const backup = (await page.getByText(/backed up to/).innerText()).replace(/^.*[\\/]/, '').trim()

  await button(page, 'Delete').click()
  await button(page, 'Undo delete kit').click()
  await field(page, 'shelf per kit').waitFor()
  await button(page, 'Redo delete kit').click()
  await page.getByText('No kits yet').waitFor()
  await button(page, 'Restore').click()
  await confirm(page, 'Choose a backup')
  await pick({ name: backup })

  await enter(page, 'Number of kits', '20')
  await button(page, 'Add to the job').click()
  expect([await field(page, 'Qty of shelf').inputValue(), await field(page, 'Length of shelf').inputValue()]).toEqual([
    '60',
    '450'
  ])
})
