/** Each test spoils a sound program in one way, and expects the one rule that speaks of it. */
import { describe, expect, it } from 'vitest'
import { shearProgram } from '../../src/cam/shear-program'
import { verifyProgram } from '../../src/cam/verify'
import { rectangle } from '../../src/geometry/contour'
import { Catalogue } from '../../src/model/catalogue'
import { at, layout, plate, punchJob, sheet } from '../support/jobs'
import { FEW_TOOLS, hole, moved, punched, tool, turretJob } from './support'

const CLAMP = { minX: 500, minY: 0, maxX: 600, maxY: 40 }
const LOUVRE = tool(8, 'rectangle', 60, { width: 15, forming: 'up' })
const PART = plate('a', 300, 200, {
  holes: [hole(30, 30, 10), moved(rectangle(100, 90), 60, 60)],
  marks: [{ kind: 'form', closed: true, vertices: moved(rectangle(60, 15), 200, 100) }]
})
const MACHINE = { tools: [...FEW_TOOLS, LOUVRE], clamps: [CLAMP] }
const PLACED = [at('a', 100, 200)]

const rulesOf = (faults) => [...new Set(faults.map(({ rule, severity }) => `${rule} ${severity}`))]

/** `machine` and `stock` are what the judge sees, and not what the program was made for. */
function judged(change, { machine = {}, stock = {}, made = {} } = {}) {
  const job = turretJob([PART], { ...MACHINE, ...made })
  const { program, layout: cut } = punched(job, PLACED)
  const real = { ...job, machine: { ...job.machine, ...machine }, stock: [{ ...job.stock[0], ...stock }] }
  const strike = (station, x, y, angle = 0) => {
    const used = job.machine.tools.find((each) => each.station === station)
    return { tool: used, x, y, angle, placement: 0, role: 'hole', seconds: 0 }
  }
  const faults = verifyProgram(new Catalogue(real), cut, { ...program, hits: change([...program.hits], strike) })
  return rulesOf(faults.filter(({ rule }) => rule !== 'tooling'))
}

const same = (hits) => hits
const first = (station, x, y, angle?) => (hits, strike) => [strike(station, x, y, angle), ...hits]

describe('the judge of hits', () => {
  it('passes a sound program, on either machine', () => {
    expect([judged(same), judged(same, { made: { separation: 'slitting' } })]).toEqual([[], []])
  })

  it.each([
    ['gouge', 'wholly in the metal', first(1, 350, 250)],
    ['gouge', 'by 0.15 mm over an edge', first(4, 404.85, 300)],
    ['gouge', 'with a corner', first(6, 419.3, 316, 45)],
    ['uncut', 'a hole is missed', (hits) => hits.filter((hit) => hit.tool.station !== 2)],
    ['clamp', 'a hit touches one', first(4, 550, 45)],
    ['angle', 'a fixed tool is turned', first(4, 800, 300, 30)],
    [
      'station',
      'a tool is not where it is called',
      (hits, strike) => [{ ...strike(1, 800, 300), tool: { id: 'x', station: 77 } }, ...hits]
    ],
    ['form', 'a form is missed', (hits) => hits.slice(0, -1)],
    ['stray-form', 'a form is added', (hits, strike) => [...hits, strike(8, 800, 300)]],
    ['form-order', 'a form comes first', (hits) => [hits.at(-1), ...hits.slice(0, -1)]]
  ])('finds %s: %s', (rule, _, change) => {
    expect(judged(change)).toEqual([`${rule} error`])
  })

  const frame = (strike, x, y, half) =>
    [
      [0, -half, 0],
      [half, 0, 90],
      [0, half, 0],
      [-half, 0, 90]
    ].map(([dx, dy, angle]) => strike(6, x + dx, y + dy, angle))

  it('finds a slug that stays, or that a later hit takes', () => {
    expect(judged((hits, strike) => [...frame(strike, 800, 300, 20), ...hits])).toEqual(['loose-slug error'])
    const taken = (half) => (hits, strike) => [...frame(strike, 800, 300, half), strike(5, 800, 300), ...hits]
    expect([judged(taken(12)), judged(taken(5))]).toEqual([['loose-slug error'], ['loose-slug warning']])
    expect(judged((hits, strike) => [strike(5, 800, 300), ...frame(strike, 800, 300, 12), ...hits])).toEqual([])
  })

  it("finds a slug that is cut off the sheet's corner", () => {
    expect(judged(first(6, 12, 588, 45))).toEqual(['loose-slug error'])
  })

  it('finds a part whose joints are punched out, and an outline left standing', () => {
    const made = { separation: 'slitting' }
    const joints = [
      [6, 250, 197.5, 0],
      [6, 250, 402.5, 0],
      [6, 97.5, 300, 90],
      [6, 402.5, 300, 90]
    ]
    expect(judged((hits, strike) => [...joints.map((joint) => strike(...joint)), ...hits], { made })).toEqual([
      'loose-part error'
    ])
    expect(judged((hits) => hits.filter(({ y }) => y < 401), { made })).toEqual(['uncut error'])
  })

  it.each([
    ['dead-zone error', { machine: { stations: [{ number: 2, size: 30, deadZone: { side: 500, depth: 300 } }] } }],
    ['travel error', { machine: { bed: { width: 900, height: 600 } } }],
    ['force warning', { stock: { thickness: 2 }, machine: { press: { force: 80 } } }],
    ['force error', { stock: { thickness: 4 }, machine: { press: { force: 100 } } }],
    ['narrow-punch error', { stock: { thickness: 6 } }]
  ])('finds %s on another press or sheet', (fault, real) => {
    expect(judged(first(6, 800, 300), real)).toContain(fault)
  })

  it("finds a hit beyond the press's travel, or its tool's reach", () => {
    expect(judged(first(1, -1, 300), { machine: { bed: { width: 1000, height: 600 } } })).toEqual(['travel error'])
    const tools = [...MACHINE.tools.slice(1), { ...FEW_TOOLS[0], reach: { minX: 0, minY: 0, maxX: 700, maxY: 600 } }]
    expect(judged(first(1, 800, 300), { made: { tools } })).toEqual(['reach error'])
  })
})

