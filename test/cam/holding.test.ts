/** The sequencer before its judge: parts are held while they are cut, joints hold, and the head meets nothing. */
import { describe, expect, it } from 'vitest'
import { cuttingProgram } from '../../src/cam/cutting-program'
import { verifyProgram } from '../../src/cam/verify'
import { circle } from '../../src/geometry/contour'
import { distanceToSegment, segmentLength } from '../../src/geometry/segment'
import { Catalogue } from '../../src/model/catalogue'
import { layoutFaults } from '../../src/model/verify/layout'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { ring } from '../support/shapes'
import { randomSheet } from './random-sheets'

const KERF = 1.5

async function judged(job, sheetLayout) {
  const catalogue = new Catalogue(job)
  expect(layoutFaults(catalogue, sheetLayout)).toEqual([])
  const program = await cuttingProgram(catalogue, sheetLayout, { ...job.machine.cutting, canMark: true })
  const faults = verifyProgram(catalogue, sheetLayout, program)
  const cuts = program.moves.filter(({ kind }) => kind === 'cut')
  const reaches = (x, y) => cuts.some(({ path }) => distanceToSegment(path, { x, y }) < KERF / 2 + 0.01)
  return { ...program, faults, errors: faults.filter(({ severity }) => severity === 'error'), cuts, reaches }
}

function run(parts, placements, { cutting = {}, stock = sheet(260, 260), edgeGap = 0, ...machine } = {}) {
  const profile = { technology: 'plasma', table: [{}], leads: { inLength: 6, outLength: 2 }, ...cutting }
  const job = laserJob(parts, [stock], { edgeGap, machine: { kerf: KERF, ...machine, cutting: profile } })
  return judged(job, layout(placements))
}

const squares = (side) => [plate('p', 50, 50, { quantity: side * side })]
const grid = (side, gap, edge = 12) =>
  Array.from({ length: side * side }, (_, cell) =>
    at('p', edge + (50 + gap) * (cell % side), edge + (50 + gap) * Math.floor(cell / side))
  )

describe('random sheets on random machines', () => {
  const seeds = [...Array.from({ length: 24 }, (_, index) => index + 1), 28, 147, 425, 563]
  it.each(seeds)('get a program that the judge accepts, with seed %d', async (seed) => {
    const { job, layout: random } = randomSheet(seed)
    const { errors, freed } = await judged(job, random)
    expect(errors).toEqual([])
    expect(freed.map(({ placement }) => placement).sort((a, b) => a - b)).toEqual([...random.placements.keys()])
  })
})

describe('a block of parts', () => {
  it.each([1, 1.02, 1.5, 2, 2.9, 3.1])('is cut while held, %d kerfs apart', async (kerfs) => {
    expect((await run(squares(4), grid(4, kerfs * KERF))).errors).toEqual([])
  })

  it.each([1, 1.5, 2, 3.1])('stays in the sheet on its micro-joints, %d kerfs apart', async (kerfs) => {
    const { errors } = await run(squares(4), grid(4, kerfs * KERF), { cutting: { microJoints: { width: 1 } } })
    expect(errors).toEqual([])
  })

  it('on common lines is never pierced in an earlier cut', async () => {
    expect((await run(squares(4), grid(4, KERF))).faults).toEqual([])
  })

  it('that fills its sheet to the edge is still cut', async () => {
    const setting = { kerf: 0, stock: sheet(150, 150), cutting: { technology: 'laser' } }
    expect((await run(squares(3), grid(3, 0, 0), setting)).errors).toEqual([])
  })

  it('does not hang on the scrap in its middle', async () => {
    const frame = grid(3, 0, 0).filter((_, cell) => cell !== 4)
    const setting = { kerf: 0, stock: sheet(152, 150), cutting: { technology: 'laser' } }
    expect((await run(squares(3), frame, setting)).errors).toEqual([])
  })
})

