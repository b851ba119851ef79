import { describe, expect, it } from 'vitest'
import { circle } from '../../src/geometry/contour'
import { Random } from '../../src/solver/random'
import { at, laserJob, plate, sheet } from '../support/jobs'
import { expectNoGouge, lengthOf, missedPoints, runSheet, samples } from './machine-check'

const KERF = 0.5
const [WIDTH, HEIGHT] = [150, 110]

function jobOf(parts, cutting = {}, more = {}, kerf = KERF) {
  const machine = { kerf, cutting: { table: [{}], ...cutting } }
  return laserJob(parts, [sheet(WIDTH, HEIGHT)], { machine, ...more })
}

function grid(id, columns, rows, width, height, gap = KERF) {
  return Array.from({ length: columns * rows }, (_, cell) =>
    at(id, 10 + (width + gap) * (cell % columns), 10 + (height + gap) * Math.floor(cell / columns))
  )
}

/**
 * Burns the cuts into a raster of the sheet, and counts the cells that are burnt in metal which
 * had already parted from the sheet's rim. Specks of a few cells are what the beam leaves at a junction.
 */
function cellsCutWhileLoose(cuts) {
  const CELL = 0.5
  const [columns, rows] = [WIDTH / CELL, HEIGHT / CELL]
  const cellOf = ({ x, y }) => Math.floor(x / CELL) + columns * Math.floor(y / CELL)
  const cells = [...new Set(cuts.flatMap((cut) => samples(cut, CELL / 4).map(cellOf)))]
  const [METAL, BURNT, HELD] = [0, 1, 2]
  const state = new Uint8Array(columns * rows)
  for (const cell of cells) state[cell] = BURNT
  const around = (cell) =>
    [cell - 1, cell + 1, cell - columns, cell + columns].filter((next) => next >= 0 && next < state.length)
  const hold = (stack) => {
    while (stack.length > 0) {
      const cell = stack.pop()
      if (state[cell] !== METAL) continue
      state[cell] = HELD
      stack.push(...around(cell))
    }
  }
  hold([0])
  let count = 0
  // Backwards, so that what is held only ever grows.
  while (cells.length > 0) {
    const stretch = cells.splice(-24)
    for (const cell of stretch) state[cell] = METAL
    hold(stretch.filter((cell) => around(cell).some((next) => state[next] === HELD)))
    const loose = stretch.filter((cell) => state[cell] !== HELD).length
    if (loose > 3) count += loose
  }
  return count
}

async function expectSound(job, placements, tolerance = 0.007) {
  const run = await runSheet(job, placements)
  expectNoGouge(run, job.machine.kerf, tolerance)
  expect(missedPoints(run, job.machine.kerf)).toEqual([])
  expect(cellsCutWhileLoose(run.cuts)).toBe(0)
  expect(run.program.faults.filter(({ severity }) => severity === 'error')).toEqual([])
  expect(run.program.freed.map(({ placement }) => placement).sort((a, b) => a - b)).toEqual([...placements.keys()])
  return run
}

