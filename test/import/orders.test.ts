import { utils, write } from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { matchFile } from '../../src/formats/orders/drawing-names'
import { guessMapping } from '../../src/formats/orders/mapping'
import { orderParts } from '../../src/formats/orders/parts'
import { readOrderRows } from '../../src/formats/orders/rows'
import { readOrderTable, tableOfText } from '../../src/formats/orders/table'
import { circle, read } from './draw'

const rowsOf = (table, change = {}) => readOrderRows(table, { ...guessMapping(table), ...change })
const list = (text, change = {}) => rowsOf(tableOfText(text, 'order.csv'), change)
const brief = ({ rows, problems }) => [
  ...problems.map(({ message }) => message),
  ...rows.map(({ name, size, line }) => [name, size.width, size.height, line.quantity])
]

const CELLS = [
  ['Name', 'Width', 'Height', 'Quantity'],
  ['Tür', 1200.5, 400, 2],
  ['Lid', 80, 60.25, 10]
]
const CLEAN = CELLS.map((row) => row.join()).join('\n')
const EXPECTED = CELLS.slice(1)

function workbook(sheets, bookType = 'xlsx') {
  const book = utils.book_new()
  for (const [name, sheet] of Object.entries(sheets)) utils.book_append_sheet(book, sheet, name)
  return write(book, { type: 'buffer', bookType })
}

