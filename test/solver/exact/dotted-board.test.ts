import { describe, expect, test } from 'vitest'
import { rectangle } from '../../../src/geometry/contour'
import { Catalogue } from '../../../src/model/catalogue'
import { layoutFaults } from '../../../src/model/verify/layout'
import { Budget } from '../../../src/solver/budget'
import { Board } from '../../../src/solver/exact/dots/board'
import { cliquesOf } from '../../../src/solver/exact/dots/cliques'
import { testLength } from '../../../src/solver/exact/dots/length-test'
import { meshDots } from '../../../src/solver/exact/dots/mesh-dots'
import { Mesh } from '../../../src/solver/exact/dots/meshes'
import { stripProblemOn } from '../../../src/solver/exact/strip-problem'
import { placementOf } from '../../../src/solver/kernel/item'
import { MESHES } from '../../../src/solver/method'
import { withMip } from '../../../src/solver/mip'
import { solve } from '../../../src/solver/solve'
import { at, laserJob, layout, plate, sheet } from '../../support/jobs'
import { ANGLE, KITE, onCoil, ring, shaped, solved, WEDGE } from './support'

const method = 'dotted-board'
const CHEVRON = [
  [0, 0],
  [2, 2],
  [4, 0],
  [4, 1],
  [2, 3],
  [0, 1]
]

function boardOf(job, end, choice = { step: 1 }) {
  const strip = stripProblemOn(new Catalogue(job), job.stock[0])
  return new Board(strip, new Mesh(strip, choice), end)
}

/** The pairs of spots that `verify` does not allow together. */
function overlappingPairs(job, { spots }) {
  const catalogue = new Catalogue(job)
  return spots.flatMap((one, a) =>
    spots
      .slice(0, a)
      .flatMap((other, b) =>
        layoutFaults(catalogue, layout([one, other].map(placementOf))).length > 0 ? [[a, b]] : []
      )
  )
}

/** Toledo's model (1) to (6), with a row for each pair. */
function pairwiseOptimum(job, board) {
  return withMip((mip) => {
    const used = board.spots.map(() => mip.binary())
    const length = mip.variable({ cost: 1 })
    used.forEach((spot) =>
      mip.atMost(
        [
          [spot, board.ends[spot]],
          [length, -1]
        ],
        0
      )
    )
    board.strip.lots.forEach(({ copies }, lot) =>
      mip.equal(
        used.slice(board.firsts[lot], board.firsts[lot + 1]).map((spot) => [spot, 1]),
        copies
      )
    )
    for (const pair of overlappingPairs(job, board))
      mip.atMost(
        pair.map((spot) => [spot, 1]),
        1
      )
    return mip.solve(new Budget({})).objective
  })
}

describe('the model', () => {
  const jobs = {
    'convex parts': onCoil(4, [shaped('wedge', WEDGE), shaped('kite', KITE)]),
    'turning parts': onCoil(4, [shaped('angle', ANGLE, { quantity: 2, rotations: [0, 180] }), shaped('kite', KITE)]),
    'parts that stack into each other': onCoil(5, [shaped('chevron', CHEVRON, { quantity: 3 })])
  }

  test.each(Object.keys(jobs))("agrees with the paper's pairwise form on %s", async (name) => {
    const job = jobs[name]
    const board = boardOf(job, 8)
    const optimum = Math.round(await pairwiseOptimum(job, board))
    expect(await testLength(board, optimum - 1, new Budget({}))).toBe('impossible')
    const placed = await testLength(board, optimum, new Budget({}))
    expect(layoutFaults(new Catalogue(job), layout(placed.map(placementOf)))).toEqual([])
    expect((await solved(job, { method, step: 1 })).summary).toMatchObject({
      status: 'optimal',
      length: optimum,
      lowerBound: optimum,
      proofScope: 'layouts on the regular mesh of 1 mm'
    })
  })

  test.each(MESHES)('on the %s mesh, the cliques and the lists hold exactly the pairs that overlap', (mesh) => {
    const job = jobs['turning parts']
    const board = boardOf(job, 6, { mesh, step: 1 })
    const spots = [...board.spots.keys()]
    const pairsWith = (one, others) => [...others].filter((other) => other < one).map((other) => `${one},${other}`)
    const expected = new Set(overlappingPairs(job, board).map(String))
    const inCliques = cliquesOf(board, spots, () => false).flatMap((clique) =>
      clique.flatMap((one) => pairsWith(one, clique))
    )
    expect(expected.size).toBeGreaterThan(20)
    expect(new Set(inCliques)).toEqual(expected)
    expect(
      new Set(spots.flatMap((one) => [0, 1].flatMap((lot) => pairsWith(one, board.clashes(one, lot).spots))))
    ).toEqual(expected)
  })
})

