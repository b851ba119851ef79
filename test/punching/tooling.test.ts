import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { readToolDrawing } from '../../src/formats/tool-drawing'
import { contourBox, rectangle } from '../../src/geometry/contour'
import { packageFile } from '../../src/main/package-files'
import { parseJob } from '../../src/model/parse'
import { rulesOf } from '../../src/model/part-rules'
import { hitsOf, toolingOf, withToolFor } from '../../src/model/tooling'
import { toolingProblems } from '../../src/model/tooling/problems'
import { forceOf, turretProblems } from '../../src/model/tooling/turret'
import { at, plate } from '../support/jobs'
import { ring } from '../support/shapes'
import { FEW_TOOLS, hole, moved, obround, punched, rounded, tool, tray, turretJob } from './support'

function tooled(part, machine = {}) {
  const job = turretJob([{ ...plate('a', 300, 200), ...part }], machine)
  const args = [job.parts[0], job.machine] as const
  const tooling = toolingOf(...args)
  const errors = () =>
    punched(job, [at('a', 100, 100)])
      .faults()
      .filter(({ severity }) => severity === 'error')
  const problems = () => toolingProblems(...args).map(({ message }) => message)
  return { job, tooling, hits: tooling.features.flatMap(hitsOf), rules: rulesOf(...args), errors, problems }
}

const withTools = (...tools) => ({ tools: [...FEW_TOOLS, ...tools] })
const SLOT = moved(obround(20, 7), 50, 50)
const FIXED_OBROUND = tool(7, 'obround', 20, { width: 7 })
const KEYHOLE = ring(-6, -4, 6, -4, 6, 0, 0, 7, -6, 0)
const LOUVRE = tool(8, 'rectangle', 60, { width: 15, forming: 'up' })
const form = (direction) => ({ kind: 'form', direction, closed: true, vertices: moved(rectangle(60, 15), 100, 100) })

describe('a hole', () => {
  it.each([
    ['round, within tolerance', hole(50, 50, 10.08), 'round-10', 0],
    ['square', moved(rectangle(20, 20), 40, 40), 'square-20', 0],
    ['a slanted rectangle', moved(rectangle(50, 5), 40, 40, 30), 'rectangle-50', 30],
    ['an obround', SLOT, 'obround-20', 0],
    ['a turned special shape', moved(KEYHOLE, 50, 50, 200), 'keyhole', 200]
  ])('takes one hit when it is %s', (_, contour, id, angle) => {
    const keyhole = { id: 'keyhole', station: 9, shape: 'special', outline: KEYHOLE, autoIndex: true }
    const { hits, errors } = tooled({ holes: [contour] }, withTools(FIXED_OBROUND, keyhole))
    expect(hits.map((hit) => [hit.tool.id, Math.round(hit.angle)])).toEqual([[id, angle]])
    expect(errors()).toEqual([])
  })

  it.each([
    ['just out of tolerance', hole(50, 50, 10.4)],
    ['large and round', hole(150, 100, 130)],
    ['a window', moved(rectangle(171, 93), 40, 40)],
    ['a window with round corners', moved(rounded(171, 93, 6), 40, 40)],
    ['a slanted window', moved(rectangle(120, 70), 90, 20, 25)]
  ])('is punched away whole when it is %s', (_, contour) => {
    const { hits, errors } = tooled({ holes: [contour] })
    expect(hits.length).toBeGreaterThan(1)
    expect(errors()).toEqual([])
  })

  it('is nibbled more finely for a lower scallop', () => {
    const count = (scallop) => tooled({ holes: [hole(150, 100, 45)] }, { press: { scallop } }).hits.length
    expect(count(0.05)).toBeGreaterThan(1.7 * count(0.2))
  })
})

describe('what no tool can make', () => {
  it.each([
    ['a tool to get', { holes: [hole(50, 50, 3)] }, {}, /hole at .* cannot be made. It needs a tool: round 3 mm/],
    [
      'the tool in the cabinet',
      { holes: [hole(50, 50, 3)] },
      withTools(tool(undefined, 'round', 3)),
      /"round-3" would make it: put/
    ],
    ['a punch too thin', { holes: [hole(50, 50, 5)], material: 'stainless', thickness: 3 }, {}, /no punch under 6 mm/],
    [
      'the force',
      { holes: [hole(50, 50, 5)], thickness: 4 },
      { press: { force: 15 } },
      /more force than the press has/
    ],
    [
      'a sharp notch',
      { outline: ring(0, 0, 300, 0, 300, 200, 160, 200, 150, 100, 140, 200, 0, 200) },
      {},
      /notch .* special tool/
    ],
    ['a form the other way', { marks: [form('down')] }, withTools(LOUVRE), /a tool that forms down: rectangle 60 × 15/]
  ])('names %s, and stops the program', (_, part, machine, message) => {
    const { tooling, errors } = tooled(part, machine)
    expect(tooling.features.find(({ lack }) => lack).lack.paths.length).toBeGreaterThan(0)
    expect(errors().map((fault) => fault.message)).toContainEqual(expect.stringMatching(message))
  })

  it('works out force from perimeter, thickness and metal', () => {
    const square = tool(1, 'square', 25)
    expect(forceOf(square, { thickness: 2 })).toBeCloseTo(69)
    expect(forceOf(square, { thickness: 2, material: 'stainless' })).toBeCloseTo(96.6)
  })

  it('leaves out a tool that its station cannot hold', () => {
    const { job, hits } = tooled({ holes: [moved(rectangle(20, 20), 40, 40)] }, { stations: [{ number: 5, size: 25 }] })
    expect(turretProblems(job.machine)).toEqual([expect.stringContaining('28.28 mm across, and station 5 takes 25 mm')])
    expect(hits.map((hit) => hit.tool.id)).not.toContain('square-20')
  })

  it('refuses a shaped tool without its size', () => {
    const machine = { tools: [{ id: 'a', shape: 'obround', length: 20 }] }
    expect(() => parseJob({ parts: [], stock: [], machine })).toThrow('machine.tools[0].width')
  })
})

