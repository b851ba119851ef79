import { utils, write } from '@e965/xlsx'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { chosenMapping } from '../../src/formats/orders/column-choices'
import { orderParts } from '../../src/formats/orders/parts'
import { readOrderRows } from '../../src/formats/orders/rows'
import { readOrderTable, tableOfText } from '../../src/formats/orders/table'
import { signedArea } from '../../src/geometry/contour'
import { machineSchema } from '../../src/model/machine'
import { partSchema } from '../../src/model/part'
import { plate } from '../support/jobs'

const rowsOf = (table, { columns = {}, shopUnits = undefined, materials = [], ...change } = {}) =>
  readOrderRows(table, { ...chosenMapping(table, columns, shopUnits), ...change }, { materials })
const list = (text, options = {}) => rowsOf(tableOfText(text, 'order.csv'), options)
/** The problems, then width, height, quantity, thickness and material of each row. */
const brief = ({ rows, problems }) => [
  ...problems.map(({ message }) => message),
  ...rows.map(({ size, line }) =>
    [size?.width, size?.height, line.quantity, line.thickness, line.material].join(' ').trim()
  )
]
const read = (text, options = {}) => brief(list(text, options))
const refusal = (pattern) => [expect.stringMatching(pattern)]

async function workbook(cells) {
  const book = utils.book_new()
  utils.book_append_sheet(book, utils.aoa_to_sheet(cells), 'Parts')
  return brief(rowsOf(await readOrderTable(write(book, { type: 'buffer', bookType: 'xlsx' }), 'order.xlsx')))
}

describe('the headers of CAD systems', () => {
  test.each([
    'ITEM NO.;QTY.;Bounding Box Length;Bounding Box Width;Sheet Metal Thickness;MATERIAL',
    'POS-NR.;MENGE;Länge des Begrenzungsrahmens;Breite des Begrenzungsrahmens;Blechdicke;Material',
    'No. ARTICLE;QTE;Longueur du flanc de tôle;Largeur du flanc de tôle;Epaisseur de tôlerie;MATERIAU',
    'N.º DE ELEMENTO;CANTIDAD;Longitud del cuadro delimitador;Anchura del cuadro delimitador;Espesor de chapa metálica;Material',
    'Num. articolo;Quantità;Lunghezza sviluppo;Larghezza sviluppo;Spessore lamiera;Materiale',
    'Item;Item QTY;Flat Pattern Length;Flat Pattern Width;Thickness;Material',
    'Objekt;Elementanzahl;Abwicklungslänge;Abwicklungsbreite;Materialstärke;Werkstoff',
    'Nr.;Anzahl;Länge;Breite;Dicke;Materialname',
    'Lp;Ilość;Długość;Szerokość;Grubość blachy;Nazwa materiału',
    'Поз.;Кол-во;Длина;Ширина;Толщина листового металла;Материал'
  ])('%s', (header) => expect(read(`${header}\n1;7;610;305;4;S355`)).toEqual(['610 305 7 4 S355']))

  test('finished sizes go before raw ones, and the name of a material before its type', () => {
    const header = 'Anzahl;Länge - roh;Breite - roh;Dicke - roh;Länge;Breite;Dicke;Materialtyp;Materialname'
    const rows = '3;~ 515 mm;215 mm;4 mm;~ 505 mm;205 mm;3 mm;Platte;AlMg3\n8;;;;;;;Zubehör;Niete'
    expect(read(`${header}\n${rows}`)).toEqual(['505 205 3 3 AlMg3'])
  })

  test('raw sizes serve where there are no others, but a lone cutting length is no side', () => {
    expect(read('Qty,Cut length,Cut width\n2,90,40')).toEqual(['90 40 2'])
    expect(list('Part,Qty,Cut length\nlid,2,930').rows).toMatchObject([{ file: 'lid', size: undefined }])
  })

  test('the sizes of the stock are not those of the part', () => {
    expect(list('Part,Qty,Sheet length,Sheet width\nlid,2,3000,1500').rows[0].size).toBeUndefined()
  })

  test('a drawing is sought under each name of its row, without the model’s extension or version', () => {
    const { rows } = list('Item,Qty,Part Number,Part Name,Filename\n4,1,77-B,Lid v12,C:\\cad\\77.sldprt')
    expect(rows[0].drawingNames).toEqual(['C:\\cad\\77', 'Lid v12', '77-B', 'Lid'])
    expect(list('Part Number,File,Qty\n77-B,lid.dxf,1').rows[0].drawingNames).toEqual(['lid.dxf'])
  })

  test('an amount is money beside a price, and a quantity by itself', () => {
    expect(read('Qty,Price,Amount,W,H\n3,10,30,80,50')).toEqual(['80 50 3'])
    expect(read('Amount,W,H\n30,80,50')).toEqual(['80 50 30'])
    expect(read('W,H,Price,Amount\n80,50,10,30')).toEqual(refusal(/"Amount" looks like a quantity/))
  })

  test.each(['L,W,H\n500,250,3', 'X,Y,Z\n500,3,250', 'Size\n500 x 250 x 3', 'Size\nBl. 3x500x250'])(
    'the least of three sizes is the thickness: %j',
    (text) => expect(read(text)).toEqual(['500 250 1 3'])
  )

  test.each(['L,W,H\n500,250,120', 'Size\n500 x 250 x 120'])('but not that of a folded part: %j', (text) =>
    expect(read(text)).toEqual(refusal(/thickness/))
  )
})