describe('the method', () => {
  test.each(MESHES)('places every part on a drawn dot of the %s mesh', async (mesh) => {
    const job = onCoil(5.5, [shaped('wedge', WEDGE, { quantity: 2, rotations: [0, 180] }), shaped('kite', KITE)], {
      edgeGap: 0.25
    })
    const choice = { mesh, step: mesh === 'regular' ? 1 : undefined }
    const plan = await solved(job, { method, ...choice })
    expect(plan.summary.status).toBe('optimal')
    expect(plan.summary.proofScope).toContain('mesh')
    const dots = meshDots(job, plan.sheets[0], choice)
    for (const { minX, minY } of plan.sheets[0].placements.map((placement) => new Catalogue(job).box(placement)))
      expect(Math.min(...dots.map(({ x, y }) => Math.hypot(x - minX, y - minY)))).toBeLessThan(1e-5)
  })

  test('keeps to a board with an uneven edge and a hole', async () => {
    const outline = ring([0, 0], [12, 0], [12, 6], [2, 6], [2, 4], [0, 4])
    const job = laserJob(
      [plate('tile', 2, 2, { quantity: 7 })],
      [sheet(12, 6, { outline, holes: [ring([2, 2], [4, 2], [4, 4], [2, 4])] })]
    )
    expect((await solved(job, { method, step: 1 })).summary).toMatchObject({ status: 'optimal', length: 6, sheets: 1 })
  })

  test('nests around a pinned part, and says so', async () => {
    const job = onCoil(2, [plate('tile', 2, 2, { quantity: 3 })])
    const pinned = at('tile', 1, 0, 0, { pinned: true })
    const plan = await solved(job, { method, step: 1, startFrom: { sheets: [layout([pinned])] } })
    expect(plan.sheets[0].placements).toContainEqual(pinned)
    expect(plan.summary).toMatchObject({ status: 'optimal', length: 7, proofScope: expect.stringContaining('pinned') })
  })

  test('keeps a plan that is shorter than the mesh allows, with no bound above it', async () => {
    const job = onCoil(1.5, [plate('tile', 1.5, 1, { quantity: 2, rotations: [0] })])
    const startFrom = { sheets: [layout([at('tile', 0, 0), at('tile', 1.5, 0)])] }
    expect((await solved(job, { method, step: 1, startFrom })).summary).toMatchObject({
      length: 3,
      lowerBound: 3,
      proofScope: expect.stringContaining('mesh')
    })
  })

  test('gives a whole plan, and claims no proof, when there is no time', async () => {
    const plan = await solved(onCoil(7, [shaped('kite', KITE, { quantity: 9 })]), { method, seconds: 0 })
    expect(plan.unplaced).toEqual([])
    expect(plan.summary.status).toBe('feasible')
  })

  test('refuses a mesh too fine for memory, with a step that it then takes', async () => {
    const job = onCoil(1000, [plate('a', 300, 200, { quantity: 8 })])
    const error = await solve(job, { method, step: 0.1 }).catch((refusal) => refusal)
    expect(error.name).toBe('InputError')
    const step = Number(/a step of ([\d.]+) mm would fit/.exec(error.message)[1])
    expect((await solved(job, { method, step, seconds: 0 })).unplaced).toEqual([])
  })

  test.each([
    ['more than a sheet of parts', [plate('a', 4, 4, { quantity: 7 })], /1.12 times the area/],
    ['parts that no layout on the mesh holds', [plate('a', 6, 6, { quantity: 2 })], /no layout on the regular mesh/],
    ['optional copies', [plate('a', 4, 4, { optionalQuantity: 1 })], /Fill the gaps/],
    ['a part larger than the sheet', [{ id: 'a', name: 'a', outline: rectangle(20, 1) }], /"a" does not fit/]
  ])('refuses %s', async (_, parts, message) => {
    await expect(solve(laserJob(parts, [sheet(10, 10)]), { method, step: 1, iterations: 1e6 })).rejects.toThrow(message)
  })
})
