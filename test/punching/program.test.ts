import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { shearProgram } from '../../src/cam/shear-program'
import { verifyProgram } from '../../src/cam/verify'
import { playbackOf } from '../../src/formats/playback'
import { rectangle } from '../../src/geometry/contour'
import { packageFile } from '../../src/main/package-files'
import { Catalogue } from '../../src/model/catalogue'
import { CORNERS } from '../../src/model/machine'
import { verify } from '../../src/model/verify'
import { Random } from '../../src/solver/random'
import { solve } from '../../src/solver/solve'
import { nestwright, scratchFolder } from '../support/cli'
import { at, layout, plate, punchJob, sheet } from '../support/jobs'
import { FEW_TOOLS, hole, moved, nested, punched, randomTurretJob, shipped, tool, tray, turretJob } from './support'

const errorsOf = (faults) => faults.filter(({ severity }) => severity === 'error').map(({ message }) => message)
const callsOf = ({ hits }) =>
  hits.filter((hit, step) => hit.tool !== hits[step - 1]?.tool).map((hit) => hit.tool.station)
const { clamps } = shipped('punch-shear')

it.each([1, 2, 3, 4, 5, 7, 8, 9])('random job %i is nested and punched without an error', async (seed) => {
  const job = randomTurretJob(new Random(seed))
  const plan = await nested(job)
  expect([plan.unplaced, verify(job, plan)]).toEqual([[], []])
  expect(plan.sheets.flatMap((each) => errorsOf(punched(job, each).faults()))).toEqual([])
})

describe('the order of hits', () => {
  const holes = [hole(30, 30, 5), hole(60, 30, 10), moved(rectangle(100, 90), 60, 60), hole(230, 130, 70)]
  const louvre = tool(8, 'rectangle', 60, { width: 15, forming: 'up' })
  const marks = [{ kind: 'form', closed: true, vertices: moved(rectangle(60, 15), 190, 30) }]
  const part = { id: 'a', outline: tray(300, 200, 20), holes, marks, quantity: 10 }
  const programOn = async (separation) => {
    const job = turretJob([part], { separation, clamps, tools: [...FEW_TOOLS, louvre] }, sheet(700, 1300))
    return punched(job, (await nested(job)).sheets[0]).program
  }

  it('calls each station once on a punch-shear', async () => {
    const calls = callsOf(await programOn('shear'))
    expect(calls).toEqual([...new Set(calls)])
  })

  it('makes holes before outlines, parts the far edge first, and forms last', async () => {
    const { hits, totals } = await programOn('slitting')
    const stages = hits.map(({ role }) => ({ hole: 0, notch: 0, outline: 1, form: 2 })[role])
    expect(stages).toEqual(stages.toSorted())
    const long = hits.filter(({ role, angle }) => role === 'outline' && angle === 0)
    expect(long[0].y - long.at(-1).y).toBeGreaterThan(400)
    expect(totals.pierces).toBe(hits.length)
    expect(totals.seconds).toBeCloseTo(hits.reduce((sum, { seconds }) => sum + seconds, 0))
  })

  it('times hits, changes and travel', () => {
    const press = { hitSeconds: 1, toolChangeSeconds: 10, secondsPerMetre: 100 }
    const job = turretJob([plate('a', 300, 200, { holes: [hole(30, 10, 5), hole(80, 20, 5)] })], { press })
    expect(punched(job, [at('a', 0, 0)]).program.hits.map(({ seconds }) => seconds)).toEqual([14, 6])
  })
})

describe('a plain turret punch', () => {
  const pair = (gap, press = {}) => {
    const job = turretJob([plate('a', 300, 200)], { separation: 'slitting', press })
    return punched(job, [at('a', 100, 100), at('a', 400 + gap, 100)])
  }

  it('parts neighbours one slit apart with that one slit', () => {
    const shared = pair(5)
    const between = ({ program }) =>
      new Set(program.hits.filter(({ x, angle }) => angle === 90 && x > 390 && x < 500).map(({ x }) => x))
    expect([between(shared).size, between(pair(40)).size, shared.faults()]).toEqual([1, 2, []])
  })

  it.each([
    ['corner', { x: 400, y: 300 }],
    ['wire', { x: 400, y: 200 }]
  ])('leaves %s joints', (joints, place) => {
    const { program, faults } = pair(40, { joints, shareSlits: false })
    expect([program.joints.length, faults()]).toEqual([8, []])
    expect(program.joints).toContainEqual(place)
  })
})

