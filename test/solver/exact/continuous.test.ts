import { describe, expect, test } from 'vitest'
import { boxOfPoints } from '../../../src/geometry/box'
import { circle } from '../../../src/geometry/contour'
import { Catalogue } from '../../../src/model/catalogue'
import { layoutFaults } from '../../../src/model/verify/layout'
import { Budget } from '../../../src/solver/budget'
import { clip, sidesOf, sidesOfBox } from '../../../src/solver/exact/continuous/cell'
import { ContinuousModel } from '../../../src/solver/exact/continuous/model'
import { choicesOf } from '../../../src/solver/exact/continuous/regions'
import { stripProblemOn } from '../../../src/solver/exact/strip-problem'
import { placementOf } from '../../../src/solver/kernel/item'
import { compact } from '../../../src/solver/kernel/lp/compaction'
import { withMip } from '../../../src/solver/mip'
import { solve } from '../../../src/solver/solve'
import { at, laserJob, layout, plate, sheet } from '../../support/jobs'
import { ANGLE, KITE, onCoil, ring, shaped, solved, WEDGE } from './support'

const CLAMP = [
  [0, 0],
  [5, 0],
  [5, 1],
  [1, 1],
  [1, 3],
  [5, 3],
  [5, 4],
  [0, 4]
]
const frame = plate('frame', 4, 4, { rotations: [0], holes: [ring([1, 1], [3, 1], [3, 3], [1, 3])] })
const tile = plate('tile', 2, 2, { rotations: [0] })

const stripOf = (job) => stripProblemOn(new Catalogue(job), job.stock[0])
const faultsOf = (job, placed) => layoutFaults(new Catalogue(job), layout(placed.map(placementOf)))

describe.each(['slices', 'nfp-cover'])('%s', (method) => {
  test.each([
    ['a slot', [shaped('clamp', CLAMP), tile]],
    ['a hole', [frame, tile]],
    ['two concave parts', [shaped('clamp', CLAMP), shaped('angle', ANGLE, { rotations: [90] })]]
  ])('allows exactly the offsets that verify does, at %s', (_, parts) => {
    const job = onCoil(100, parts)
    const [fixed, moving] = stripOf(job).lots.map(({ turns }) => turns[0])
    const choices = choicesOf(
      method,
      [fixed.silhouette, moving.silhouette],
      { minX: -6, minY: -6, maxX: 6, maxY: 6 },
      1e-7
    )
    const holds = (cell, point) =>
      clip([point], [...sidesOfBox(boxOfPoints(cell)), ...sidesOf(cell, 1e-7)], 1e-7).length > 0
    for (let x = -5; x <= 5; x += 0.5) {
      for (let y = -5; y <= 5; y += 0.5) {
        const isFree =
          faultsOf(job, [
            { turn: fixed, x: 50, y: 50 },
            { turn: moving, x: 50 + x, y: 50 + y }
          ]).length === 0
        expect(
          choices.every((cells) => cells.some((cell) => holds(cell, { x, y }))),
          `${x} ${y}`
        ).toBe(isFree)
      }
    }
  })

  test.each([
    ['an exact fit in a hole', onCoil(4, [frame, tile]), 4],
    [
      'two copies that must turn into each other',
      onCoil(3, [shaped('wedge', WEDGE, { quantity: 2, rotations: [0, 180] })]),
      4
    ],
    ['a length between whole numbers', onCoil(4, [shaped('wedge', WEDGE, { quantity: 2 })]), 4 + 8 / 3],
    ['identical copies in one column', onCoil(4, [{ ...tile, quantity: 4 }]), 4],
    [
      'a clamp in the way',
      onCoil(2, [{ ...tile, quantity: 2 }], { machine: { clamps: [{ minX: 3, minY: 0, maxX: 4, maxY: 1 }] } }),
      6
    ]
  ])('finds, with no heuristic, the optimum for %s', async (_, job, length) => {
    await withMip((mip) => {
      const model = new ContinuousModel(mip, stripOf(job), method, 0, 12)
      model.separate(() => false)
      const { objective, values } = mip.solve(new Budget({}))
      expect(objective).toBeCloseTo(length, 5)
      expect(faultsOf(job, model.placedItemsOf(values))).toEqual([])
    })
  })

  test('proves a layout for free placement, with no limit on the proof', async () => {
    const { summary } = await solved(onCoil(4, [shaped('wedge', WEDGE, { quantity: 2 })]), { method })
    expect(summary).toMatchObject({ status: 'optimal', lowerBound: summary.length, proofScope: undefined })
    expect(summary.length).toBeCloseTo(4 + 8 / 3, 6)
  })

  test.each([
    [
      'arcs',
      onCoil(2.5, [{ id: 'disc', name: '', outline: circle({ x: 0, y: 0 }, 1), rotations: [0] }, tile]),
      /rounded outwards/
    ],
    ['a gap', onCoil(3, [{ ...tile, quantity: 2 }], { spacing: 0.5 }), /rounded outwards/],
    ['free rotation', onCoil(3, [{ ...tile, quantity: 2, rotations: 'free' }]), /chosen rotations/],
    [
      'a choice of stock',
      laserJob([{ ...tile, quantity: 2 }], [sheet(5, 3), sheet(9, 9, { id: 'large' })]),
      /on one 5 × 3/
    ]
  ])('says what a proof with %s is limited to', async (_, job, scope) => {
    expect((await solved(job, { method })).summary).toMatchObject({
      status: 'optimal',
      proofScope: expect.stringMatching(scope)
    })
  })

  test('refuses parts that no layout of one sheet holds', async () => {
    await expect(solved(laserJob([{ ...tile, quantity: 2 }], [sheet(3, 3)]), { method })).rejects.toThrow(
      /no layout holds/
    )
  })

  test('refuses a model too large for memory, with the size that would fit', async () => {
    const job = onCoil(40, [shaped('clamp', CLAMP, { quantity: 300, rotations: [0, 90, 180, 270] })])
    await expect(solve(job, { method })).rejects.toThrow(
      /too large for memory; about \d+ of these 300 copies would fit/
    )
  })
})

describe('compaction', () => {
  async function compacted(job, placements) {
    const { container, lots, problem } = stripOf(job)
    const start = placements.map((placement) =>
      lots.find(({ item }) => item.part.id === placement.part).item.placedItemOf(placement)
    )
    const placed = await compact(problem, { container, placed: start, repeat: 1 }, new Budget({}))
    expect(faultsOf(job, placed)).toEqual([])
    return new Catalogue(job).usedLength(layout(placed.map(placementOf)))
  }

  test('slides parts along slopes until they jam', async () => {
    const job = onCoil(4, [shaped('wedge', WEDGE, { quantity: 2 })])
    expect(await compacted(job, [at('wedge', 1, 0.2), at('wedge', 8, 0.8)])).toBeCloseTo(4 + 8 / 3, 6)
  })

  test('keeps gaps, and stops at a clamp', async () => {
    const machine = { clamps: [{ minX: 0, minY: 0, maxX: 2, maxY: 4 }] }
    const job = onCoil(4, [shaped('kite', KITE), tile], { spacing: 0.25, edgeGap: 0.25, machine })
    const length = await compacted(job, [at('tile', 4, 1), at('kite', 9, 0.5)])
    expect(length).toBeGreaterThan(6)
    expect(length).toBeLessThan(8)
  })

  test('takes out a slight overlap', async () => {
    const job = onCoil(2, [{ ...tile, quantity: 2 }])
    expect(await compacted(job, [at('tile', 0, 0), at('tile', 1.999, 0)])).toBeCloseTo(4, 8)
  })
})
