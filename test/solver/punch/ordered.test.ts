import { expect, it } from 'vitest'
import { Catalogue } from '../../../src/model/catalogue'
import { Verifier } from '../../../src/model/verify'
import { batchFaults } from '../../../src/solver/batch-faults'
import { Budget } from '../../../src/solver/budget'
import { toLayouts } from '../../../src/solver/punch/layouts'
import { OrderedBeam } from '../../../src/solver/punch/ordered'
import { problemOf } from '../../../src/solver/punch/problem'
import { Random } from '../../../src/solver/random'
import { plate, punchJob, sheet } from '../../support/jobs'
import { randomJob } from './random-jobs'

function plansOf(job, iterations) {
  const plans = []
  const beam = new OrderedBeam(problemOf(job, new Catalogue(job)), new Random(1))
  beam.run(new Budget({ iterations }), (sheets) => plans.push(toLayouts(sheets)) > 0)
  return plans
}

/** Four sheets that are full of columns, which two kits at a time take turns at. */
function plantedJob(precedenceOf = () => undefined) {
  const random = new Random(3)
  const parts = []
  const kits = [0, 1, 2, 3].map((kit) => ({ id: `k${kit}`, parts: [] }))
  for (let at = 0; at < 4; at++) {
    const widths = [20 + random.below(15), 20 + random.below(15)]
    for (const width of [...widths, 100 - widths[0] - widths[1]]) {
      const quantity = 1 + random.below(4)
      const id = `p${parts.length}`
      parts.push(plate(id, width, 60 / quantity, { quantity, rotations: [0], precedence: precedenceOf(parts.length) }))
      kits[2 * Math.floor(at / 2) + random.below(2)].parts.push(id)
    }
  }
  return punchJob(parts, [sheet(100, 60)], { kits: kits.reverse(), maxOpenKits: 2 })
}

it('makes only valid plans, under every rule', { timeout: 120_000 }, () => {
  let plans = 0
  for (let seed = 1; seed <= 100; seed++) {
    const job = randomJob(seed)
    for (const layouts of plansOf(job, 30)) {
      expect(batchFaults(new Verifier(job), layouts), `seed ${seed}`).toEqual([])
      plans++
    }
  }
  expect(plans).toBeGreaterThan(100)
})

it('finds a planted plan without waste, whatever the soft levels', { timeout: 120_000 }, () => {
  const plans = plansOf(plantedJob(), 1000)
  expect(Math.min(...plans.map((layouts) => layouts.length))).toBe(4)
  expect(
    plansOf(
      plantedJob((at) => ({ level: (7 * at) % 5 })),
      1000
    )
  ).toEqual(plans)
})
