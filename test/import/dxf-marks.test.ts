import { describe, expect, test } from 'vitest'
import { circle, corners, expectParts, line, pairs, path, PLATE, plate, read, ring, text } from './draw'

const marksOf = (reading) => reading.parts[0].drawing.marks

describe('bends', () => {
  test.each([
    ['IV_BEND', 'up'],
    ['IV_BEND_DOWN', 'down'],
    ['UP_CENTERLINES', 'up'],
    ['SHEETMETAL_BEND_LINES_DOWN', 'down'],
    ['Biegelinie unten', 'down'],
    ['BEND', undefined]
  ])('on layer %s go %s', (name, direction) => {
    const [bend] = marksOf(read([plate(), line(60, 0, 60, 60, 8, name)]))
    expect([bend.kind, bend.direction]).toEqual(['bend', direction])
  })

  test('a note gives the line that it runs along a direction and an angle', () => {
    const lines = [line(60, 0, 60, 60, 6, 'CENTER'), line(0, 50, 100, 50, 6, 'CENTER')]
    const bends = marksOf(read([plate(), ...lines, text(60.5, 52, 'DOWN 45.5%%d R 1')])).slice(0, 2)
    expect(bends.map(({ direction, angle }) => [direction, angle])).toEqual([
      [undefined, undefined],
      ['down', 45.5]
    ])
  })

  test('blanks that are bent opposite ways are two parts', () => {
    const blank = (x, name) => [ring(corners(x, 0, 100, 60)), line(x + 20, 0, x + 20, 60, 8, name)]
    expect(read([...blank(0, 'IV_BEND'), ...blank(200, 'IV_BEND_DOWN')]).parts).toHaveLength(2)
  })
})

test('forms are kept whole, with their direction, and are not cut', () => {
  const louvre = ring(corners(50, 20, 40, 10), 8, 'IV_ALTREP_FRONT')
  const reading = read([plate(), louvre, circle(30, 30, 8, 8, 'IV_FEATURE_PROFILES_DOWN')])
  expectParts(reading, PLATE)
  expect(marksOf(reading)).toMatchObject([
    { kind: 'form', direction: 'up', closed: true, vertices: { length: 4 } },
    { kind: 'form', direction: 'down', closed: true }
  ])
})

describe('the warnings of a part', () => {
  const openWindow = path(pairs(50, 10, 80, 10, 80, 40, 50, 40, 50, 10.4))

  test('are those about places on it', () => {
    const { parts, warnings } = read([plate(), openWindow, ring(corners(200, 0, 50, 50)), line(0, -9, 50, -9)])
    expect(warnings).toHaveLength(3)
    expect(parts[0].drawing.warnings).toEqual([expect.stringMatching(/open stroke/), expect.stringMatching(/1 gap/)])
    expect(parts[1].drawing).not.toHaveProperty('warnings')
  })

  test('include those about the whole drawing', () => {
    expect(read([plate()], { header: [] }).parts[0].drawing.warnings).toEqual([expect.stringMatching(/units/)])
  })
})