describe('inches and gauges', () => {
  test('a gauge is that of the row’s metal', () => {
    const rows = ['14,HRS', '14,304 SS', '14,G90 galv', '14,5052-H32', '3/16,A36'].map((row) => `10,5,${row}`)
    const { rows: read } = list(`W (in),H (in),Ga,Material\n${rows.join('\n')}`)
    expect(read.map(({ line }) => line.thickness)).toEqual([1.89738, 1.98374, 1.9939, 1.62814, 4.7625])
  })

  test('a gauge of no known metal is said to be steel’s, and one that the metal lacks is refused', () => {
    expect(list('W,H,Qty,Thk\n90,50,1,18ga\n90,50,1,#18').warnings).toEqual([
      expect.stringMatching(/^Rows 2, 3: .*steel/)
    ])
    expect(read('W,H,Gauge,Material\n90,50,18,Copper')).toEqual(refusal(/no known gauge of copper/))
  })

  test('the shop’s own material gives its name and its gauges', () => {
    const materials = [{ name: 'Hygiene', metal: 'stainless', aliases: ['Kitchen'] }]
    expect(read('W,H,Gauge,Material\n90,50,16,kitchen', { materials })).toEqual(['90 50 1 1.5875 Hygiene'])
  })

  test.each([
    ['feet and inches', `W;H;T\n3' 1/2";2'-6";1/4`, {}, '927.1 762 1 6.35'],
    ['full-width brackets', '長さ（in）,幅（in）\n10,5', {}, '254 127 1'],
    ['feet in the header', 'Length (ft),Width (in),T\n3,10,0.25', {}, '914.4 254 1 6.35'],
    ['inch marks on the sides', 'W;H;T\n10";5";.25', {}, '254 127 1 6.35'],
    ['an inch shop', 'W,H,T\n10,5,0.25', { shopUnits: 'in' }, '254 127 1 6.35'],
    ['a metric list in an inch shop', 'W,H,T\n90 mm,50 mm,3', { shopUnits: 'in' }, '90 50 1 3'],
    ['a shim with its unit', 'W,H,T\n90,50,0.1 mm', {}, '90 50 1 0.1'],
    ['thin sheet', 'W,H,T\n90,50,0.75', {}, '90 50 1 0.75']
  ])('%s', (_, text, options, row) => expect(read(text, options)).toEqual([row]))

  test.each([
    ['W (in),H (in),T\n30,20,14', /"14 ga" or "14 mm"/],
    ['W,H,T\n30,20,0.06', /likelier inches/],
    ['W,H,T\n30,20,0.375', /likelier inches/],
    ['W,H,T\n900,500,300', /no sheet/],
    ['W,H,T\n900,3,50', /more than the part is wide/],
    ['W,H,T,Gauge\n90,50,3,16', /two different thicknesses/]
  ])('an implausible thickness is refused: %j', (text, cause) => expect(read(text)).toEqual(refusal(cause)))

  test('a cell’s format gives its unit', async () => {
    const inches = (v, z) => ({ t: 'n', v, z })
    const cells = [inches(10.5, '# ??/??\\"'), inches(4, '0.00" in"'), inches(2, '0" pcs"'), inches(11, '0" ga"')]
    expect(await workbook([['W', 'H', 'Qty', 'T'], cells])).toEqual(['266.7 101.6 2 3.03784'])
  })
})

