import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { circle } from '../../src/geometry/contour'
import { distance } from '../../src/geometry/point'
import { layoutFaults } from '../../src/model/verify/layout'
import { slide, snap } from '../../src/renderer/layout/editing/snap'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { liftLast } from './plans'

const LEFT = { x: -1, y: 0 }
const disc = { id: 'disc', name: 'disc', outline: circle({ x: 0, y: 0 }, 40) }
const ring = { id: 'ring', name: 'ring', outline: circle({ x: 0, y: 0 }, 100), holes: [circle({ x: 0, y: 0 }, 70)] }
const laser = laserJob([plate('a', 100, 60), disc, ring], [sheet(1000, 500)], { spacing: 5, edgeGap: 10 })
const punch = punchJob(
  [plate('a', 100, 60), plate('m', 100, 60, { margins: { left: 20 } })],
  [sheet(1000, 500, { safetyMargin: 9 })]
)

function snapped(job, placements, reach = 8) {
  const { room, movers } = liftLast(job, placements)
  return snap(room, movers, reach)[0]
}

function slid(job, placements, direction = LEFT) {
  const { room, movers } = liftLast(job, placements)
  return slide(room, movers, direction)[0]
}

const near = (x, y) => ({ x: expect.closeTo(x, 5), y: expect.closeTo(y, 5) })

describe('true shapes', () => {
  it('are drawn into a corner at the spacing and the edge gap', () => {
    expect(snapped(laser, [at('a', 10, 10), at('a', 120, 14)])).toMatchObject(near(115, 10))
  })

  it('come back out of a shallow overlap, square to the neighbour', () => {
    expect(snapped(laser, [at('a', 200, 200), at('a', 295, 210)])).toMatchObject(near(305, 210))
  })

  it('stay put in the open, and deep inside another part', () => {
    expect(snapped(laser, [at('a', 10, 10), at('a', 400, 200)])).toMatchObject({ x: 400, y: 200 })
    expect(snapped(laser, [at('a', 200, 200), at('a', 205, 202)])).toMatchObject({ x: 205, y: 202 })
  })

  it('touch arc to arc, outside and inside a hole', () => {
    const centre = { x: 300, y: 250 }
    expect(distance(snapped(laser, [at('disc', 300, 250), at('disc', 380, 290)]), centre)).toBeCloseTo(85, 3)
    expect(distance(snapped(laser, [at('ring', 300, 250), at('disc', 322, 250)]), centre)).toBeCloseTo(25, 3)
  })

  it('touch without overlapping when there is no spacing', () => {
    const job = { ...laser, spacing: 0 }
    const gap = snapped(job, [at('a', 200, 200), at('a', 304, 210)]).x - 300
    expect(gap).toBeGreaterThanOrEqual(0)
    expect(gap).toBeLessThan(1e-4)
  })

  it('stop at a clamp', () => {
    const job = { ...laser, machine: { ...laser.machine, clamps: [{ minX: 100, minY: 0, maxX: 200, maxY: 300 }] } }
    expect(slid(job, [at('a', 700, 100)])).toMatchObject(near(200, 100))
  })

  it('slide along a neighbour that they touch, as far as the next', () => {
    expect(slid(laser, [at('a', 10, 75), at('a', 600, 10), at('a', 620, 75)])).toMatchObject(near(115, 75))
  })

  it('slide out of an overlap to the first free place', () => {
    expect(slid(laser, [at('a', 400, 100), at('a', 410, 100)])).toMatchObject(near(295, 100))
  })
})

describe('blanks', () => {
  it('take the nearer of a common cut and the safety margin, and line up', () => {
    expect(snapped(punch, [at('a', 200, 200), at('a', 303, 204)])).toMatchObject({ x: 300, y: 200 })
    expect(snapped(punch, [at('a', 200, 200), at('a', 307, 204)])).toMatchObject({ x: 309, y: 200 })
  })

  it('keep a margin on the side that it has turned to', () => {
    expect(snapped(punch, [at('a', 200, 200), at('m', 310, 200)]).x).toBe(320)
    expect(snapped(punch, [at('a', 200, 200), at('m', 403, 260, 180)]).x).toBe(400)
  })

  it('slide to the safety margin, then to a common cut, and no farther', () => {
    const xs = [700, 309, 300].map((x) => slid(punch, [at('a', 200, 200), at('a', x, 210)]).x)
    expect(xs).toEqual([309, 300, 300])
  })

  it('slide past a blank in another row to the edge', () => {
    expect(slid(punch, [at('a', 200, 0), at('a', 700, 69)]).x).toBe(0)
  })
})

it.each([
  ['true shapes', laser, [at('ring', 150, 150), at('a', 330, 20, 90), at('disc', 320, 200)], 'disc'],
  ['blanks', punch, [at('a', 0, 0), at('m', 120, 0), at('a', 160, 100, 90)], 'm']
])('never turns a sound place for %s into a broken one, and judges as verify does', (_, job, fixed, part) => {
  const coordinate = fc.double({ min: -20, max: 380, noNaN: true })
  fc.assert(
    fc.property(coordinate, coordinate, fc.constantFrom(0, 90, 180), (x, y, rotation) => {
      const { room, movers } = liftLast(job, [...fixed, at(part, x, y, rotation)])
      const faultsAt = (placed) => layoutFaults(room.catalogue, layout([...fixed, ...placed]))
      expect(room.holds(movers)).toBe(faultsAt(movers).length === 0)
      expect(room.faultsWith(movers)).toHaveLength(faultsAt(movers).length)
      const moved = snap(room, movers, 12)
      if (room.holds(movers) || distance(moved[0], movers[0]) > 0) expect(faultsAt(moved)).toEqual([])
    }),
    { seed: 1, numRuns: 150 }
  )
})
