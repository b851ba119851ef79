/** Roles by colour and for single contours, and open lines as slits. */
import { describe, expect, test } from 'vitest'
import {
  block,
  circle,
  corners,
  expectParts,
  insert,
  layer,
  line,
  markKinds,
  PI,
  PLATE,
  plate,
  read,
  ring,
  warningsOf
} from './draw'

describe('colours', () => {
  const sections = { tables: [layer('Red', 62, 1)], blocks: [block('B', [circle(0, 0, 2, 62, 0)])] }
  const red = [
    circle(60, 10, 2, 62, 1),
    circle(70, 10, 2, 8, 'Red'),
    circle(80, 10, 2, 420, 0xff0000),
    insert('B', 90, 10, 62, 1)
  ]

  test('mean nothing until they are given a role', () => {
    const { parts, colours } = read([plate(), ...red, circle(60, 40, 2, 420, 0x123456)], sections)
    expect(parts[0].drawing.holes).toHaveLength(6)
    expect(colours?.map(({ name, entities }) => `${name} ${entities}`)).toEqual(['black 5', 'red 4', '#123456 1'])
  })

  test.each(['red', '1', '#FF0000'])('%s is the same by entity, layer, block or true colour', (name) => {
    const reading = read([plate(), ...red], sections, { colours: { [name]: 'mark' } })
    expectParts(reading, PLATE)
    expect(markKinds(reading)).toEqual(Array(4).fill('mark'))
  })

  test('do not bring back a layer that is not cut', () => {
    expectParts(read([plate(), circle(60, 10, 2, 8, 'Dimensions', 62, 1)], {}, { colours: { red: 'cut' } }), PLATE)
  })

  test('a bad number for one is passed over', () => expectParts(read([plate(62, 'none')]), PLATE))
})

describe('a single contour', () => {
  const choosing = (entities, ...contours) => read(entities, {}, { contours, listContours: true })

  test('is chosen by the point that the reading gives for it', () => {
    const entities = [plate(), ring(corners(60, 10, 20, 20))]
    const window = choosing(entities).contours?.find(({ vertices }) => vertices.some(({ x }) => x === 80))
    const reading = choosing(entities, { ...window?.point, role: 'mark' })
    expectParts(reading, PLATE)
    expect(reading.contours?.map(({ role }) => role).sort()).toEqual(['cut', 'cut', 'mark'])
  })

  test('on a marking layer is cut whole', () => {
    const reading = choosing([plate(), ring(corners(60, 10, 20, 20), 8, 'ETCH'), line(5, 5, 9, 9, 8, 'ETCH')], {
      x: 70,
      y: 10,
      role: 'cut'
    })
    expectParts(reading, [100, 60, PLATE[2] - 400, 2])
    expect(markKinds(reading)).toEqual(['mark'])
  })

  test('overrules a guess for itself alone', () => {
    const entities = [plate(), circle(30, 30, 9), circle(70, 30, 5), circle(70, 30, 9)]
    expectParts(choosing(entities, { x: 79, y: 30, role: 'cut' }), [100, 60, 6000 - 106 * PI, 2], [10, 10, 25 * PI, 0])
  })

  test('can be left out of a refused file', () => {
    const entities = [plate(), circle(100, 30, 8)]
    expect(choosing(entities)).toMatchObject({ problem: { kind: 'crossing' }, contours: { length: 3 } })
    expectParts(choosing(entities, { x: 108, y: 30, role: 'ignore' }), PLATE)
  })

  test('a point on none is pointed out', () => {
    expect(warningsOf(choosing([plate()], { x: 50, y: 50, role: 'mark' }))).toMatch(/No contour passes/)
  })
})

describe('an open line', () => {
  const lines = (...more) => [line(50, 30, 70, 30, ...more), line(80, -5, 80, 20, ...more)]

  test('is marked, with the slit on offer', () => {
    const reading = read([plate(), ...lines()])
    expect(markKinds(reading)).toEqual(['mark', 'mark'])
    expect(reading.doubts).toMatchObject([{ topic: 'open-lines', others: ['slit'] }])
  })

  test.each([
    ['choice', lines(), { readAs: { 'open-lines': 'slit' } }],
    ['the name of its layer', lines(8, 'SLITS'), {}],
    ['colour', lines(62, 5), { colours: { blue: 'slit' } }],
    [
      'click',
      lines(),
      {
        contours: [
          { x: 60, y: 30, role: 'slit' },
          { x: 80, y: 9, role: 'cut' }
        ]
      }
    ]
  ])('is a slit, clipped to its part, by %s', (_, entities, options) => {
    const reading = read([plate(), ...entities], {}, options)
    expectParts(reading, PLATE)
    expect(reading.warnings).toEqual([])
    expect(reading.parts[0].drawing.marks).toMatchObject([
      { kind: 'slit' },
      {
        kind: 'slit',
        vertices: [
          { x: 80, y: 0 },
          { x: 80, y: 20 }
        ]
      }
    ])
  })

  test('is never a slit that cuts the part in two', () => {
    const reading = read([plate(), line(80, 0, 80, 60, 8, 'SLIT')])
    expect(markKinds(reading)).toEqual(['mark'])
    expect(warningsOf(reading)).toMatch(/cut a piece off/)
  })
})
