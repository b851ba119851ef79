import { describe, expect, it } from 'vitest'
import { playbackOf } from '../../src/formats/playback'
import { circle, rectangle, signedArea } from '../../src/geometry/contour'
import { placeVertices } from '../../src/geometry/pose'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import {
  closed,
  distanceToLines,
  expectNoGouge,
  isInside,
  lengthOf,
  missedPoints,
  planOf,
  runSheet,
  samples
} from './machine-check'

const KERF = 0.4
const QUARTER = Math.tan(Math.PI / 8)
const contour = (...rows) => rows.map(([x, y, bulge]) => ({ x, y, bulge }))
const windowAt = (x, y, width, height) => placeVertices(rectangle(width, height), { x, y, rotation: 0 })

function jobOf(parts, cutting = {}, more = {}) {
  const machine = { kerf: KERF, cutting: { table: [{}], ...cutting } }
  return laserJob(parts, [sheet(400, 300)], { spacing: 2, machine, ...more })
}

const bracket = {
  id: 'bracket',
  name: 'bracket',
  quantity: 2,
  mayMirror: true,
  rotations: 'free',
  outline: contour([0, 0], [50, 0, QUARTER], [60, 10], [60, 20], [25, 20, -QUARTER], [20, 25], [20, 45, 1], [0, 45]),
  holes: [circle({ x: 10, y: 42 }, 1.5), contour([25, 6], [45, 6, 1], [45, 14], [25, 14, 1])],
  marks: [{ kind: 'mark', vertices: contour([5, 5], [5, 30]) }]
}
const frame = plate('frame', 120, 100, { holes: [windowAt(10, 10, 100, 80)] })
const mixed = [at('frame', 10, 10), at('bracket', 30, 30), at('bracket', 230, 80, 37, { mirrored: true })]

