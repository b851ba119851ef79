import { expect, test } from 'vitest'
import { boxHeight, boxWidth } from '../../src/geometry/box'
import { circle, contourBox, rectangle } from '../../src/geometry/contour'
import { placeShape } from '../../src/geometry/shape'
import { partSchema } from '../../src/model/part'
import { sameDrawing } from '../../src/model/revisions'
import { asDrawn, squaredUp } from '../../src/model/squaring'
import { ring } from '../support/shapes'

const BAR = { outline: rectangle(2600, 120), holes: [circle({ x: 100, y: 60 }, 20)] }
const drawn = (shape, rotation, more = {}) =>
  partSchema.parse({ id: 'p', ...placeShape({ holes: [], ...shape }, { x: 7, y: 9, rotation }), ...more })
const sides = ({ outline }) =>
  [boxWidth, boxHeight].map((side) => Number(side(contourBox(outline)).toFixed(6))).sort((a, b) => a - b)

test.each([40, 0.5, -63, 135])('a bar drawn at %d° lies square, and is still the same drawing', (angle) => {
  const part = drawn(BAR, angle, { marks: [{ kind: 'text', text: 'A', x: 9, y: 9, height: 5 }] })
  const squared = squaredUp(part)
  expect(sides(squared)).toEqual([120, 2600])
  expect(sameDrawing(squared, part)).toBe(true)
  expect(asDrawn(squared).holes[0][0].x).toBeCloseTo(part.holes[0][0].x, 9)
  expect(squaredUp(squared)).toBe(squared)
})

test('a slanted gusset gets its two short sides on the axes', () => {
  expect(sides(squaredUp(drawn({ outline: ring(0, 0, 300, 0, 0, 200) }, 20)))).toEqual([200, 300])
})

test.each([
  ['a square bar', drawn(BAR, 90)],
  ['a gusset', drawn({ outline: ring(0, 0, 300, 0, 0, 200) }, 0)],
  ['a trapezoid', drawn({ outline: ring(0, 0, 300, 0, 340, 200, 60, 200) }, 0)],
  ['a disc', drawn({ outline: circle({ x: 0, y: 0 }, 50) }, 33)],
  ['a bar with a grain', drawn(BAR, 40, { rotations: [0, 180] })],
  ['a bar with a margin on one side', drawn(BAR, 40, { margins: { left: 5 } })]
])('%s stays as drawn', (_, part) => {
  expect(squaredUp(part)).toBe(part)
})
