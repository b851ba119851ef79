import { expect, test } from 'vitest'
import { Random } from '../../../src/solver/random'
import { ranked } from '../../../src/solver/tradeoff/brkga/ranking'
import { Front, MAX_POINTS } from '../../../src/solver/tradeoff/front'

const point = (length, idleTravel, violation = 0) => ({ length, idleTravel, violation })
const beats = (a, b) =>
  a.length <= b.length && a.idleTravel <= b.idleTravel && a.length + a.idleTravel < b.length + b.idleTravel

function randomPoints(count) {
  const random = new Random(5)
  return Array.from({ length: count }, () => point(10 + random.below(30), random.below(30)))
}

test('a front holds exactly the points that nothing beats', () => {
  const [points, front] = [randomPoints(60), new Front()]
  for (const each of points) front.add(each)
  const unbeaten = points.filter((each) => !points.some((other) => beats(other, each)))
  expect(new Set(front.entries.map((each) => JSON.stringify(each)))).toEqual(
    new Set(unbeaten.map((each) => JSON.stringify(each)))
  )
})

test('a crowded front keeps its ends and its knee', () => {
  const front = new Front()
  for (let step = 0; step <= 200; step++) front.add(point(100 + step, step < 77 ? 1000 - step : 200 - step))
  expect(front.entries).toHaveLength(MAX_POINTS)
  expect(front.entries).toEqual(expect.arrayContaining([point(100, 1000), point(177, 123), point(300, 0)]))
})

test('no member is ranked behind one that it beats', () => {
  const order = ranked(randomPoints(80))
  expect(order).toHaveLength(80)
  order.forEach((each, index) => expect(order.slice(index).some((later) => beats(later, each))).toBe(false))
})

test('within a level the ends come first and the crowded last, and overlaps come after all', () => {
  const [short, crowded, lone, long] = [point(1, 10), point(1.1, 9.9), point(5, 5), point(10, 1)]
  const [slight, hopeless] = [point(Infinity, Infinity, 0.1), point(Infinity, Infinity, Infinity)]
  expect(ranked([hopeless, crowded, slight, long, lone, short])).toEqual([short, long, lone, crowded, slight, hopeless])
})