describe('a program, read back by an independent parser', () => {
  it.each([
    ['linuxcnc', 'mm'],
    ['linuxcnc', 'in'],
    ['qtplasmac', 'mm'],
    ['grbl', 'in'],
    ['fanuc', 'mm']
  ])('follows every contour at half a kerf and enters no part, for %s in %s', async (post, units) => {
    const run = await runSheet(jobOf([bracket, frame]), mixed, { post, units })
    expectNoGouge(run, KERF)
    expect(missedPoints(run, KERF)).toEqual([])
    expect(run.cuts).toHaveLength(run.program.totals.pierces)
    expect(lengthOf(run.cuts)).toBeCloseTo(run.program.totals.cutLength, 0)
  })

  it('marks first, cuts holes before outlines, and a part before the hole it lies in', async () => {
    const { program, cuts, marks } = await runSheet(jobOf([bracket, frame]), mixed)
    const first = (placement, role) =>
      program.moves.findIndex((move) => move.placement === placement && move.role === role)
    expect(marks).toHaveLength(2)
    expect(program.moves.findLastIndex((move) => move.kind === 'mark')).toBeLessThan(
      program.moves.findIndex((move) => move.kind === 'pierce')
    )
    for (const { placement, move } of program.freed) {
      const lastHole = program.moves.findLastIndex((other) => other.placement === placement && other.role === 'hole')
      expect(lastHole).toBeLessThan(first(placement, 'outline'))
      expect(move).toBeGreaterThan(first(placement, 'outline'))
    }
    expect(program.freed.find(({ placement }) => placement === 1).move).toBeLessThan(first(0, 'hole'))
    // Outlines run clockwise and holes anticlockwise, on the mirrored part too.
    expect(cuts.filter((cut) => signedArea(cut) < 0)).toHaveLength(3)
  })

  it('pierces in the scrap between close neighbours', async () => {
    const placements = Array.from({ length: 9 }, (_, cell) =>
      at('p', 5 + 32 * (cell % 3), 5 + 22 * Math.floor(cell / 3))
    )
    const run = await runSheet(jobOf([plate('p', 30, 20, { quantity: 9 })]), placements)
    expectNoGouge(run, KERF)
    for (const [pierce] of run.cuts)
      expect(distanceToLines(run.parts.flat().map(closed), pierce)).toBeGreaterThan(KERF / 2 + 0.3)
    expect(run.program.warnings).toEqual([])
  })

  it('lifts the head over every freed part that it crosses', async () => {
    const ids = ['a', 'b', 'c']
    const job = jobOf(
      ids.map((id, level) => plate(id, 50, id === 'a' ? 280 : 20, { precedence: { level, hard: true } }))
    )
    const { rapids, parts } = await runSheet(job, [at('a', 100, 10), at('b', 10, 140), at('c', 200, 140)])
    const over = rapids
      .slice(1)
      .filter(({ from, to }) => samples([from, to], 1).some((point) => isInside(parts[0], point)))
    expect(over.length).toBeGreaterThan(0)
    expect(over.map(({ z }) => z)).toEqual(over.map(() => 10))
  })

  it.each([1, 3])('leaves %d micro-joints of the width asked for, on small parts only', async (count) => {
    const disc = { id: 'disc', name: 'disc', outline: circle({ x: 0, y: 0 }, 15) }
    const job = jobOf([disc, plate('big', 150, 150)], { microJoints: { width: 0.6, count } })
    const run = await runSheet(job, [at('disc', 30, 30), at('big', 100, 10)])
    expectNoGouge(run, KERF)
    const path = samples(closed(ringAround(30, 30, 15 + KERF / 2)), 0.01)
    const standing = path.filter((point) => distanceToLines(run.cuts, point) > KERF / 2)
    expect((standing.length / path.length) * 2 * Math.PI * 15.2).toBeCloseTo(count * 0.6, 1)
    expect(run.cuts).toHaveLength(count + 1)
  })

  it('warns of holes and slots that the beam cannot enter, and gouges neither', async () => {
    const slotted = contour([0, 0], [40, 0], [40, 30], [20.3, 30], [20.3, 10], [20, 10], [20, 30], [0, 30])
    const part = { id: 'p', name: 'Comb', outline: slotted, holes: [circle({ x: 8, y: 8 }, 0.15)] }
    const run = await runSheet(jobOf([part]), [at('p', 10, 10)])
    expectNoGouge(run, KERF)
    expect(run.program.warnings).toEqual([
      expect.stringMatching(/"Comb": a hole is too small .* \(8\.0, 8\.0\)/),
      expect.stringMatching(/"Comb": .* cannot reach into a slot or notch near \(20\./)
    ])
  })

  it('marks text and bend lines when asked, and only on the metal', async () => {
    const marks = [
      { kind: 'text', text: 'Щит 7', x: 5, y: 5, height: 8 },
      { kind: 'bend', vertices: contour([-20, 20], [200, 20]) }
    ]
    const part = plate('p', 80, 40, { marks, holes: [circle({ x: 60, y: 20 }, 5)] })
    const plain = await runSheet(jobOf([part]), [at('p', 50, 50)])
    expect([plain.marks, plain.program.warnings]).toEqual([[], [expect.stringContaining('not marked')]])
    const run = await runSheet(jobOf([part], { markText: true, markBends: true }), [at('p', 50, 50)])
    expect(lengthOf(run.marks.filter(([start]) => start.y === 70))).toBeCloseTo(70, 2)
    expect(run.marks.length).toBeGreaterThan(10)
    expect(run.marks.flatMap((mark) => samples(mark, 1)).every((point) => isInside(run.parts[0], point))).toBe(true)
  })
})

function ringAround(x, y, radius) {
  return Array.from({ length: 1000 }, (_, step) => ({
    x: x + radius * Math.cos((step * Math.PI) / 500),
    y: y + radius * Math.sin((step * Math.PI) / 500)
  }))
}

describe('the order of parts', () => {
  const row = (ids) => ids.map((id, index) => at(id, 10 + 40 * ((index * 3) % ids.length), 10))
  const freedIds = async (job, placements) =>
    (await runSheet(job, placements)).program.freed.map(({ placement }) => placements[placement].part).join('')

  it('keeps kits, and the limit on open ones', async () => {
    const parts = [...'abcd'].map((id) => plate(id, 30, 30, { quantity: id === 'd' ? 1 : 2 }))
    const kits = [
      { id: '1', parts: ['b', 'a'] },
      { id: '2', parts: ['c', 'd'] }
    ]
    expect(await freedIds(jobOf(parts, {}, { kits, maxOpenKits: 1 }), row([...'bbaaccd']))).toBe('bbaaccd')
    const free = await freedIds(jobOf(parts, {}, { kits }), row([...'bbaaccd']))
    expect([free.replace(/[cd]/g, ''), free.replace(/[ab]/g, '')]).toEqual(['bbaa', 'ccd'])
  })

  it('follows soft levels too, but not against a part in a hole', async () => {
    const level = (value) => ({ precedence: { level: value } })
    const parts = [
      plate('a', 30, 30, level(2)),
      plate('b', 30, 30, level(0)),
      { ...frame, id: 'f', ...level(1) },
      plate('c', 30, 30, level(3))
    ]
    const placements = [at('c', 10, 10), at('f', 100, 10), at('a', 130, 40), at('b', 300, 200)]
    expect(await freedIds(jobOf(parts), placements)).toBe('bafc')
  })
})

it('takes feeds and prices from the row for the material, or the next thicker', async () => {
  const table = [
    { thickness: 2, feed: 9000 },
    { material: 'Aluminium', thickness: 2, feed: 6000, pierceSeconds: 1, pricePerKg: 4 },
    { thickness: 6, feed: 1000 }
  ]
  const programFor = (thickness) => {
    const cutting = {
      table,
      hourlyRate: 3600,
      rapidFeed: 6000,
      acceleration: 1e6,
      leads: { inLength: 0, outLength: 0 }
    }
    const job = jobOf([plate('p', 100, 50, { material: 'aluminium', thickness })], cutting)
    return playbackOf(job, planOf(layout([at('p', 10, 10)])), 0)
  }
  const { totals, warnings } = await programFor(2)
  expect(warnings).toEqual([])
  expect(totals.cutLength).toBeCloseTo(300 + Math.PI * KERF)
  expect(totals.seconds).toBeCloseTo(1 + (totals.cutLength + totals.rapidLength) / 100)
  expect(totals.partWeight).toBeCloseTo(0.027, 5)
  expect(totals.cost).toBeCloseTo(0.648 * 4 + totals.seconds)
  const thicker = await programFor(3)
  expect([thicker.row.feed, thicker.warnings]).toEqual([1000, [expect.stringContaining('no row for 3 mm aluminium')]])
})