describe('formulas without a stored value', () => {
  const withQuantity = (cell) =>
    workbook([
      ['Name', 'W', 'H', 'Qty', 'Note'],
      ['a', 90, 50, cell, { f: 'NOW()' }],
      ['b', 4, 3, { f: '1+1' }]
    ])

  test.each([
    [{ f: '(B3+1)*$C$3-D3' }, 13],
    [{ f: 'SUM(A3:D3)/3' }, 3],
    [{ t: 'n', v: 0, f: 'B3*2' }, 8],
    [{ t: 'n', v: 5, f: 'Sets!A1' }, 5]
  ])('%j is %d', async (cell, quantity) => expect((await withQuantity(cell))[0]).toBe(`90 50 ${quantity}`))

  test.each(['VLOOKUP(A2,F1:G9,2)', 'D2+1', 'Sets!A1', '2^3', '50%'])('%s is refused', async (f) =>
    expect((await withQuantity({ f }))[0]).toMatch(/cell D2: the formula .* has no stored value/)
  )
})

describe('totals', () => {
  const ending = (row, header = 'Name') => read(`${header},Qty,W,H\na,4,100,60\nb,5,200,70\n${row}`).slice(0, 3)
  const PARTS = ['100 60 4', '200 70 5']

  test.each(['Total pieces:,9,300,130', 'Summe Teile,9,1,1', ',9,300,130', ',9,,', 'Sous-total,9,,'])(
    '%s is skipped',
    (row) => expect(ending(row)).toEqual(PARTS)
  )

  test.each([
    ['Total guard,2,300,130', '300 130 2'],
    ['c,9,300,130', '300 130 9'],
    [',3,300,130', '300 130 3']
  ])('%s is a part', (row, part) => expect(ending(row)).toEqual([...PARTS, part]))

  test('a last row that only may be a total is refused', () => {
    expect(ending(',9,400,90')[0]).toMatch(/cell B4: .*adds up/)
    expect(read('Qty,W,H\n4,100,60\n5,200,70\n9,300,130')[0]).toMatch(/adds up/)
  })
})

describe('assemblies', () => {
  const quantities = (text, options = {}) => {
    const { rows, problems } = list(text, options)
    return [...problems.map(({ message }) => message), ...rows.map(({ line }) => line.quantity)]
  }
  const bill = (header, marks, names = ['cart', 'deck', 'axle set', 'plate', 'sign']) =>
    [
      `${header},Part Number,Qty,Length,Width`,
      ...['2,,', '3,90,50', '4,,', '5,90,50', '7,90,50'].map((rest, at) => `${marks[at]},${names[at]},${rest}`)
    ].join('\n')

  test.each([
    ['item numbers', bill('Item', ['1', '1.1', '1.2', '1.2.1', '2'])],
    ['levels', bill('Level', [0, 1, 1, 2, 0])],
    ['dotted levels', bill('Stufe', ['.1', '..2', '..2', '...3', '.1'])],
    ['indented names', bill('Item', [1, 2, 3, 4, 5], ['cart', '  deck', '  axle set', '    plate', 'sign'])]
  ])('%s multiply the quantities', (_, text) => expect(quantities(text)).toEqual([6, 40, 7]))

  test('a row without a number is in no assembly, says so, and does not end the one above', () => {
    const text = 'Pos,Name,Qty,W,H\n1,cart,2,,\n1.1,deck,3,90,50\n,tag,5,90,50\n1.2,rib,4,90,50'
    expect(quantities(text)).toEqual([6, 5, 8])
    expect(list(text).warnings).toContainEqual(expect.stringMatching(/^Row 4: without an item number/))
  })

  test('total quantities are not multiplied', () => {
    expect(quantities('Pos,Name,Qty,Total qty,W,H\n1,cart,2,2,,\n1.1,deck,3,6,90,50')).toEqual([6])
    expect(quantities('Pos,Name,Qty,W,H\n1,cart,2,,\n1.1,deck,6,90,50', { columns: { Qty: 'totalQuantity' } })).toEqual(
      [6]
    )
  })

  test('parts under a part, under a stray space, or at a later precedence keep their own', () => {
    expect(quantities('Pos,Name,Qty,W,H\n1,a,2,90,50\n1.1,b,3,90,50')).toEqual([2, 3])
    expect(quantities('File,Qty\na.dxf,2\n   b.dxf,3')).toEqual([2, 3])
    expect(list('Level,Name,Qty,W,H\n1,a,2,90,50\n2,b,3,90,50').rows[1].line).toMatchObject({
      quantity: 3,
      precedence: { level: 2 }
    })
  })

  test('what is bought is left out, and an assembly’s bad quantity refuses its parts', () => {
    const text =
      'Item,Part Number,BOM Structure,QTY\n1,lock,Purchased,2\n1.1,cam,Normal,1\n2,nut,Purchased,9\n3,lid,Normal,4'
    expect(quantities(text)).toEqual([4])
    expect(list('Pos,Name,Qty,W,H\n1,cart,two,,\n1.1,deck,3,90,50').rows).toEqual([])
  })
})