it("pierces two kerfs from the sheet's edge and from earlier cuts", async () => {
  const { moves, faults } = await run(squares(3), grid(3, 6.3, 5), { edgeGap: 5 })
  expect(faults).toEqual([])
  moves.forEach((move, step) => {
    if (move.kind !== 'pierce') return
    expect(Math.min(move.at.x, move.at.y)).toBeGreaterThanOrEqual(2 * KERF)
    const earlier = moves.slice(0, step).filter(({ kind }) => kind === 'cut')
    expect(Math.min(...earlier.map(({ path }) => distanceToSegment(path, move.at)))).toBeGreaterThanOrEqual(2 * KERF)
  })
})

it('holds a small part in a hole by joints in the slug and in the large part round it', async () => {
  const host = plate('host', 150, 150, { holes: [circle({ x: 75, y: 75 }, 55)] })
  const cutting = { microJoints: { width: 1, partsUnder: 60 } }
  const alone = await run([host], [at('host', 20, 20)], { cutting })
  const filled = await run([host, ...squares(1)], [at('host', 20, 20), at('p', 70, 70)], { cutting })
  const cutOfHost = ({ cuts }) =>
    cuts
      .filter((cut) => cut.placement === 0 && cut.role !== 'lead')
      .reduce((sum, cut) => sum + segmentLength(cut.path), 0)
  expect(filled.faults).toEqual([])
  expect(cutOfHost(alone) - cutOfHost(filled)).toBeCloseTo(2 * (1 + KERF), 1)
})

it("leaves a drawing's joints standing, also on a common line", async () => {
  const joints = [
    { x: 50, y: 20, width: 4 },
    { x: 25, y: 35, width: 2 }
  ]
  const parts = [plate('tabbed', 50, 50, { holes: [circle({ x: 25, y: 25 }, 10)], joints }), ...squares(1)]
  for (const gap of [KERF, 20]) {
    const { faults, reaches } = await run(parts, [at('tabbed', 20, 20), at('p', 70 + gap, 20)])
    expect(faults).toEqual([])
    expect([37.9, 38.1, 41.9, 42.1].map((y) => reaches(70 + KERF / 2, y))).toEqual([true, false, false, true])
    expect(reaches(45, 55)).toBe(false)
  }
})

it('cuts a slit through before its part is free, and warns of a form', async () => {
  const marks = [
    { kind: 'slit', vertices: ring(-10, 25, 30, 25) },
    { kind: 'form', vertices: ring(10, 5, 40, 5, 40, 15), closed: true }
  ]
  const { cuts, moves, faults, warnings } = await run([plate('p', 50, 50, { marks })], [at('p', 20, 20)])
  expect(faults).toEqual([])
  expect(cuts[0].role).toBe('slit')
  expect(segmentLength(cuts[0].path)).toBeCloseTo(30)
  expect(moves.filter(({ kind }) => kind === 'mark')).toEqual([])
  expect(warnings).toEqual([expect.stringContaining('a beam cannot make')])
})

describe('rapids', () => {
  const row = [at('p', 10, 8), at('p', 180, 8)]
  const setting = (maxY, more) => ({
    stock: sheet(260, 70),
    clamps: [{ minX: 100, minY: 0, maxX: 160, maxY }],
    ...more
  })

  it('go round a clamp, beside the sheet if the bed allows', async () => {
    for (const maxY of [60, 70]) {
      const { faults, moves } = await run(squares(2), row, setting(maxY, { cutting: { liftHeight: 0 } }))
      expect(faults).toEqual([])
      expect(moves.some(({ kind, path }) => kind === 'rapid' && path.end.y > maxY)).toBe(true)
    }
  })

  it('are lifted where there is no way round, and refused where they cannot be', async () => {
    const bed = { width: 260, height: 70 }
    const verdict = async (liftHeight) =>
      (await run(squares(2), row, setting(70, { bed, cutting: { liftHeight } }))).faults
    expect(await verdict(10)).toMatchObject([{ rule: 'clamp', severity: 'warning' }])
    expect(await verdict(0)).toMatchObject([{ rule: 'clamp', severity: 'error' }])
  })
})