describe('the judge of a shear', () => {
  const PAIR = [at('a', 0, 300), at('a', 0, 100)]

  function sheared(placements, change = same, machine = {}, part = {}) {
    const job = punchJob([plate('a', 300, 200, part)], [sheet(1200, 600)], {
      machine: { clamps: [CLAMP], freeCorner: 'upper-left', ...machine }
    })
    const catalogue = new Catalogue(job)
    const program = shearProgram(catalogue, layout(placements))
    return verifyProgram(catalogue, layout(placements), { ...program, releases: change([...program.releases]) })
  }

  const cutting = (cuts) => (releases) => releases.with(0, { ...releases[0], cuts: cuts(releases[0].cuts) })
  const line = (x, y, toX, toY) => ({ kind: 'line', start: { x, y }, end: { x: toX, y: toY } })

  it('passes a sound order', () => {
    expect(sheared(PAIR)).toEqual([])
  })

  it.each([
    ['release-count', (releases) => releases.slice(0, 1)],
    ['release-order', (releases) => releases.toReversed()],
    ['not-freed', cutting((cuts) => cuts.slice(1))],
    ['stray-cut', cutting((cuts) => [...cuts, line(150, 300, 150, 200)])],
    ['shear-clamp', cutting((cuts) => [...cuts, line(550, 0, 550, 90)])]
  ])('finds %s', (rule, change) => {
    expect(rulesOf(sheared(PAIR, change))).toContain(`${rule} error`)
  })

  it('finds the blanks that no clamp holds', () => {
    const wall = [0, 200, 400].map((y) => at('a', 620, y))
    const faults = sheared([...wall, at('a', 1120, 300, 90)])
    expect(faults.map(({ rule, severity, placements }) => [rule, severity, placements])).toEqual([
      ['unheld', 'error', [3]]
    ])
  })

  it('finds a margin in a clamp', () => {
    const above = (rotation, x, y) => rulesOf(sheared([at('a', x, y, rotation)], same, {}, { margins: { bottom: 10 } }))
    expect([above(0, 400, 45), above(180, 700, 245)]).toEqual([['margin-clamp error'], []])
  })

  it('only warns where the machine states no free corner, as in a job of the first release', () => {
    const faults = sheared([at('a', 400, 45)], same, { freeCorner: undefined }, { margins: { bottom: 10 } })
    expect(rulesOf(faults)).toEqual(['free-corner warning', 'margin-clamp warning'])
    expect(faults[0].message).toContain('free corner to upper-left')
  })
})