describe('a column that is not used', () => {
  test.each([
    ['Qty to cut', '4', 'quantity'],
    ['Quantty', '4', 'quantity'],
    ['Kogus', '4', 'quantity'],
    ['Wall thickness', '3', 'thickness'],
    ['s', '1.5', 'thickness'],
    ['Raw material no.', 'R-17', 'material'],
    ['Made from', 'AlMg3', 'material']
  ])('%s stops the import, until it is mapped or ignored', (header, cell, field) => {
    const text = `Name,W,H,${header}\na,90,50,${cell}`
    expect(list(text)).toMatchObject({ rows: [], problems: [{ column: 3, likely: field }] })
    expect(String(list(text, { columns: { [header]: field } }).rows[0].line[field])).toBe(cell)
    expect(read(text, { columns: { D: 'ignore' } })).toEqual(['90 50 1'])
  })

  test.each([
    ['Bend count', '4'],
    ['Rev', '2'],
    ['Weight', '1.5'],
    ['Material cost', '12.40'],
    ['Description', 'Steel bracket'],
    ['Country', 'NZ'],
    ['Lp', '1']
  ])('%s does not', (header, cell) => expect(read(`Name,W,H,${header}\na,90,50,${cell}`)).toEqual(['90 50 1']))

  test('"No." is a quantity unless it rises from row to row', () => {
    expect(read('No.,W,H\n4,90,50\n2,90,50')).toEqual(refusal(/"No." looks like a quantity/))
    expect(read('No.,W,H\n3,90,50\n7,90,50')).toEqual(['90 50 1', '90 50 1'])
  })

  test('columns are mapped in any language, and a header that is not there is named', () => {
    const columns = { Pikkus: 'width', Laius: 'height', Kogus: 'quantity' }
    expect(read('Tellimus\nPikkus,Laius,Kogus\n90,50,4', { columns })).toEqual(['90 50 4'])
    expect(() => list('W,H\n1,1', { columns })).toThrow(/no column "Pikkus"; the columns are "W", "H"/)
  })
})

describe('orders', () => {
  const dated = (dates, options = {}) =>
    list(`PO,Client,Due date,W,H,Qty\n${dates.map((date) => `A7,Yard,"${date}",9,5,1`).join('\n')}`, options)
  const dues = (dates, options = {}) => dated(dates, options).rows.map(({ line }) => line.order.due)

  test.each(['2027-03-04', '4.3.27', '4 March 2027', 'Mar 4, 2027', '04-Mär-27', '2027-03-04 16:30'])('%s', (date) =>
    expect(dated([date]).rows[0].line.order).toEqual({ number: 'A7', customer: 'Yard', due: '2027-03-04' })
  )

  test('3/4/2027 is settled by the other dates or by the planner, and never guessed', () => {
    expect(dues(['3/4/2027', '3/25/2027'])).toEqual(['2027-03-04', '2027-03-25'])
    expect(dues(['3/4/2027'], { dateOrder: 'day-first' })).toEqual(['2027-04-03'])
    expect(dues(['3/4/2027', '31.2.2027'])).toEqual([undefined, undefined])
    expect(dated(['3/4/2027']).warnings).toEqual([expect.stringMatching(/could be 2027-04-03 or 2027-03-04/)])
  })
})

