import { describe, expect, it } from 'vitest'
import { playbackOf } from '../../src/formats/playback'
import { circle, rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { savedCutLength } from '../../src/model/common-cuts'
import { layoutFaults } from '../../src/model/verify/layout'
import { gathered } from '../../src/solver/common-lines/gathering'
import { solve } from '../../src/solver/solve'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { ELL, ring, TRIANGLE } from '../support/shapes'

const KERF = 0.2
const PARTS = [
  plate('p', 40, 20, { quantity: 12, rotations: 'free', holes: [circle({ x: 37, y: 10 }, 2)] }),
  { id: 'ell', outline: ELL },
  { id: 'triangle', outline: TRIANGLE, quantity: 2 },
  { id: 'disc', outline: circle({ x: 0, y: 0 }, 10), quantity: 2 },
  { id: 'hook', outline: ring(0, 0, 10, 0, 10, 40, 2, 40, 2, 30, 6, 30, 6, 20, 0, 20) },
  { id: 'frame', outline: rectangle(70, 50), holes: [ring(5, 5, 65, 5, 65, 45, 5, 45)] }
]
const jobOf = (more = {}, parts = PARTS) =>
  laserJob(parts, [sheet(300, 150)], { spacing: 5, edgeGap: 5, commonLines: true, machine: { kerf: KERF }, ...more })
const isValid = (placements, more) => layoutFaults(new Catalogue(jobOf(more)), layout(placements)).length === 0

describe('verify, with common lines', () => {
  const beside = (gap, y = 10) => [at('p', 10, 10), at('p', 50 + gap, y)]

  it('lets straight edges lie one kerf apart, and no nearer or further', () => {
    expect([0.1, KERF, 0.25, 2, 5].map((gap) => isValid(beside(gap)))).toEqual([false, true, false, false, true])
    expect(isValid(beside(KERF), { commonLines: undefined })).toBe(false)
  })

  it('lets the corners of a grid meet', () => {
    expect(isValid(beside(KERF, 30 + KERF))).toBe(true)
    expect(isValid(beside(1, 31))).toBe(false)
  })

  it('keeps the spacing at arcs, and at other edges of two parts that share a line', () => {
    expect(isValid([at('p', 10, 10), at('disc', 60 + KERF, 20)])).toBe(false)
    const inCorner = (gap) => [at('ell', 10, 10), at('p', 30 + gap, 30 + KERF)]
    expect([KERF, 2, 5].map((gap) => isValid(inCorner(gap)))).toEqual([true, false, true])
    expect(isValid([at('frame', 10, 10), at('hook', 80 + KERF, 10)])).toBe(false)
  })
})

describe('gathering', () => {
  const gather = (placements, more) => {
    const catalogue = new Catalogue(jobOf(more))
    const result = gathered(catalogue, layout(placements), () => true)
    expect(layoutFaults(catalogue, result)).toEqual([])
    return { ...result, saved: savedCutLength(catalogue, [result]) }
  }
  const grid = (gap) =>
    Array.from({ length: 12 }, (_, cell) => at('p', 5 + (40 + gap) * (cell % 4), 5 + (20 + gap) * Math.floor(cell / 4)))
  const WHOLE_GRID = 9 * 20 + 8 * 40

  it('closes up a grid, also one that is a hair too wide at a spacing of one kerf', () => {
    expect(gather(grid(5)).saved).toBeCloseTo(WHOLE_GRID)
    expect(gather(grid(KERF + 0.03), { spacing: KERF, commonLines: undefined }).saved).toBeCloseTo(WHOLE_GRID)
  })

  it('joins slanted sides, and straightens a part that may turn', () => {
    expect(gather([at('triangle', 5, 5), at('triangle', 60, 50, 180)]).saved).toBeGreaterThan(55)
    expect(gather([at('p', 5, 5), at('p', 5, 31, 1.5)]).saved).toBeCloseTo(40)
  })

  it('leaves pinned parts, carries those in holes, and keeps a kerf from clamps', () => {
    const { placements } = gather([at('p', 8, 8, 0, { pinned: true }), at('frame', 60, 8), at('p', 72, 20)])
    expect(placements[0]).toMatchObject({ x: 8, y: 8 })
    expect(placements[1].x).toBeCloseTo(48 + KERF)
    expect(placements[2].x - placements[1].x).toBeCloseTo(12)
    const machine = { kerf: KERF, clamps: [{ minX: 0, minY: 0, maxX: 100, maxY: 4.9 }] }
    expect(gather([at('p', 5, 10)], { machine }).placements[0].y).toBeGreaterThanOrEqual(4.9 + KERF)
  })
})

it('nests with shared cuts on no more metal, and the program cuts that much less', async () => {
  const parts = [plate('a', 60, 40, { quantity: 8 }), plate('b', 30, 20, { quantity: 8 }), PARTS[3]]
  const nested = async (commonLines) => {
    const job = jobOf({ commonLines }, parts)
    const plan = await solve(job, { iterations: 50, onTrouble: expect.unreachable })
    return { plan, program: await playbackOf(job, plan, 0) }
  }
  const apart = await nested(false)
  const { plan, program } = await nested(true)
  expect(plan.summary.length).toBeLessThanOrEqual(apart.plan.summary.length)
  expect(program.faults).toEqual([])
  expect(program.savedLength).toBeGreaterThan(500)
  expect((apart.program.totals.cutLength - program.totals.cutLength) / program.savedLength).toBeCloseTo(1, 0)
})

it('nests a kerf away from a clamp', async () => {
  const machine = { kerf: 1.5, clamps: [{ minX: 0, minY: 0, maxX: 40, maxY: 150 }] }
  const job = jobOf({ machine, spacing: 0, commonLines: undefined }, [plate('a', 60, 40, { quantity: 3 })])
  const { sheets } = await solve(job, { iterations: 20 })
  expect(Math.min(...sheets[0].placements.map((pose) => new Catalogue(job).box(pose).minX))).toBeGreaterThan(41.49)
})