describe('every form gives the same parts', () => {
  const german = CLEAN.replaceAll(',', ';').replaceAll('.', ',')

  test.each([
    ['clean', Buffer.from(CLEAN)],
    ['BOM and CRLF', Buffer.from(`\ufeff${CLEAN.replaceAll('\n', '\r\n')}\r\n`)],
    ['semicolons and decimal commas', Buffer.from(german)],
    ['grouped thousands', Buffer.from(german.replace('1200', '1.200'))],
    ['a stated separator', Buffer.from(`sep=|\n${CLEAN.replaceAll(',', '|')}`)],
    ['UTF-16 with tabs', Buffer.from(`\ufeff${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['UTF-16 big-endian without a mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['a legacy code page', Buffer.from(CLEAN, 'latin1')],
    [
      'titles, empty rows and a total',
      Buffer.from(
        `Order 17, rush\nCustomer;Name\n\n${german.replace('\nLid', '\n;;;\n;-;-;\nLid')}\nTotal;1280,5;460,25;12`
      )
    ],
    ['spaces and quotes', Buffer.from(CLEAN.replace(/[^,\n]+/g, ' "$&"'))],
    ['synonyms', Buffer.from(CLEAN.replace(/.*/, 'PART,width (mm),Height_mm,Qty.'))],
    ['length and width in German', Buffer.from(german.replace(/.*/, 'Bezeichnung;Länge [mm];Breite [mm];Stück'))],
    ['units in the cells', Buffer.from(CLEAN.replace('400,2', '40 cm,2 pcs'))],
    ...['xlsx', 'xls', 'ods', 'xlml'].map((type) => [type, workbook({ Order: utils.aoa_to_sheet(CELLS) }, type)]),
    [
      'a cover sheet first',
      workbook({ Cover: utils.aoa_to_sheet([['Order 17']]), Parts: utils.aoa_to_sheet(CELLS, { origin: 'C4' }) })
    ]
  ])('%s', async (_, bytes) => expect(brief(rowsOf(await readOrderTable(bytes, 'order')))).toEqual(EXPECTED))

  test.each([
    ['Blende ä', '426c656e646520e4'],
    ['Полка', 'cfeeebeae0'],
    ['Płyta', '50b3797461'],
    ['선반', 'bcb1b9dd'],
    ['表カバー', '955c834a836f815b'],
    ['支架', 'd6a7bcdc']
  ])('the letters of %s tell its code page', async (name, hex) => {
    const bytes = Buffer.concat([Buffer.from('Name,W,H,Qty\n'), Buffer.from(hex, 'hex'), Buffer.from(',5,5,1')])
    const { rows, warnings } = rowsOf(await readOrderTable(bytes, 'order'))
    expect([rows[0].name, warnings.length]).toEqual([name, 1])
  })

  test('headers tell the code page', async () => {
    const table = await readOrderTable(
      Buffer.from('\xd4\xe0\xe9\xeb;\xca\xee\xeb-\xe2\xee\n\xd3\xe3\xee\xeb.dxf;2', 'latin1'),
      'order'
    )
    expect(rowsOf(table).rows).toMatchObject([{ file: 'Угол.dxf', line: { quantity: 2 } }])
  })
})

describe('values', () => {
  test('all the columns of a row', () => {
    const header =
      'File,Qty,Optional qty,Material,Thickness,Margin,Left margin,Rotations,Kit,Precedence,May mirror,Remarks'
    const { rows, warnings } = list(`${header}\ndoor.dxf,2,1,DC01,1.5,3,8,0/180,A,0,yes,x`)
    const line = {
      quantity: 2,
      optionalQuantity: 1,
      material: 'DC01',
      thickness: 1.5,
      margins: { left: 8, top: 3, right: 3, bottom: 3 },
      rotations: [0, 180],
      precedence: { level: 0 },
      mayMirror: true
    }
    expect(rows).toMatchObject([{ file: 'door.dxf', kit: 'A', line }])
    expect(warnings).toEqual(['Columns that are not used: "Remarks"'])
  })

  test('inches, with fractions', () => {
    expect(brief(list('Name,Width (in),Height,Qty\nA,12.125,1 1/2,1'))).toEqual([['A', 307.975, 38.1, 1]])
  })

  test.each([
    'W (in),H (in)',
    'W [inch],H',
    'Width in inches,Height',
    'width_in,height_in',
    'Width",Height"',
    'W,H\nin,[in]'
  ])('the header %j means inches', (header) =>
    expect(list(`${header}\n10,2`).rows[0].size).toEqual({ width: 254, height: 50.8 })
  )

  test('three decimals throughout are decimals', () => {
    expect(brief(list('Name,W,H,Qty\nA,100.000,25.000,1'))).toEqual([['A', 100, 25, 1]])
  })

  test('a column for each rotation', () => {
    expect(list('File,Rotation 0,Rotation 90,Rotation 180\na.dxf,1,0,1').rows[0].line.rotations).toEqual([0, 180])
  })

  test('1,250 is settled by the other numbers or by the planner, and never guessed', () => {
    const text = 'Name;Width;Height;Qty\nA;1,250;300;1'
    expect(brief(list(text))).toEqual([
      expect.stringMatching(/^order\.csv: cell B2: Width "1,250" could mean 1.25 or 1250/)
    ])
    expect(brief(list(text.replace('300', '300.5')))).toEqual([['A', 1250, 300.5, 1]])
    expect(brief(list(text, { decimalMark: ',' }))).toEqual([['A', 1.25, 300, 1]])
  })

  test.each([
    ['A,100,50,2.5', /cell D2.*whole number/],
    ['A,100,50,', /cell D2.*missing/],
    ['A,-100,50,1', /cell B2.*negative/],
    ['A,100,,1', /cell C2.*height/],
    ['A,1O0,50,1', /cell B2.*not a number/],
    ['A,100,5,50,1', /cell E2.*no header/],
    ['A;100;50;1', /cell [B-D]2/]
  ])('%s is refused, and the other rows are kept', (row, message) => {
    const { rows, problems } = list(`Name,Width,Height,Qty\n${row}\nB,10,10,1`)
    expect(problems[0].message).toMatch(message)
    expect(rows.map(({ name }) => name)).toEqual(['B'])
  })

  test('a row that may have shifted into an empty last column gets a warning', () => {
    expect(list('W,H,Qty,Kit\n100,5,50,2,\n10,10,1,').warnings).toEqual([
      expect.stringMatching(/^Row 2 has more cells/)
    ])
  })

  test('two columns of one meaning must agree', () => {
    expect(list('File,Qty,Quantity\na.dxf,2,3').problems[0].message).toMatch(/cell C2.*differs from cell B2/)
  })

  test('an unclosed quotation mark does not swallow rows', () => {
    expect(() => list('Name,Width,Height\n"A,1,1\nB,2,2')).toThrow(/row 2.*quotation/)
  })

  test('a workbook keeps digits, fills merged cells, and refuses a number that became a date', async () => {
    const sheet = utils.aoa_to_sheet([
      ['Name', 'W', 'H', 'Kit'],
      ['A', { t: 'n', v: 1.125, z: '0' }, 5, 'K'],
      ['B', 5, 5],
      ['C', { t: 'n', v: 45_413, z: 'd-mmm' }, 5]
    ])
    sheet['!merges'] = [utils.decode_range('D2:D3')]
    const { rows, problems } = rowsOf(await readOrderTable(workbook({ sheet }), 'order.xlsx'))
    expect(rows).toMatchObject([{ size: { width: 1.125 }, kit: 'K' }, { kit: 'K' }])
    expect(problems[0].message).toMatch(/cell B4.*2024-05-01/)
  })

  test('a damaged workbook is refused', async () => {
    await expect(
      readOrderTable(workbook({ a: utils.aoa_to_sheet(CELLS) }).subarray(0, 900), 'order.xlsx')
    ).rejects.toThrow(/^order\.xlsx: .*damaged/)
  })

  test('the planner maps pasted cells that have no header', () => {
    const pasted = 'A\t100\t50\t3'
    expect(list(pasted).problems[0].message).toMatch(/needs a header row/)
    expect(brief(list(pasted, { columns: ['name', 'width', 'height', 'quantity'] }))).toEqual([['A', 100, 50, 3]])
  })
})

describe('parts', () => {
  test('rows become parts with unique ids, and kits in the order of the rows', () => {
    const table = tableOfText('Name,File,Width,Height,Qty,Kit\nA,,10,20,1,K\nA,discs,,,3,k\nB,lost,,,1,K', 'order.csv')
    const discs = read([circle(0, 0, 9), circle(30, 0, 9)])
    const { parts, kits, problems } = orderParts(
      table,
      rowsOf(table).rows,
      (row) => (row.file === 'discs' ? discs : undefined),
      new Set()
    )
    expect(parts.map(({ id, quantity }) => [id, quantity])).toEqual([
      ['A', 1],
      ['A (2)', 6]
    ])
    expect(kits).toEqual([{ id: 'K', name: 'K', parts: ['A', 'A (2)'] }])
    expect(problems[0].message).toMatch(/cell B4.*no drawing "lost"/)
  })

  test('files match in spite of case, slashes and extension, but never by chance', () => {
    const paths = ['parts/Door.DXF', 'left/side.dxf', 'right/side.dxf']
    expect(matchFile('C:\\jobs\\door', paths)).toBe('parts/Door.DXF')
    expect(matchFile('Right\\SIDE.dxf', paths)).toBe('right/side.dxf')
    expect(matchFile('side', paths)).toBeUndefined()
    expect(matchFile('rev-b/door.dxf', ['rev-a/door.dxf'])).toBeUndefined()
  })
})
