import { expect } from 'vitest'
import { distance } from '../../../src/geometry/point'
import { placeVertices } from '../../../src/geometry/pose'
import { verify } from '../../../src/model/verify'
import { solve } from '../../../src/solver/solve'
import { FrontThread } from '../../../src/solver/tradeoff/thread'
import { traceFront } from '../../../src/solver/tradeoff/trace'
import { laserJob } from '../../support/jobs'

export function coil(height) {
  return { kind: 'coil', id: 'sheet', height }
}

function polygon(id, numbers, quantity) {
  const outline = numbers.flatMap((x, index) => (index % 2 === 0 ? { x, y: numbers[index + 1] } : []))
  return { id, name: id, outline, quantity, rotations: [0] }
}

/** The three shapes of the smallest instance of Oliveira et al. (2023), each with its box at the origin. */
export function threeShapes(copies = 1) {
  const parts = [
    polygon('diamond', [0, 2, 2, 0, 4, 2, 2, 4], copies),
    polygon('square', [0, 0, 3, 0, 3, 3, 0, 3], copies),
    polygon('triangle', [0, 0, 4, 0, 2, 3], copies)
  ]
  return laserJob(parts, [coil(7)])
}

export function traceHere(job, options, onFront?) {
  return traceFront(job, options, { nest: solve, createThreads: (taskOf) => [new FrontThread(taskOf(0))] }, onFront)
}

export function covers(front, length, idleTravel) {
  return front.some((point) => point.length < length + 0.005 && point.idleTravel < idleTravel + 0.005)
}

/** Valid plans, none beaten by another, each with the length that it has and a tour that can be walked. */
export function expectSoundFront(job, front) {
  expect(front.length).toBeGreaterThan(0)
  front.forEach(({ length, idleTravel, idleMoves, plan }, index) => {
    expect(verify(job, plan)).toEqual([])
    expect(plan.unplaced).toEqual([])
    expect(length).toBeCloseTo(plan.summary.length, 9)
    expect(walkedIdle(job, plan.sheets[0], idleMoves)).toBeCloseTo(idleTravel, 6)
    if (index === 0) return
    expect(length).toBeGreaterThan(front[index - 1].length)
    expect(idleTravel).toBeLessThan(front[index - 1].idleTravel)
  })
}

/** Walks every side and idle move once in one closed tour (Hierholzer 1873), and returns the idle length. */
export function walkedIdle(job, { placements }, idleMoves) {
  const points = []
  const numberOf = (point) => {
    const known = points.findIndex((other) => distance(other, point) < 2e-6 * job.stock[0].height)
    return known >= 0 ? known : points.push(point) - 1
  }
  const sides = placements.flatMap((placement) => {
    const { outline, holes } = job.parts.find(({ id }) => id === placement.part)
    return [outline, ...holes].flatMap((contour) =>
      placeVertices(contour, placement).map((corner, index, all) => [numberOf(corner), numberOf(all.at(index - 1)), 0])
    )
  })
  const corners = points.length
  const left = [...sides, ...idleMoves.map(([from, to]) => [numberOf(from), numberOf(to), distance(from, to)])]
  expect(points.length, 'idle moves run between corners').toBe(corners)
  let idle = 0
  for (const reached = [0]; reached.length > 0;) {
    const start = reached.pop()
    let here = start
    for (let next; (next = left.findIndex(([from, to]) => from === here || to === here)) >= 0; reached.push(here)) {
      const [[from, to, length]] = left.splice(next, 1)
      here = from === here ? to : from
      idle += length
    }
    expect(here, 'every loop closes').toBe(start)
  }
  expect(left, 'the tour reaches everything').toEqual([])
  return idle
}
