import { Clipper, EndType, FillRule, JoinType } from 'clipper2-ts'
import { expect, test } from 'vitest'
import { exportFiles } from '../../src/formats/exports'
import { circle, flatten } from '../../src/geometry/contour'
import { netArea } from '../../src/geometry/shape'
import { Catalogue } from '../../src/model/catalogue'
import { sheetOffcuts } from '../../src/model/offcuts'
import { stockShape } from '../../src/model/stock'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { planOf, runSheet } from './machine-check'

const KERF = 1.5
const L_SHAPE = [
  [0, 0],
  [2000, 0],
  [2000, 500],
  [1300, 1000],
  [0, 1000]
].map(([x, y]) => ({ x, y }))

function jobOn(stock, machine = {}, offcuts = { cutFree: true }) {
  const cutting = { technology: 'plasma', table: [{}], leads: { inLength: 6, outLength: 2 } }
  return laserJob([plate('p', 400, 300)], [stock], {
    edgeGap: 10,
    offcuts,
    machine: { kerf: KERF, cutting, ...machine }
  })
}

test.each([
  ['in a corner', sheet(2000, 1000), at('p', 20, 20), 2],
  ['in the middle', sheet(2000, 1000), at('p', 700, 350), 4],
  ['on a remnant', sheet(2000, 1000, { outline: L_SHAPE, holes: [circle({ x: 440, y: 700 }, 60)] }), at('p', 20, 20), 2]
])('with a part %s, each offcut comes away whole and by itself', async (_where, stock, copy, count) => {
  const job = jobOn(stock)
  const { program, cuts } = await runSheet(job, [copy])
  expect([program.faults, program.warnings]).toEqual([[], []])
  const { outline, holes } = stockShape(job.stock[0], 0)
  const metal = [outline, ...holes].map((contour) => flatten(contour, 0.01))
  const kerfs = Clipper.inflatePathsD(cuts, KERF / 2, JoinType.Round, EndType.Round, 2, 4)
  const left = Clipper.differenceD(Clipper.unionD(metal, FillRule.EvenOdd), kerfs, FillRule.NonZero, 4)
  const pieces = left.filter((ring) => Clipper.areaD(ring) > 100)
  // The offcuts, the skeleton and the part.
  expect(pieces).toHaveLength(count + 2)
  const offcuts = sheetOffcuts(new Catalogue(job), layout([copy])).pieces
  expect(offcuts).toHaveLength(count)
  for (const { shape } of offcuts) {
    const rings = [shape.outline, ...shape.holes].map((contour) => [...contour])
    const burnt = Clipper.intersectD(rings, kerfs, FillRule.NonZero, 4)
    expect(Clipper.areaPathsD(burnt) / netArea(shape)).toBeLessThan(1e-5)
  }
})

test('a line that meets a clamp or leaves the bed is left to the operator', async () => {
  const clamps = [{ minX: 400, minY: 960, maxX: 500, maxY: 1000 }]
  for (const machine of [{ clamps }, { bed: { width: 2000, height: 900 } }]) {
    const { program } = await runSheet(jobOn(sheet(2000, 1000), machine), [at('p', 20, 20)])
    expect([program.faults, program.warnings]).toEqual([[], [expect.stringContaining('not cut free')]])
    expect(program.totals.pierces).toBe(3)
  }
})

test('programs and drawings hold parting cuts only when the job wants them', async () => {
  for (const cutFree of [true, false]) {
    const job = jobOn(sheet(2000, 1000), {}, { cutFree })
    const files = await exportFiles(job, planOf(layout([at('p', 20, 20)])), { formats: ['dxf', 'gcode'] })
    expect(files.map(({ bytes }) => /\nOFFCUT\n|\(Offcuts\)/.test(Buffer.from(bytes).toString()))).toEqual([
      cutFree,
      cutFree
    ])
  }
})