describe('parts', () => {
  const partsOf = (text, sources, options = {}) => {
    const table = tableOfText(text, 'order.csv')
    return orderParts(table, rowsOf(table, options).rows, () => undefined, new Set(), sources)
  }
  const WEDGE = [
    { x: 0, y: 0 },
    { x: 80, y: 0 },
    { x: 0, y: 30 }
  ]
  const libraryParts = [
    { id: 'w', name: 'Wedge', outline: WEDGE, thickness: 2, margins: { left: 4 }, libraryId: 'w', revision: 3 },
    plate('Shim', 20, 10, { thickness: 1 }),
    plate('Shim', 20, 10, { thickness: 3, libraryId: 'thick' })
  ].map((part) => partSchema.parse(part))

  test('a row takes a library part with its settings, and the row’s own go first', () => {
    const { parts } = partsOf('Part,Qty,Material,Thickness\nwedge,4,DC01,\nShim,1,,3', { libraryParts })
    expect(parts).toMatchObject([
      { name: 'Wedge', outline: WEDGE, quantity: 4, material: 'DC01', thickness: 2, margins: { left: 4 }, revision: 3 },
      { libraryId: 'thick' }
    ])
  })

  test.each([
    ['Part\nShim', /2 parts "Shim"/],
    ['Part\nWedge.dxf', /no drawing "Wedge.dxf"/],
    ['Library part\nLid', /library has no part "Lid"/]
  ])('%j is refused', (text, cause) => expect(partsOf(text, { libraryParts }).problems[0].message).toMatch(cause))

  test('a column "Mirror" says how it was read, and can be read the other way', () => {
    const text = 'Part,Qty,Mirror\nWedge,1,yes'
    expect(list(text).alternatives).toMatchObject([
      { warning: expect.stringContaining('"may mirror"'), field: 'oppositeHand' }
    ])
    expect(partsOf(text, { libraryParts }).parts).toMatchObject([{ mayMirror: true, outline: WEDGE }])
    const [other] = partsOf(text, { libraryParts }, { columns: { Mirror: 'oppositeHand' } }).parts
    expect(other).toMatchObject({
      name: 'Wedge (opposite hand)',
      mayMirror: false,
      margins: { right: 4 },
      libraryId: undefined
    })
    expect(other.outline).toContainEqual({ x: 80, y: 30 })
    expect(signedArea(other.outline)).toBe(1200)
  })

  test('tools are found by id, name or station', () => {
    const tools = [
      { id: 'notch', name: 'Corner notch', overhang: 6 },
      { id: 'r25', name: 'Round 25', shape: 'round', length: 25 },
      { id: 'r2', name: 'Round 2.5', shape: 'round', length: 2.5, station: 104 }
    ]
    const machine = machineSchema.parse({ process: 'punch', tools })
    const text = 'W;H;Left tool;Tools\n90;50;corner notch;round 2,5 + r25\n90;50;;T104\n90;50;;notch\n90;50;;Square 8'
    const { parts, problems } = partsOf(text, { machine })
    expect(parts.map((part) => [Object.keys(part.tools).length, part.tooling?.map(({ tool }) => tool)])).toEqual([
      [1, ['r2', 'r25']],
      [0, ['r2']],
      [4, undefined]
    ])
    expect(problems[0].message).toMatch(/row 5: the machine has no tool "Square 8"/)
    expect(partsOf(text, {}).warnings).toEqual([expect.stringContaining('no punch press')])
  })
})

test('shuffled and damaged cells give sound parts or a refusal, and never a crash', () => {
  const headers = [
    'Item',
    'Level',
    'Name',
    'Qty',
    'Total qty',
    'L',
    'W',
    'H',
    'Size',
    'Gauge',
    'Thk',
    'Due',
    'Mirrored',
    'Kit'
  ]
  const cells = [
    '',
    '1',
    '1.1',
    '0',
    '2',
    '16',
    '90',
    '1,250',
    `4' 6"`,
    '1e999',
    '-3',
    '9x9x1',
    '3/0',
    'Total',
    'yes',
    '  a',
    '3/4/27'
  ]
  const row = fc.array(fc.constantFrom(...cells), { minLength: 6, maxLength: 6 })
  const lists = fc.tuple(
    fc.shuffledSubarray(headers, { minLength: 4, maxLength: 4 }),
    fc.array(row, { minLength: 1, maxLength: 5 })
  )
  let made = 0
  const check = ([chosen, rows]) => {
    const table = { file: 'order.csv', rows: [['Length', 'Width', ...chosen], ...rows], warnings: [] }
    const listed = rowsOf(table)
    const { parts, problems } = orderParts(table, listed.rows, () => undefined, new Set())
    for (const part of parts) partSchema.parse(part)
    for (const { message } of [...listed.problems, ...problems]) expect(message).toMatch(/^order\.csv: (cell|row) /)
    made += parts.length
  }
  fc.assert(fc.property(lists, check), { seed: 1, numRuns: 400 })
  expect(made).toBeGreaterThan(0)
})
