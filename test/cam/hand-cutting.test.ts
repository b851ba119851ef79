import { expect, test } from 'vitest'
import { playbackOf } from '../../src/formats/playback'
import { circle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { assemblePlan } from '../../src/solver/assemble'
import { solve } from '../../src/solver/solve'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'

const SETTINGS = { spacing: 10, edgeGap: 10, machine: { kerf: 0.2 } }
const row = (...cuttings) => cuttings.map((cutting, index) => at('p', 20 + 250 * index, 50, 0, { cutting }))
const plates = (quantity) => laserJob([plate('p', 200, 150, { quantity })], [sheet(1000, 300)], SETTINGS)
const planFor = (job, placements) => assemblePlan(new Catalogue(job), [layout(placements)])
const programOf = (job, placements) => playbackOf(job, planFor(job, placements), 0)
const outlineCuts = ({ moves }) => moves.filter((move) => move.role === 'outline')
const handWarnings = ({ warnings }) => warnings.filter((warning) => warning.includes('by hand'))

test('a cut starts where it was set, on a turned copy too', async () => {
  const cutting = { starts: [{ x: 130, y: 150 }] }
  const program = await programOf(plates(1), [at('p', 400, 50, 90, { cutting })])
  const { x, y } = outlineCuts(program)[0].path.start
  expect([x, y].map((value) => value.toFixed(2))).toEqual(['249.90', '180.00'])
  expect([program.faults, handWarnings(program)]).toEqual([[], []])
})

test('a joint is left standing on its own copy alone', async () => {
  const program = await programOf(plates(2), row({ joints: [{ x: 100, y: 0, width: 1 }] }, undefined))
  const gapOf = (placement) => {
    const cuts = outlineCuts(program).filter((move) => move.placement === placement)
    return Math.abs(cuts[0].path.start.x - cuts.at(-1).path.end.x)
  }
  expect([gapOf(0), gapOf(1)].map((gap) => gap.toFixed(2))).toEqual(['1.20', '0.00'])
  expect(program.faults).toEqual([])
})

test('copies with a turn are cut first, in that order', async () => {
  const program = await programOf(plates(4), row(undefined, { turn: 7 }, undefined, { turn: -1 }))
  expect(program.freed.slice(0, 2).map(({ placement }) => placement)).toEqual([3, 1])
  expect(handWarnings(program)).toEqual([])
})

test('a part in a hole still goes before its host, and the planner is told', async () => {
  const host = plate('host', 200, 200, { holes: [circle({ x: 100, y: 100 }, 70)] })
  const job = laserJob([host, plate('guest', 40, 40)], [sheet(1000, 300)], SETTINGS)
  const placements = [
    at('host', 20, 20, 0, { cutting: { turn: 1 } }),
    at('guest', 100, 100, 0, { cutting: { turn: 2 } })
  ]
  const program = await programOf(job, placements)
  expect(program.freed.map(({ placement }) => placement)).toEqual([1, 0])
  expect(handWarnings(program)).toEqual([expect.stringContaining('"guest" is cut before the turn')])
})

test('a pinned copy keeps its settings when the job is nested again', async () => {
  const pinned = at('p', 300, 50, 0, { pinned: true, cutting: { joints: [{ x: 100, y: 0, width: 1 }] } })
  const plan = await solve(plates(3), { iterations: 5, startFrom: planFor(plates(3), [pinned]) })
  expect(plan.sheets[0].placements.filter(({ cutting }) => cutting)).toMatchObject([pinned])
})
