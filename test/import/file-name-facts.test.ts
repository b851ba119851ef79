import { expect, test } from 'vitest'
import { factsInName } from '../../src/formats/file-name-facts'

test.each([
  ['bracket_QTY_4.dxf', { quantity: 4 }],
  ['13x side plate.dxf', { quantity: 13 }],
  ['jobs/2x/foot (x12).dxf', { quantity: 12 }],
  ['Lasche 6 Stk S235JR t=2,5.dxf', { quantity: 6, material: 'S235', thickness: 2.5 }],
  ['lid_stainless_304_1.5mm_qty2.dxf', { quantity: 2, material: '304', thickness: 1.5 }],
  ['QTY_2_5mm_mild-steel.dxf', { quantity: 2, material: 'Steel', thickness: 5 }],
  ['2x 3mm AL cover.dxf', { quantity: 2, material: 'Aluminium', thickness: 3 }],
  ['gusset 100x50 3mm 4x.dxf', { quantity: 4, thickness: 3 }],
  ['shim 0.125in 2 off.dxf', { quantity: 2, thickness: 3.175 }],
  ['pan 16ga galvanized.dxf', { material: 'Galvanised steel', thickness: expect.closeTo(1.61, 1) }]
])('%s', (name, facts) => expect(factsInName(name)).toEqual(facts))

test.each([
  'plate 100x50.dxf',
  'plate 100 x 50.dxf',
  'plate 20x25mm.dxf',
  'M8x20 washer.dxf',
  'box2.dxf',
  'spacer 50mm.dxf',
  'adapter 8mm to 10mm.dxf',
  'rail 1050.dxf',
  'part_1_5mm.dxf',
  '2x left 3x right.dxf'
])('%s says nothing for certain', (name) => expect(factsInName(name)).toEqual({}))
