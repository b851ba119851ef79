import fc from 'fast-check'
import { expect, test } from 'vitest'
import { boxContains, boxWidth, growBox } from '../../src/geometry/box'
import { circle, contourBox, rectangle } from '../../src/geometry/contour'
import { labelSpot } from '../../src/geometry/label-spot'

test('a label lies on the metal and covers no hole', () => {
  const hole = fc.record({ column: fc.nat(12), row: fc.nat(6), radius: fc.integer({ min: 1, max: 14 }) })
  const holes = fc.uniqueArray(hole, { selector: ({ column, row }) => `${column} ${row}`, maxLength: 30 })
  fc.assert(
    fc.property(holes, (drilled) => {
      const rounds = drilled.map(({ column, row, radius }) => ({ x: 20 + 30 * column, y: 20 + 30 * row, radius }))
      const outline = rectangle(400, 220)
      const spot = labelSpot({ outline, holes: rounds.map((round) => circle(round, round.radius)) })
      expect(boxContains(growBox(contourBox(outline), 1e-9), spot) && boxWidth(spot) > 30).toBe(true)
      for (const { x, y, radius } of rounds) {
        const gap = Math.hypot(Math.max(spot.minX - x, 0, x - spot.maxX), Math.max(spot.minY - y, 0, y - spot.maxY))
        expect(gap).toBeGreaterThan(radius - 0.25)
      }
    }),
    { seed: 1 }
  )
})
