import { expect, test } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { Budget } from '../../../src/solver/budget'
import { ShapeProblem } from '../../../src/solver/kernel/problem'
import { gapsOf } from '../../../src/solver/shape/fill/gaps'
import { advise } from '../../../src/solver/shape/fill/grid-model'
import { at, laserJob, layout, plate, sheet } from '../../support/jobs'
import { onCoil, ring, solved } from '../exact/support'

const frame = plate('frame', 140, 70, { holes: [ring([19, 19], [121, 19], [121, 51], [19, 51])] })
const filler = (id, width, optionalQuantity) => plate(id, width, 30, { quantity: 0, optionalQuantity, rotations: [0] })

function filled(job, ...sheets) {
  return solved(job, { method: 'fill-gaps', iterations: 300, startFrom: { sheets } })
}

function copiesOf({ sheets }, part) {
  return sheets.reduce(
    (sum, { placements, repeat }) => sum + repeat * placements.filter((one) => one.part === part).length,
    0
  )
}

test('the grid model takes two smaller parts where greedy filling would take one larger', async () => {
  const job = onCoil(100, [filler('large', 60, 5), filler('small', 50, 5)])
  const turns = new ShapeProblem(new Catalogue(job)).items.map((item) => item.turns[0])
  const vacancies = turns.flatMap((turn) =>
    [-turn.reach.minX, 51, 102 - turn.reach.maxX].map((x) => ({ turn, x, y: 15 }))
  )
  const gaps = gapsOf(vacancies)
  expect(gaps).toMatchObject([{ area: 102 * 30, rows: { length: 1 }, columns: { length: 2 } }])
  const advice = await advise(gaps, () => 5, new Budget({}))
  expect(advice.map(({ turn, x }) => [turn.item.part.id, Math.round(x)])).toEqual([
    ['small', 25],
    ['small', 75]
  ])
})

test('fills a hole, moves and pins nothing, and does not lengthen the coil', async () => {
  const plan = await filled(
    onCoil(70, [frame, filler('large', 60, 5), filler('small', 50, 5)]),
    layout([at('frame', 0, 0)])
  )
  expect(plan.sheets[0].placements).toContainEqual(at('frame', 0, 0))
  expect([copiesOf(plan, 'large'), copiesOf(plan, 'small'), plan.summary.length]).toEqual([0, 2, 140])
})

test('puts an unplaced part before optional ones', async () => {
  const job = laserJob([frame, plate('lid', 60, 30), filler('small', 50, 5)], [sheet(140, 70)])
  const plan = await filled(job, layout([at('frame', 0, 0)]))
  expect([plan.unplaced, copiesOf(plan, 'small')]).toEqual([[], 0])
})

test('splits a repeated layout when the copies do not last for all its sheets', async () => {
  const job = laserJob([{ ...frame, quantity: 5 }, filler('small', 50, 5)], [sheet(140, 70)])
  const plan = await filled(job, layout([at('frame', 0, 0)], { repeat: 5 }))
  expect(plan.sheets.map(({ repeat, placements }) => [repeat, placements.length])).toEqual([
    [2, 3],
    [1, 2],
    [2, 1]
  ])
})

test('keeps out of holes that may not be filled', async () => {
  const job = laserJob([{ ...frame, fillHoles: false }, filler('small', 50, 5)], [sheet(200, 70)], { spacing: 2 })
  expect(copiesOf(await filled(job, layout([at('frame', 0, 0)])), 'small')).toBe(2)
})

test('refuses a plan that is not valid', async () => {
  const job = laserJob([frame, filler('small', 50, 5)], [sheet(140, 70)])
  await expect(filled(job, layout([at('frame', 5, 0)]))).rejects.toThrow(/only a valid plan.*leaves the sheet/)
})
