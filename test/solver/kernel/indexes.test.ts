/** Each structure that the true-shape searches update step by step, against a plain scan. */
import { expect, test } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { Board } from '../../../src/solver/exact/dots/board'
import { Mesh } from '../../../src/solver/exact/dots/meshes'
import { stripProblemOn } from '../../../src/solver/exact/strip-problem'
import { BandIndex, bandOf, BANDS } from '../../../src/solver/kernel/collision/band-index'
import { DEPTH, OFFSET_X, OFFSET_Y } from '../../../src/solver/kernel/collision/contact'
import { CollisionEngine } from '../../../src/solver/kernel/collision/engine'
import { OverlapEvaluator, X, Y } from '../../../src/solver/kernel/collision/evaluator'
import { clearanceOf, NoFitParts } from '../../../src/solver/kernel/lp/no-fit-parts'
import { ShapeProblem } from '../../../src/solver/kernel/problem'
import { KERNEL_TUNING } from '../../../src/solver/kernel/tuning'
import { Random } from '../../../src/solver/random'
import { CollisionTracker } from '../../../src/solver/shape/search/collision-tracker'
import { SHAPE_TUNING } from '../../../src/solver/shape/tuning'
import { laserJob, sheet } from '../../support/jobs'
import { SHAPES } from '../../support/shapes'

const parts = SHAPES.map((shape, index) => ({ id: `${index}`, ...shape }))
const catalogue = new Catalogue(laserJob(parts, [sheet(500, 300)]))

/** Seventy copies strewn over a sheet and past its edges. Every pair uses its no-fit polygon from the first test. */
function strewn(random) {
  const problem = new ShapeProblem(catalogue, [], { ...KERNEL_TUNING, mostDirectTests: 0 })
  const anywhere = (item) => ({
    turn: random.pick(item.turns),
    x: random.between(-40, 540),
    y: random.between(-40, 340)
  })
  const placed = Array.from({ length: 70 }, () => anywhere(random.pick(problem.items)))
  const [container] = problem.containers
  const engine = new CollisionEngine(problem.collider, container, container.bounds, placed)
  const move = (index) => {
    const { turn, x, y } = anywhere(engine.turns[index].item)
    engine.move(index, turn, x, y)
  }
  return { engine, evaluator: new OverlapEvaluator(engine), move }
}

function depthOf(collider, fixed, moving) {
  collider.contact[OFFSET_X] = moving.x - fixed.x
  collider.contact[OFFSET_Y] = moving.y - fixed.y
  return collider.overlaps(fixed.turn.silhouette, moving.turn.silhouette, false) ? collider.contact[DEPTH] : 0
}

function scan(engine, index) {
  const placed = engine.placed()
  return [...placed.keys()].filter(
    (other) => other !== index && depthOf(engine.collider, placed[other], placed[index]) > 0
  )
}

function measure(evaluator, index) {
  const { turn, x, y } = evaluator.engine.placedItem(index)
  evaluator.take(turn.item, index)
  evaluator.state[X] = x
  evaluator.state[Y] = y
  evaluator.measureAll(turn.silhouette)
  return [...evaluator.met.subarray(0, evaluator.metCount)]
}

test('the band index holds each box in the bands that it reaches, however often it has moved', () => {
  const random = new Random(1)
  const index = new BandIndex(70, { minX: 0, minY: 0, maxX: BANDS, maxY: BANDS })
  const boxes = new Float64Array(4 * 70)
  for (let step = 0; step < 1000; step++) {
    const entry = step < 70 ? step : random.below(70)
    const x = random.between(-10, BANDS + 10)
    const y = random.between(-10, BANDS + 10)
    boxes.set([x, y, x + random.between(0, 30), y + random.between(0, 30)], 4 * entry)
    index.update(entry, boxes)
  }
  const scanned = new Int32Array(index.sets.length)
  boxes.forEach((value, at) => {
    const entry = at >> 2
    const side = at & 3
    for (let band = 0; band < BANDS; band++) {
      const isIn = side < 2 ? bandOf(value) <= band : bandOf(value) >= band
      if (isIn) scanned[(side * BANDS + band) * index.words + (entry >> 5)] |= 1 << entry
    }
  })
  expect(index.sets).toEqual(scanned)
})

test('the evaluator meets exactly the copies that overlap', () => {
  const random = new Random(2)
  const { engine, evaluator, move } = strewn(random)
  let overlaps = 0
  for (let step = 0; step < 400; step++) {
    const index = random.below(engine.end)
    move(index)
    expect(measure(evaluator, index)).toEqual(scan(engine, index))
    overlaps += evaluator.metCount
  }
  expect(overlaps).toBeGreaterThan(400)
})

test('the collision tracker knows which copies overlap, and by as much as a new tracker finds', () => {
  const random = new Random(3)
  const { engine, evaluator, move } = strewn(random)
  const indices = [...engine.placed().keys()]
  const record = (tracker, index) => {
    measure(evaluator, index)
    tracker.record(index)
  }
  const tracker = new CollisionTracker(evaluator, SHAPE_TUNING)
  for (const index of indices) record(tracker, index)
  for (let step = 1; step <= 300; step++) {
    const index = random.pick(indices)
    move(index)
    record(tracker, index)
    if (step % 20 > 0) continue
    tracker.reweigh()
    expect(indices.map((each) => tracker.involves(each))).toEqual(indices.map((each) => scan(engine, each).length > 0))
    const fresh = new CollisionTracker(evaluator, SHAPE_TUNING)
    for (const each of indices) record(fresh, each)
    expect(tracker.total()).toBeCloseTo(fresh.total(), 3)
  }
})

test('the convex no-fit parts cover the offsets at which the collider finds an overlap', () => {
  const random = new Random(4)
  const { items, collider } = new ShapeProblem(catalogue, [], { ...KERNEL_TUNING, mostDirectTests: 0 })
  const noFit = new NoFitParts()
  let overlaps = 0
  for (let trial = 0; trial < 1000; trial++) {
    const fixed = { turn: random.pick(random.pick(items).turns), x: 0, y: 0 }
    const moving = {
      turn: random.pick(random.pick(items).turns),
      x: random.between(-70, 70),
      y: random.between(-70, 70)
    }
    const at = { minX: moving.x, minY: moving.y, maxX: moving.x, maxY: moving.y }
    const near = noFit.within(fixed.turn.silhouette, moving.turn.silhouette, at)
    const isCovered = near.some((part) => part.every((side) => clearanceOf(side, moving) < 0))
    expect(isCovered).toBe(depthOf(collider, fixed, moving) > 0)
    overlaps += Number(isCovered)
  }
  expect(overlaps).toBeGreaterThan(200)
})

test("the dotted board's lists of clashes hold every spot that overlaps", () => {
  const job = laserJob(parts.slice(0, 4), [sheet(200, 100)], { spacing: 3 })
  const strip = stripProblemOn(new Catalogue(job), job.stock[0])
  const board = new Board(strip, new Mesh(strip, { step: 20 }), 200)
  const spots = [...board.spots.keys()]
  expect(spots.length).toBeGreaterThan(200)
  for (const spot of spots.filter((each) => each % 7 === 0)) {
    const listed = strip.lots.flatMap((_, lot) => [...board.clashes(spot, lot).spots])
    expect(listed).toEqual(
      spots.filter((other) => depthOf(strip.problem.collider, board.spots[spot], board.spots[other]) > 0)
    )
  }
})