describe('common lines', () => {
  const holed = (quantity, more = {}) => plate('p', 30, 20, { quantity, holes: [circle({ x: 15, y: 10 }, 5)], ...more })

  it('are cut once, down the middle, and never on a loose piece', async () => {
    const { cuts, program } = await expectSound(jobOf([holed(9)], { leads: { inLength: 0 } }), grid('p', 3, 3, 30, 20))
    expect(lengthOf(cuts)).toBeCloseTo(4 * 3 * (30.5 + 20.5) + 9 * 2 * Math.PI * 4.75, 0)
    expect(program.savedLength).toBeCloseTo(2 * 3 * (30 + 20))
    expect(program.totals.pierces).toBeLessThanOrEqual(9 + 5)
  })

  it('can be turned off: each contour is then cut in full, while its part is still held', async () => {
    const parts = [
      plate('p', 30, 20, { quantity: 8, precedence: { level: 0 } }),
      { ...holed(1, { precedence: { level: 1 } }), id: 'q' }
    ]
    const placements = grid('p', 3, 3, 30, 20).map((placement, cell) =>
      cell === 4 ? { ...placement, part: 'q' } : placement
    )
    const run = await expectSound(jobOf(parts, { commonLines: false }), placements)
    expect(run.program.savedLength).toBe(0)
    expect(run.program.warnings).toEqual([
      expect.stringContaining('common lines are off'),
      expect.stringContaining('no room for a lead-in')
    ])
    await expectSound(jobOf(parts), placements)
  })

  it('hold with no kerf, with gaps that are a hair wide, and between triangles', async () => {
    await expectSound(jobOf([holed(6)], {}, {}, 0), grid('p', 3, 2, 30, 20, 0))
    const wide = await expectSound(jobOf([holed(6)]), grid('p', 3, 2, 30, 20, KERF + 0.006))
    expect(wide.program.moves.some((move) => move.role === 'common')).toBe(true)
    const triangle = {
      id: 't',
      name: 't',
      quantity: 2,
      outline: [
        { x: 0, y: 0 },
        { x: 40, y: 0 },
        { x: 0, y: 30 }
      ]
    }
    const pair = await expectSound(jobOf([triangle]), [at('t', 10, 10), at('t', 50.3, 40.4, 180)])
    expect(pair.cuts).toHaveLength(1)
  })

  it('cut a part that lies in a pocket of scrap before the pocket drops', async () => {
    const parts = [plate('bar', 60, 10, { quantity: 4 }), holed(1)]
    const pinwheel = [at('bar', 10, 10), at('bar', 80.5, 10, 90), at('bar', 20.5, 70.5), at('bar', 20, 20.5, 90)]
    const { program } = await expectSound(jobOf(parts), [...pinwheel, at('p', 30, 35)])
    expect(program.freed.at(-1).placement).not.toBe(4)
  })

  it('free discs that only touch in a safe order', async () => {
    const disc = {
      id: 'd',
      name: 'd',
      quantity: 7,
      outline: circle({ x: 0, y: 0 }, 12),
      holes: [circle({ x: 0, y: 0 }, 4)]
    }
    const around = Array.from({ length: 6 }, (_, step) =>
      at('d', 60 + 24.5 * Math.cos(step * (Math.PI / 3) + 0.2), 55 + 24.5 * Math.sin(step * (Math.PI / 3) + 0.2))
    )
    const run = await runSheet(jobOf([disc]), [...around, at('d', 60, 55)])
    expectNoGouge(run, KERF)
    expect(missedPoints(run, KERF)).toEqual([])
    expect(run.program.freed.at(-1).placement).not.toBe(6)
  })

  it('hold on ragged rows of different sizes', async () => {
    const random = new Random(5)
    for (let trial = 0; trial < 3; trial++) {
      const [parts, placements] = [[], []]
      for (let row = 0; row < 3; row++) {
        for (let x = 10 + random.below(10); x < 90;) {
          const [id, width] = [String(parts.length), 12 + random.below(25)]
          parts.push(plate(id, width, random.pick([20, 20, 14])))
          placements.push(at(id, x, 10 + 20.5 * row))
          x += width + KERF
        }
      }
      await expectSound(jobOf(parts), placements)
    }
  })

  it('keep a hard order where that is safe, and warn where it is not', async () => {
    const inOrder = async (cells) => {
      const parts = cells.map((_, level) => plate(String(level), 30, 20, { precedence: { level, hard: true } }))
      const placements = cells.map((cell, level) => ({ ...grid('', 3, 3, 30, 20)[cell], part: String(level) }))
      return (await expectSound(jobOf(parts), placements)).program
    }
    const kept = await inOrder([8, 4, 0, 2, 6, 1, 7, 3, 5])
    expect([kept.freed.map(({ placement }) => placement), kept.warnings]).toEqual([[0, 1, 2, 3, 4, 5, 6, 7, 8], []])
    expect((await inOrder([0, 1, 2, 3, 5, 6, 7, 8, 4])).warnings).toEqual([
      expect.stringContaining('against the planned order')
    ])
  })

  it('leave micro-joints', async () => {
    const run = await runSheet(
      jobOf([plate('p', 30, 20, { quantity: 4 })], { microJoints: { width: 0.5 } }),
      grid('p', 2, 2, 30, 20)
    )
    expectNoGouge(run, KERF)
    for (const rings of run.parts) expect(missedPoints({ ...run, parts: [rings] }, KERF, 0.1).length).toBeGreaterThan(4)
  })
})
