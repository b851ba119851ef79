import { describe, expect, test } from 'vitest'
import { batchKey } from '../../src/model/batches'
import {
  BUILT_IN_MATERIALS,
  densityOf,
  findMaterial,
  materialSchema,
  metalOf,
  sameThickness,
  shopNameOf
} from '../../src/model/materials'
import { formatLength, formatThickness, formatWeight, parseLength, parseThickness } from '../../src/model/units'

describe('names', () => {
  const shareSheets = (a, b) => batchKey({ material: a }) === batchKey({ material: b })

  test('no alias belongs to two materials', () => {
    for (const material of BUILT_IN_MATERIALS) {
      for (const name of [material.name, ...material.aliases]) expect(findMaterial(name), name).toBe(material)
    }
  })

  test.each([
    ['1.4301', 'Stainless 304'],
    ['1,4301', 'AISI 304'],
    ['304 SS', 'X5CrNi18-10'],
    ['AlMg3', 'EN AW-5754'],
    ['Aluminum', 'Aluminium'],
    ['Plain Carbon Steel', 'Acier']
  ])('%s and %s are one sheet', (a, b) => expect(shareSheets(a, b)).toBe(true))

  test.each([
    ['304', '316'],
    ['304', '304L'],
    ['304', '304 brushed'],
    ['304', 'Stainless steel'],
    ['6061-T6', '6061-O'],
    ['S235JR', 'S235J2'],
    ['DC01', 'DC04'],
    ['Steel 1050', 'Aluminium 1050'],
    ['Foo', 'Bar']
  ])('%s and %s are not', (a, b) => expect(shareSheets(a, b)).toBe(false))

  test.each([
    ['Stainless steel, brushed', 'stainless'],
    ['1.4828', 'stainless'],
    ['Steel, galvanized G90', 'galvanised'],
    ['5052-H32', 'aluminium'],
    ['Steel 1050', 'steel'],
    ['Hardox 450', 'steel'],
    ['S420MC', 'steel'],
    ['CuZn39Pb2', 'brass'],
    ['Plywood', undefined]
  ])('%s is %s', (name, metal) => expect(metalOf(name)).toBe(metal))

  test('a grade has its own density, and the rest that of their metal', () => {
    expect(['AlMg3 H22', 'Alu tread plate', 'Foo'].map((name) => densityOf(name))).toEqual([2670, 2700, 7850])
  })

  test("the shop's aliases lead to its own name, and other names stay as written", () => {
    const own = [materialSchema.parse({ name: '1.4301', metal: 'stainless', aliases: ['Kitchen'] })]
    const names = ['KITCHEN', 'AISI 304', 'AlMg3'].map((name) => shopNameOf(name, own))
    expect(names).toEqual(['1.4301', '1.4301', 'AlMg3'])
  })
})

describe('thicknesses', () => {
  const same = (a, b) => sameThickness(parseLength(a, 'in'), parseLength(b, 'in'))

  test.each([
    ['0.0598', '0.06'],
    ['0.0598', '1.52 mm'],
    ['0.1345', '0.134'],
    ['0.1345', '0.135'],
    ['3/16', '0.187'],
    ['0.118', '3 mm']
  ])('%s matches %s', (a, b) => expect(same(a, b)).toBe(true))

  test.each([
    ['0.06', '1.5 mm'],
    ['0.06', '0.063'],
    ['0.12', '1/8'],
    ['0.02 mm', '0.03 mm']
  ])('%s does not match %s', (a, b) => expect(same(a, b)).toBe(false))

  test('a gauge follows the metal', () => {
    const metals = ['steel', 'galvanised', 'stainless', 'aluminium', 'copper'] as const
    expect(metals.map((metal) => parseThickness('16 GA', 'mm', metal))).toEqual([1.51892, 1.6129, 1.5875, 1.29032, NaN])
    expect(parseThickness('16 swg', 'mm', 'copper')).toBe(1.6256)
  })
})

describe('lengths', () => {
  test.each([
    [`4' 6"`, 1371.6],
    [`4'-6 1/2"`, 1384.3],
    ['4 ft 6 in', 1371.6],
    ['8′', 2438.4],
    ['12½″', 317.5],
    ['1-3/8 in', 34.925],
    ["1'250", 1250],
    [`4' 6 mm`, NaN]
  ])('%s is %d mm', (text, length) => expect(parseLength(text, 'mm')).toBe(length))

  test('inches are shown as a shop says them', () => {
    expect([317.5, 9.525, 1.6, 100].map((length) => formatLength(length, 'in'))).toEqual([
      '12 1/2 in',
      '3/8 in',
      '0.063 in',
      '3.937 in'
    ])
    expect([1.524, 4.7625].map((thickness) => formatThickness(thickness, 'in', 'CRS'))).toEqual([
      '16 ga (0.06 in)',
      '3/16 in'
    ])
    expect(formatWeight(10, 'in')).toBe('22.0 lb')
  })

  test('what is shown can be typed back', () => {
    for (let steps = 1; steps < 2000; steps += 7) {
      const length = (steps * 25.4) / 64
      expect(parseLength(formatLength(length, 'in'), 'mm')).toBeCloseTo(length, 1)
    }
  })
})