describe('the posts', () => {
  const holes = [hole(30, 30, 10), moved(rectangle(50, 5), 100, 100, 90), moved(rectangle(50, 5), 150, 100, 90)]
  const text = async (machine, options = {}) => {
    const job = { ...turretJob([plate('a', 300, 200, { holes })], machine), name: 'Box (M30) %' }
    const plan = { sheets: [layout([at('a', 100, 100)])], unplaced: [] }
    const { gcode, lineOfHit } = await playbackOf(job, plan, 0, options)
    expect(lineOfHit.map((line) => gcode[line][0])).toEqual(['X', 'X', 'X'])
    return gcode
  }
  const code = (lines) => lines.filter((line) => !line.startsWith('(')).join(' ')
  const home = { press: { home: { x: 0, y: 0 } } }

  it('write Amada with T on the first hit, and C only at a station that turns', async () => {
    const lines = await text(home)
    expect(code(lines)).toBe('% G92X0.Y0. G90 X130.Y130.T2 X197.5Y225.T6C90. X247.5Y225. G50 %')
    expect(lines[1]).toBe('(SHEET 1 BOX M30)')
  })

  it('write Fanuc with T on a line of its own, also in inches', async () => {
    expect(code(await text(home, { post: 'fanuc-punch', units: 'in' }))).toBe(
      '% O0001 G92X0.Y0. G90 T2 X5.1181Y5.1181 T6 X7.7756Y8.8583C90. X9.7441Y8.8583 M99 %'
    )
  })

  it("take the machine's header and footer, and leave out a home that is not known", async () => {
    const lines = await text({ press: { header: 'O{program}\nG92{home}\nM500', footer: 'M13\nG50' } })
    expect(code(lines)).toMatch(/^O0001 M500 X130.* M13 G50$/)
  })

  it("refuse a cutter's post", async () => {
    await expect(text({}, { post: 'fanuc' })).rejects.toThrow('a turret press takes amada or fanuc-punch')
  })
})

describe('the shear', () => {
  const parts = [
    plate('a', 420, 310, { quantity: 8 }),
    plate('b', 250, 130, { quantity: 14, margins: { bottom: 10, left: 25 } })
  ]
  const faultsOf = (job, plan) => {
    const catalogue = new Catalogue(job)
    return plan.sheets.flatMap((each) => verifyProgram(catalogue, each, shearProgram(catalogue, each)))
  }

  it('of the shipped profile keeps its clamps and margins clear', async () => {
    const job = punchJob(parts, [sheet(3000, 700)], { machine: shipped('punch-shear') })
    expect(faultsOf(job, await nested(job))).toEqual([])
  })

  it.each(CORNERS)('frees kits in their order from the %s corner', async (freeCorner) => {
    const kits = [{ id: 'kit', parts: ['b', 'a'] }]
    const stock = [sheet(1500, 900), sheet(1000, 700, { id: 'small' })]
    const job = punchJob(parts, stock, { kits, machine: { freeCorner } })
    const troubles = []
    const plan = await solve(job, { iterations: 20, onTrouble: (message) => troubles.push(message) })
    expect([troubles, plan.unplaced, verify(job, plan), faultsOf(job, plan)]).toEqual([[], [], [], []])
  })

  it('keeps margins out of the clamps of a machine that states no free corner', async () => {
    const job = punchJob(parts, [sheet(3000, 700)], { machine: { clamps } })
    expect(faultsOf(job, await nested(job)).map(({ rule }) => rule)).not.toContain('margin-clamp')
  })
})

describe('the command line', () => {
  const nest = (input, out, machine) =>
    nestwright(
      'nest',
      packageFile('resources', 'sample', input),
      '--machine',
      machine,
      '--method',
      'greedy',
      '--threads',
      1,
      '--export',
      'gcode',
      '--out',
      out
    )

  it.each(['turret-punch', 'turret-punch-shear'])('makes the sample cabinet on %s', (name) => {
    const out = scratchFolder()
    const { status, stderr } = nest('order.csv', out, packageFile('resources', 'machines', `${name}.json`))
    expect([status, stderr]).toEqual([0, expect.not.stringContaining('cannot')])
    const blocks = readFileSync(join(out, 'sheet-01.nc'), 'utf8').match(/^X/gm)
    const rows = readFileSync(join(out, 'sheet-01-hits.csv'), 'utf8').trim().split('\n')
    expect(rows).toHaveLength(blocks.length + 1)
  })

  it("refuses a sheet beyond the press's travel, with the cause", () => {
    const out = scratchFolder()
    const machine = join(scratchFolder(), 'press.json')
    writeFileSync(machine, JSON.stringify({ ...shipped('turret-punch-shear'), bed: { width: 2500, height: 1250 } }))
    const { status, stderr } = nest('hinge-leaf.dxf', out, machine)
    expect([status, stderr]).toEqual([1, expect.stringContaining("larger than the press's travel of 2500 × 1250 mm")])
    expect(readdirSync(out).filter((file) => file.endsWith('.nc'))).toEqual([])
  })
})
