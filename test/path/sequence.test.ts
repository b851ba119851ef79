import { expect, it } from 'vitest'
import { polar } from '../../src/geometry/point'
import { nearestNeighbourOrder, rapidLength, sequence } from '../../src/cam/path/sequence'
import { Random } from '../../src/solver/random'

const HOME = { x: 0, y: 0 }

function ring(centre, radius, after = []) {
  const points = Array.from({ length: 8 }, (_, index) => polar(centre, (index * Math.PI) / 4, radius))
  return { visits: points.map((point) => ({ entry: point, exit: point })), after }
}

it('keeps precedences and beats nearest neighbour on 1,000 contours', () => {
  const random = new Random(1)
  const tasks = []
  for (let part = 0; part < 250; part++) {
    const centre = {
      x: 100 * (part % 20) + random.between(0, 30),
      y: 100 * Math.floor(part / 20) + random.between(0, 30)
    }
    const holes = [0, 2, 4].map((radians) => tasks.push(ring(polar(centre, radians + part, 20), 4)) - 1)
    tasks.push(ring(centre, 35, holes))
  }
  const stops = sequence(tasks, HOME)
  const done = new Set()
  for (const { task } of stops) {
    expect(tasks[task].after.every((before) => done.has(before))).toBe(true)
    done.add(task)
  }
  expect(done.size).toBe(1000)
  expect(rapidLength(tasks, HOME, stops)).toBeLessThan(
    0.92 * rapidLength(tasks, HOME, nearestNeighbourOrder(tasks, HOME))
  )
})

it('draws parallel lines to and fro', () => {
  const tasks = [30, 10, 20, 0].map((y) => {
    const [left, right] = [
      { x: 0, y },
      { x: 100, y }
    ]
    return {
      visits: [
        { entry: right, exit: left },
        { entry: left, exit: right }
      ],
      after: []
    }
  })
  expect(rapidLength(tasks, HOME, sequence(tasks, HOME))).toBeCloseTo(30)
})
