import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { readDrawing } from '../../src/formats/read-drawing'
import { rectangle } from '../../src/geometry/contour'
import { netArea } from '../../src/geometry/shape'
import { loadJob } from '../../src/main/files/load-job'
import { nestwright, scratchFolder } from '../support/cli'
import { dxf, plate } from './draw'
import { dwgFile, svgFile } from './other-files'
import { prism, strip } from './solids'
import { stepFile } from './step-writer'

const ANGLE = strip(2, 2, 40, [50, 90, 30])
const angleArea = (kFactor: number) => expect.closeTo(40 * (80 + (Math.PI / 2) * (2 + 2 * kFactor)), 3)

function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = scratchFolder()
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content)
  return (name = '') => join(folder, name)
}

describe('STEP files', () => {
  test('assemblies multiply out, and what is not sheet metal is named', async () => {
    const bracket = { name: 'Tr\\X2\\00E4\\X0\\ger', solids: [ANGLE] }
    const side = { name: 'Side', solids: [prism(3, rectangle(90, 70))], components: [bracket, bracket] }
    const block = { name: "Joe''s block", solids: [prism(30, rectangle(30, 30))] }
    const file = stepFile({ name: 'Rack', components: [side, side, side, bracket, block, { name: 'Elsewhere' }] })
    const { parts, warnings } = await readDrawing(file, 'rack.stp')
    expect(parts.map(({ drawing, copies, thickness }) => [drawing.name, copies.length, thickness])).toEqual([
      ['Side', 3, 3],
      ['Träger', 7, 2]
    ])
    expect(warnings).toEqual([
      expect.stringMatching(/"Joe's block" is not sheet metal/),
      expect.stringMatching(/"Elsewhere".*not in this file/)
    ])
  })

  test('solids of one product are numbered, and those alike become one part', async () => {
    const solids = [prism(3, rectangle(90, 70)), prism(3, rectangle(70, 90)), prism(4, rectangle(90, 70)), ANGLE]
    const { parts } = await readDrawing(stepFile({ name: 'Frame', solids }), 'frame.step')
    expect(parts.map(({ drawing, copies }) => `${copies.length} ${drawing.name}`)).toEqual([
      '2 Frame-1',
      '1 Frame-3',
      '1 Frame-4'
    ])
  })

  test('mapped items count as uses', async () => {
    const text = String(stepFile(ANGLE))
    const [, shape, frame, context] = /(#\d+) = SHAPE_REPRESENTATION\('',\((#\d+)\),(#\d+)/.exec(text)!
    const items = [1, 2, 3].map((each) => `#900${each}=MAPPED_ITEM('',#9000,${frame});`).join('')
    const uses = `#9000=REPRESENTATION_MAP(${frame},${shape});${items}#9009=SHAPE_REPRESENTATION('',(#9001,#9002,#9003),${context});`
    const solids = /(#\d+) = ADVANCED_BREP/.exec(text)![1]
    for (const mapped of [shape, solids]) {
      const file = text.replace(/ENDSEC;\nEND/, `${uses.replace(`,${shape})`, `,${mapped})`)}$&`)
      expect((await readDrawing(Buffer.from(file), 'a.step')).parts[0].copies).toHaveLength(3)
    }
  })

  test('lines may end anywhere', async () => {
    const wrapped = String(stepFile(ANGLE)).replaceAll('\n', '').replace(/.{72}/g, '$&\r\n')
    expect(netArea((await readDrawing(Buffer.from(wrapped), 'a.step')).parts[0].drawing)).toEqual(angleArea(0.5))
  })

  test.each([
    ['is cut short', (text: string) => text.slice(0, 9000), /after #\d+: the file is cut short/],
    ['is something else', () => 'PK, packed', /not a STEP file/],
    ['lacks a record', (text: string) => text.replace(/#40 = .*/, ''), /refers to #40, which is not in the file/],
    ['has lost a face', (text: string) => text.replace(/(CLOSED_SHELL\('',\()#\d+,/, '$1'), /is not closed/],
    ['has no solid', (text: string) => text.replace('MANIFOLD_SOLID_BREP', 'GEOMETRIC_SET'), /holds no solid/],
    [
      'nests too deep',
      (text: string) => text.replace("CLOSED_SHELL('',", `CLOSED_SHELL('',${'('.repeat(9999)}`),
      /damaged/
    ]
  ])('one that %s is refused', async (_, damage, reason) => {
    expect((await readDrawing(Buffer.from(damage(String(stepFile(ANGLE)))), 'a.step')).problem?.message).toMatch(reason)
  })

  test('an assembly that holds itself, or too much, is refused', async () => {
    const loop = { name: 'Loop', solids: [ANGLE], components: [] }
    loop.components.push(loop)
    expect((await readDrawing(stepFile(loop), 'a.step')).problem?.message).toMatch(/component of itself/)
    let tower = { name: 'Part', solids: [ANGLE] }
    for (let level = 0; level < 30; level++) tower = { name: 'Level', components: [tower, tower] }
    expect((await readDrawing(stepFile(tower), 'a.step')).problem?.message).toMatch(/more than 1000000 parts/)
  })
})

describe('DWG files', () => {
  test.each(['AC1015', 'AC1018', 'AC1032'] as const)('%s keeps its arcs, blocks, layers and units', async (version) => {
    const { parts, warnings, layers, units } = await readDrawing(dwgFile(version), 'plate.dwg')
    expect(parts).toHaveLength(1)
    expect(netArea(parts[0].drawing) / 25.4 ** 2).toBeCloseTo(8 * 4 + 2 * Math.PI - 2 * Math.PI * 0.25, 6)
    expect(parts[0].drawing.marks).toMatchObject([{ kind: 'bend' }])
    expect(layers.map(({ name }) => name)).toContain('Biegung außen')
    expect([warnings, units.name]).toEqual([[], 'inches'])
  })

  test('one that is cut short anywhere is refused, or has lost only what follows its geometry', async () => {
    for (const file of [dwgFile('AC1015'), dwgFile('AC1032')]) {
      for (let tenths = 1; tenths < 10; tenths++) {
        const { parts, problem } = await readDrawing(file.subarray(0, (file.length * tenths) / 10), 'a.dwg')
        if (problem) expect(problem.message).toMatch(/damaged/)
        else expect(parts[0].drawing.holes).toHaveLength(2)
      }
    }
  })

  test('an old or damaged one is refused with the cause', async () => {
    expect((await readDrawing(Buffer.from('AC1009\0\0\0\0'), 'a.dwg')).problem?.message).toMatch(/version AC1009/)
    expect((await readDrawing(dwgFile('AC1018').subarray(0, 3000), 'a.dwg')).problem?.message).toMatch(
      /^a\.dwg: the file is damaged/
    )
  })
})

describe('as inputs', () => {
  const files = () => ({
    'angle.STEP': stepFile(ANGLE),
    'plate.dxf': dxf([plate()]),
    'plate.stp': stepFile(ANGLE),
    'tag.svg': svgFile('<rect width="60" height="20"/>'),
    'link.dwg': dwgFile('AC1018')
  })

  test('a folder gives every format, and a part that is there twice only once', async () => {
    const { job, warnings } = await loadJob([folderWith(files())()], { kFactor: 0.3, quantity: 2 })
    expect(job.parts.map(({ id, quantity, thickness }) => [id, quantity, thickness])).toEqual([
      ['angle', 2, 2],
      ['link', 2, undefined],
      ['plate', 2, undefined],
      ['tag', 2, undefined]
    ])
    expect(netArea(job.parts[0])).toEqual(angleArea(0.3))
    expect(warnings.join()).toMatch(/left out: plate\.stp/)
  })

  test('an order list names them with or without extension, and its thickness wins with a warning', async () => {
    const list = 'File,Qty,Thickness\nangle,3,\ntag.svg,4,1\nplate,5,1\nplate.stp,6,3\n'
    const { job, warnings } = await loadJob([folderWith({ ...files(), 'order.csv': list })('order.csv')])
    expect(job.parts.map(({ quantity, thickness, marks }) => [quantity, thickness, marks.length])).toEqual([
      [3, 2, 1],
      [4, 1, 0],
      [5, 1, 0],
      [6, 3, 1]
    ])
    expect(warnings.join()).toMatch(/Row 5 says 3 mm, but "plate" is modelled 2 mm thick/)
  })

  test('inspect gives the thickness, whatever the file is called, and checks --k-factor', () => {
    const path = folderWith({ 'angle.txt': stepFile(ANGLE) })('angle.txt')
    const { parts } = JSON.parse(nestwright('inspect', path, '--json', '--k-factor', 0.4).stdout)
    expect(parts).toMatchObject([{ name: 'angle', thickness: 2, area: angleArea(0.4) }])
    expect(nestwright('inspect', path, '--k-factor', 1.5).status).toBe(2)
  })
})
