/** Each structure that the punch searches update step by step, against a plain scan. */
import { expect, test } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { countSoftViolations } from '../../../src/model/soft-violations'
import { Demand } from '../../../src/solver/punch/demand'
import { Distances, X } from '../../../src/solver/punch/exact/distances'
import { LevelTally } from '../../../src/solver/punch/exact/level-tally'
import { Packing } from '../../../src/solver/punch/packing'
import { copiesOf, problemOf } from '../../../src/solver/punch/problem'
import { allSpots, leftmost } from '../../../src/solver/punch/spots'
import { Random } from '../../../src/solver/random'
import { at, layout, plate, punchJob, sheet } from '../../support/jobs'
import { randomJob } from './random-jobs'

const SEEDS = Array.from({ length: 40 }, (_, seed) => seed + 1)

function pairsOutOfOrder(earlier, later) {
  return earlier.flatMap((high) => later.filter((low) => low < high)).length
}

test('soft violations are the pairs out of order, with every repeat of a sheet written out', () => {
  const levels = [-3, 0, 2, 7, 40]
  const parts = levels.map((level) => plate(`${level}`, 1, 1, { precedence: { level, hard: false } }))
  const catalogue = new Catalogue(punchJob([...parts, plate('free', 1, 1)], [sheet(10, 10)]))
  for (const seed of SEEDS) {
    const random = new Random(seed)
    const anyCopy = () => at(random.pick(catalogue.job.parts).id, 0, 0, 0, { optional: random.next() < 0.2 })
    const layouts = Array.from({ length: 6 }, () =>
      layout(Array.from({ length: 5 }, anyCopy), { repeat: 1 + random.below(4) })
    )
    const sheets = layouts.flatMap(({ placements, repeat }) =>
      Array(repeat).fill(placements.flatMap(({ part, optional }) => (optional || part === 'free' ? [] : Number(part))))
    )
    const pairs = sheets.reduce((sum, later, index) => sum + pairsOutOfOrder(sheets.slice(0, index).flat(), later), 0)
    expect(countSoftViolations(catalogue, layouts)).toBe(pairs)
  }
})

test('the level tally takes each two sheets in their better order, as copies come and go', () => {
  const random = new Random(1)
  const tally = new LevelTally(4, 5)
  const sheets = [[], [], [], []]
  for (let step = 0; step < 300; step++) {
    const index = random.below(4)
    const isAdded = sheets[index].length === 0 || random.next() < 0.6
    const level = isAdded ? random.below(5) : sheets[index].pop()
    if (isAdded) sheets[index].push(level)
    tally.add({ blank: { level }, optional: false }, index, isAdded ? 1 : -1)
    const least = sheets.flatMap((a, place) =>
      sheets.slice(0, place).map((b) => Math.min(pairsOutOfOrder(a, b), pairsOutOfOrder(b, a)))
    )
    expect(tally.least).toBe(least.reduce((sum, pairs) => sum + pairs))
  }
})

test('distances are the longest paths that Floyd and Warshall find, and a contradiction is refused', () => {
  const points = [0, 1, 2, 3, 4, 5]
  for (const seed of SEEDS) {
    const random = new Random(seed)
    const distances = new Distances(points.length, 1)
    for (const point of points.slice(1)) distances.enter(0, X, point, 0, 30)
    let longest = points.map((a) => points.map((b) => (a === b || a === 0 ? 0 : -30)))
    for (let step = 0; step < 15; step++) {
      const a = random.pick(points)
      const b = random.pick(points.filter((other) => other !== a))
      const length = random.below(20) - 5
      const trial = structuredClone(longest)
      trial[a][b] = Math.max(trial[a][b], length)
      for (const via of points)
        for (const from of points)
          for (const to of points) trial[from][to] = Math.max(trial[from][to], trial[from][via] + trial[via][to])
      const isPossible = points.every((point) => trial[point][point] <= 0)
      expect(distances.require(0, X, a, b, length, 5)).toBe(isPossible)
      if (isPossible) longest = trial
      expect(points.map((from) => points.map((to) => distances.get(0, X, from, to)))).toEqual(longest)
    }
  }
})

test('without margins, the spaces of a packing hold a blank exactly where a scan finds it room', () => {
  for (const seed of SEEDS) {
    const random = new Random(seed)
    const parts = Array.from({ length: 12 }, (_, index) => plate(`${index}`, 1 + random.below(9), 1 + random.below(7)))
    const job = punchJob(parts, [sheet(16, 12, { safetyMargin: 0 })])
    const problem = problemOf(job, new Catalogue(job))
    const copies = copiesOf(problem)
    random.shuffle(copies)
    let packing = new Packing(problem.types[0])
    for (const copy of copies) {
      const { width, height } = copy.blank.turns[0]
      for (let cell = 0; cell < 16 * 12; cell++) {
        const x = cell % 16
        const y = Math.floor(cell / 16)
        const isClear = ({ minX, minY, maxX, maxY }) =>
          x >= maxX || y >= maxY || x + width <= minX || y + height <= minY
        const isFree = x + width <= 16 && y + height <= 12 && packing.placed.every(isClear)
        const isHeld = packing.spaces.some(
          ({ left, bottom, right, top }) =>
            x >= left.flush && y >= bottom.flush && x + width <= -right.flush && y + height <= -top.flush
        )
        if (isHeld !== isFree)
          expect.fail(`Seed ${seed}: ${width} × ${height} at ${x}, ${y} is ${isFree ? 'free' : 'taken'}`)
      }
      const spots = allSpots(packing, copy, leftmost, undefined)
      if (spots.length > 0) packing = packing.with(random.pick(spots).copy)
    }
    expect(packing.spaces).toEqual(packing.bare().spaces)
  }
})

test('a copy is due exactly when no copy that precedes it is left', () => {
  let waits = 0
  for (const seed of SEEDS) {
    const job = randomJob(seed)
    const problem = problemOf(job, new Catalogue(job))
    const { chains } = problem
    if (!chains) continue
    const random = new Random(seed)
    const demand = new Demand(problem)
    let left = copiesOf(problem).filter((copy) => !copy.optional)
    while (left.length > 0) {
      const due = left.filter((copy) => !left.some((other) => chains.precedes(other, copy)))
      expect(left.filter((copy) => demand.allows(copy))).toEqual(due)
      waits += left.length - due.length
      const next = random.pick(due)
      demand.take(next)
      left = left.toSpliced(left.indexOf(next), 1)
    }
  }
  expect(waits).toBeGreaterThan(100)
})
