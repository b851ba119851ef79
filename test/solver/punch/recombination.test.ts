import { expect, it } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { Budget } from '../../../src/solver/budget'
import { LayoutPool } from '../../../src/solver/punch/auto/layout-pool'
import { Packing } from '../../../src/solver/punch/packing'
import { problemOf } from '../../../src/solver/punch/problem'
import { ratePlan } from '../../../src/solver/punch/rated-plan'
import { leftmost, withCopy } from '../../../src/solver/punch/spots'
import { Random } from '../../../src/solver/random'
import { plate, punchJob, sheet } from '../../support/jobs'

it('saves a sheet by combining layouts that were never in one plan', async () => {
  const parts = [70, 60, 40, 30].map((width) => plate(`${width}`, width, 50))
  const job = punchJob(parts, [sheet(100, 50)])
  const problem = problemOf(job, new Catalogue(job))
  const layout = (...ids) =>
    ids.reduce((partial, id) => {
      const blank = problem.blanks.find(({ part }) => part.id === id)
      return withCopy(partial, { blank, optional: false }, leftmost, undefined)
    }, new Packing(problem.types[0]))
  const best = ratePlan(problem, [layout('70'), layout('60', '30'), layout('40')])
  const pool = new LayoutPool(problem, new Random(1))

  pool.add(layout('40', '30'))
  expect(await pool.recombine(best, new Budget({}))).toBeUndefined()

  pool.add(layout('70', '30'))
  pool.add(layout('60', '40'))
  const sheets = await pool.recombine(best, new Budget({}))
  expect(sheets.map(({ freeArea }) => freeArea)).toEqual([0, 0])
  expect(ratePlan(problem, sheets).missingArea).toBe(0)
})
