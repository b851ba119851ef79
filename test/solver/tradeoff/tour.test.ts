import { expect, test } from 'vitest'
import { circle } from '../../../src/geometry/contour'
import { Catalogue } from '../../../src/model/catalogue'
import { verify } from '../../../src/model/verify'
import { Budget } from '../../../src/solver/budget'
import { exactPostman } from '../../../src/solver/postman/exact'
import { heuristicPostman } from '../../../src/solver/postman/heuristic'
import { linkLength } from '../../../src/solver/postman/problem'
import { Random } from '../../../src/solver/random'
import { mendedLinks } from '../../../src/solver/tradeoff/mend'
import { cornersOf, idleMovesOf } from '../../../src/solver/tradeoff/tour'
import { at, laserJob, layout, plate } from '../../support/jobs'
import { coil, threeShapes, walkedIdle } from './support'

async function measure(job, placements) {
  const [catalogue, sheet] = [new Catalogue(job), layout(placements)]
  expect(verify(job, { sheets: [sheet], unplaced: [] })).toEqual([])
  const corners = cornersOf(catalogue, sheet)
  const { links, proved } = await exactPostman(corners, new Budget({}))
  expect(proved).toBe(true)
  return [catalogue.usedLength(sheet), walkedIdle(job, sheet, idleMovesOf(corners, links, 1e-9))]
}

// The diamond's tip is on the triangle's, and the square's corner slides down the diamond's side towards them.
test.each([
  [6, 2.82, at('diamond', 0, 1), at('square', 3, 4), at('triangle', 2, 0)],
  [6.2, 2.26, at('diamond', 0, 1), at('square', 3.2, 3.8), at('triangle', 2, 0)],
  [6.67, 1.34, at('diamond', 0, 0), at('square', 2, 4), at('triangle', 8 / 3, 0)],
  [7, 0, at('diamond', 0, 1), at('square', 4, 3), at('triangle', 2, 0)]
])('the published point of length %f and idle travel %f is reproduced', async (length, idle, ...placements) => {
  const measured = await measure(threeShapes(), placements)
  expect(Math.abs(measured[0] - length)).toBeLessThan(0.005)
  expect(Math.abs(measured[1] - idle)).toBeLessThan(0.01)
})

test('a hole is reached and left again', async () => {
  const job = laserJob([plate('ring', 20, 10, { holes: [circle({ x: 5, y: 4 }, 2)] })], [coil(10)])
  expect(await measure(job, [at('ring', 0, 0)])).toEqual([20, 10])
})

test('mending keeps a tour whole and shortens it after parts have moved', () => {
  const random = new Random(3)
  const job = laserJob([plate('tile', 2, 2, { quantity: 40 })], [coil(100)])
  const spot = () => at('tile', random.between(0, 98), random.between(0, 98))
  const placements = Array.from({ length: 40 }, spot)
  let { links } = heuristicPostman(cornersOf(new Catalogue(job), layout(placements)), 0.1)
  let [carried, mended] = [0, 0]
  for (let index = 0; index < 10; index++) {
    const spots = [placements[index], (placements[index] = spot())]
    const corners = cornersOf(new Catalogue(job), layout(placements))
    carried += linkLength(corners.nodes, links)
    links = mendedLinks(corners, links, spots)
    mended += walkedIdle(job, layout(placements), idleMovesOf(corners, links, 0))
  }
  expect(mended).toBeLessThan(0.95 * carried)
})