describe("the planner's choice", () => {
  const part = { holes: [hole(50, 50, 10), hole(90, 50, 10)] }
  const choosing = (id) => {
    const { job, tooling } = tooled(part)
    return tooled({ ...part, tooling: withToolFor(job.parts[0], tooling.features[1], id) })
  }

  it('changes the tool of one feature', () => {
    const tools = choosing('round-5').tooling.features.map((feature) => [
      ...new Set(hitsOf(feature).map((hit) => hit.tool.id))
    ])
    expect(tools).toEqual([['round-10'], ['round-5']])
  })

  it('is refused when the tool does not fit', () => {
    expect(choosing('round-25').problems()).toEqual([
      expect.stringContaining('"round-25" was chosen for it, but does not fit')
    ])
  })

  it('without a feature is used wherever it can be, but not in place of a single hit', () => {
    const { tooling } = tooled({ holes: [hole(50, 50, 25), hole(150, 100, 40)], tooling: [{ tool: 'round-10' }] })
    expect(tooling.features.map((feature) => hitsOf(feature)[0].tool.id)).toEqual(['round-25', 'round-10'])
  })
})

describe('the rules that follow from the hits', () => {
  it('give no margin where no hit overhangs, and the overhang where one does', () => {
    expect(tooled({ outline: tray(300, 200, 20) }).rules.margins).toEqual({ right: 0, top: 0, left: 0, bottom: 0 })
    const { rules } = tooled({ outline: ring(0, 0, 300, 0, 300, 180, 280, 200, 0, 200) })
    expect([rules.margins.left, rules.margins.bottom]).toEqual([0, 0])
    expect(Math.min(rules.margins.right, rules.margins.top, rules.edgeGap)).toBeGreaterThan(3)
  })

  it('turn a part only where its tools can turn', () => {
    expect(tooled({ holes: [SLOT] }, withTools(FIXED_OBROUND)).rules.rotations).toEqual([0, 180])
    expect(tooled({ holes: [SLOT] }, withTools({ ...FIXED_OBROUND, angle: 90 })).rules.rotations).toEqual([90, 270])
    expect(tooled({ holes: [SLOT] }, withTools({ ...FIXED_OBROUND, autoIndex: true })).rules.rotations).toHaveLength(4)
  })

  it('keep all louvres facing one way, and face up', () => {
    const { rules } = tooled({ marks: [form('up')], mayMirror: true }, withTools(LOUVRE))
    expect([rules.rotations, rules.mayMirror]).toEqual([[0], false])
  })

  it('give way to typed values, with a warning when those are too small', () => {
    const part = { outline: rounded(300, 200, 10), holes: [SLOT], margins: { left: 1 }, rotations: [90] }
    const { rules, problems } = tooled(part, withTools(FIXED_OBROUND))
    expect([rules.margins.left, rules.rotations]).toEqual([1, [90]])
    expect(problems()).toEqual([
      expect.stringContaining('left margin of 1 mm is less than'),
      expect.stringContaining('suit it at 0°, 180°, but it may lie at 90°')
    ])
  })
})

it('reads a special tool from a drawing, centred on its station, and refuses one with holes', () => {
  const read = (file) => readToolDrawing(readFileSync(packageFile('resources', 'sample', file)), file)
  expect(() => read('hinge-leaf.dxf')).toThrow("hinge-leaf.dxf: a tool's drawing must hold one closed outline")
  const text = '0\nSECTION\n2\nENTITIES\n0\nCIRCLE\n8\n0\n10\n50\n20\n70\n40\n6\n0\nENDSEC\n0\nEOF\n'
  const { minX, maxY } = contourBox(readToolDrawing(new TextEncoder().encode(text), 'boss.dxf').outline)
  expect([minX, maxY]).toEqual([expect.closeTo(-6), expect.closeTo(6)])
})
