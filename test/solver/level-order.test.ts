import { expect, test } from 'vitest'
import { violationsAmong } from '../../src/model/soft-violations'
import { inLevelOrder, meanLevel } from '../../src/solver/order/level-order'
import { Random } from '../../src/solver/random'

const LEVELS = 5

test('one late copy does not hold back a sheet of early ones', () => {
  const mostlyEarly = { levels: [0, 0, 4] }
  const middling = { levels: [1, 1, 1] }
  expect(meanLevel(mostlyEarly)).toBeGreaterThan(meanLevel(middling))
  expect(inLevelOrder([middling, mostlyEarly])).toEqual([mostlyEarly, middling])
})

test('no layout, however often it is cut, has a better place', () => {
  const random = new Random(1)
  for (let trial = 0; trial < 100; trial++) {
    const sheets = Array.from({ length: 7 }, () => ({
      levels: Array.from({ length: 1 + random.below(6) }, () => random.below(LEVELS)).sort((a, b) => a - b),
      repeat: 1 + random.below(9)
    }))
    const order = inLevelOrder(sheets)
    const moved = order.flatMap((sheet, from) => order.map((_, to) => order.toSpliced(from, 1).toSpliced(to, 0, sheet)))
    expect(new Set(order)).toEqual(new Set(sheets))
    expect(violationsAmong(order, LEVELS)).toBe(Math.min(...moved.map((other) => violationsAmong(other, LEVELS))))
  }
})
