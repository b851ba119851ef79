import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { inflateSync } from 'node:zlib'
import DxfParser from 'dxf-parser'
import Papa from 'papaparse'
import { describe, expect, it } from 'vitest'
import { exportFiles } from '../../src/formats/exports'
import { writeJobFile } from '../../src/formats/job-file'
import { playbackOf } from '../../src/formats/playback'
import { circle, signedArea } from '../../src/geometry/contour'
import { packageFile } from '../../src/main/package-files'
import { nestwright, scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { planOf } from './machine-check'

const NAME = '=Łódź Πόρτα Дверь <b>&"\n0\nEOF %%d'
const tab = {
  id: 'tab',
  name: NAME,
  quantity: 4,
  mayMirror: true,
  thickness: 2,
  outline: [
    { x: 0, y: 0 },
    { x: 60, y: 0, bulge: 1 },
    { x: 60, y: 40 },
    { x: 0, y: 40 }
  ],
  holes: [circle({ x: 60, y: 20 }, 8)],
  marks: [
    {
      kind: 'bend',
      vertices: [
        { x: 20, y: 0 },
        { x: 20, y: 40 }
      ]
    }
  ]
}
const job = laserJob([tab], [sheet(300, 200, { price: 10 })], { machine: { kerf: 0.2 }, spacing: 5 })
const plan = planOf(layout([at('tab', 10, 10), at('tab', 200, 100, 0, { mirrored: true })], { repeat: 2 }))

async function exported(formats, options = {}, ofJob = job, ofPlan = plan) {
  const files = await exportFiles(ofJob, ofPlan, { formats, ...options })
  return Object.fromEntries(files.map(({ name, bytes }) => [name, Buffer.from(bytes)]))
}

const rowsOf = (bytes) => Papa.parse(bytes.toString(), { header: true, skipEmptyLines: true }).data

describe('exports', () => {
  it.each(['R12', 'R2000'])('writes %s DXF with true arcs on the layers', async (dxfVersion) => {
    const text = (await exported(['dxf'], { dxfVersion }))['sheet-01.dxf'].toString()
    const { entities, header, tables } = new DxfParser().parseSync(text)
    const on = (layer) => entities.filter((entity) => entity.layer === layer)
    expect(header.$INSUNITS).toBe(dxfVersion === 'R12' ? undefined : 4)
    expect(Object.keys(tables.layer.layers)).toEqual(['0', 'CUT', 'MARK', 'BEND', 'LABEL', 'SHEET'])
    const [circles, outlines] = [true, false].map((round) =>
      on('CUT').filter(({ type }) => (type === 'CIRCLE') === round)
    )
    expect(circles.map(({ center, radius }) => [center.x, center.y, radius])).toEqual([
      [70, 30, 8],
      [140, 120, 8]
    ])
    for (const { vertices, shape } of outlines)
      expect([shape, Math.abs(signedArea(vertices))]).toEqual([true, expect.closeTo(2400 + 200 * Math.PI)])
    expect([outlines, on('BEND'), on('SHEET'), on('LABEL')].map((found) => found.length)).toEqual([2, 2, 1, 2])
    expect(on('LABEL')[0].text).toMatch(/^=\\U\+0141.* 0 EOF %%%%%%d$/)
    expect(text).toMatch(/^[ -~\n]+$/)
  })

  it('writes SVG at full size in which a name stays text', async () => {
    const text = (await exported(['svg']))['sheet-01.svg'].toString()
    expect(text).toContain('width="300mm" height="200mm" viewBox="0 -200 300 200"')
    expect(text).toContain('M10 -10L70 -10A20 20 0 0 0 90 -30A20 20 0 0 0 70 -50')
    expect(text).toContain('Дверь &#60;b&#62;&#38;&#34; 0 EOF')
    expect(text).not.toContain('<b>')
  })

  it('writes tables that add up, with no formula in them', async () => {
    const files = await exported(['csv'])
    const [[part], [onSheet]] = [rowsOf(files['parts.csv']), rowsOf(files['sheets.csv'])]
    expect(part).toMatchObject({
      name: `'${NAME.replaceAll('\n', ' ')}`,
      placed: '4',
      pierces: '8',
      material_cost: '20'
    })
    expect(onSheet).toMatchObject({ sheet: 'sheet-01', repeat: '2', pierces: '4', stock_kg: '0.942' })
    expect(Number(part.cut_mm)).toBeCloseTo(2 * onSheet.cut_mm, 2)
  })

  it('writes a PDF of a summary and a page a layout, whose font has every letter', async () => {
    const pdf = (await exported(['pdf']))['report.pdf'].toString('latin1')
    expect(pdf.match(/\/Type \/Page\n/g)).toHaveLength(2)
    const streams = [...pdf.matchAll(/\nstream\n(.*?)\nendstream/gs)].map(([, data]) =>
      inflateSync(Buffer.from(data, 'latin1')).toString('latin1')
    )
    // A letter that the font lacks gets no entry in its map back to Unicode.
    const mapped = streams.filter((stream) => stream.includes('begincmap')).join()
    for (const letter of 'ŁźΠόДь') expect(mapped).toContain(`<${letter.charCodeAt(0).toString(16).padStart(4, '0')}>`)
  })

  it('refuses an invalid plan', async () => {
    const overlapping = planOf(layout([at('tab', 10, 10), at('tab', 20, 20)], { repeat: 2 }))
    await expect(exportFiles(job, overlapping, { formats: ['dxf'] })).rejects.toThrow(/invalid.*overlap/s)
    await expect(playbackOf(job, overlapping, 0)).rejects.toThrow(/invalid/)
  })
})

describe('a punch-shear', () => {
  const parts = [
    plate('a', 100, 50, { quantity: 2 }),
    plate('b', 60, 40, { tools: { right: 'louvre' }, precedence: { level: 0 } })
  ]
  const punch = punchJob(parts, [sheet(200, 150)], {
    machine: { tools: [{ id: 'louvre', overhang: 5 }, { id: 'idle' }] }
  })
  const sheared = planOf(layout([at('b', 60, 50, 90), at('a', 100, 0), at('a', 0, 0)]))

  it('frees blanks from the corner outwards, and makes a common cut once', async () => {
    const { releases, totals } = await playbackOf(punch, sheared, 0)
    expect(releases.map(({ placement }) => placement)).toEqual([2, 0, 1])
    expect(releases.map(({ cuts }) => cuts.length)).toEqual([2, 3, 1])
    expect(totals.cutLength).toBe(150 + 160 + 100)
  })

  it('keeps the verified order of a kit', async () => {
    const kitted = { ...punch, kits: [{ id: 'k', name: 'Kit', parts: ['a', 'b'] }] }
    const { releases } = await playbackOf(kitted, planOf(layout(sheared.sheets[0].placements.toReversed())), 0)
    expect(releases.map(({ placement, kit }) => `${placement}${kit}`)).toEqual(['0k', '1k', '2k'])
  })

  it('gets its order and tools as CSV in place of G-code, and a layered DXF', async () => {
    const warnings = []
    const files = await exported(['gcode', 'dxf'], { onWarning: (warning) => warnings.push(warning) }, punch, sheared)
    expect(warnings).toEqual([expect.stringContaining('no G-code')])
    expect(rowsOf(files['sheet-01.csv'])[1]).toMatchObject({
      order: '2',
      id: 'b',
      x_min: '20',
      y_max: '110',
      tool_top: 'louvre',
      tool_right: ''
    })
    expect(rowsOf(files['tools.csv'])).toMatchObject([{ id: 'louvre', overhang_mm: '5', parts: 'b' }])
    const { entities } = new DxfParser().parseSync(files['sheet-01.dxf'].toString())
    expect(['SHEAR', 'ORDER'].map((name) => entities.filter(({ layer }) => layer === name).length)).toEqual([6, 3])
  })
})

describe('nest', () => {
  const nest = (input, out, ...flags) => nestwright('nest', input, '--out', out, '--time', 1, '--threads', 1, ...flags)

  it("replaces an earlier run's exports, and leaves the user's files alone", () => {
    const out = scratchFolder()
    const input = join(out, 'order.nestwright')
    writeFileSync(input, writeJobFile({ job }))
    const plasma = packageFile('resources', 'machines', 'plasma-table.json')
    expect(nest(input, out, '--export', 'gcode,pdf,csv', '--machine', plasma, '--post-units', 'in').status).toBe(0)
    expect(readFileSync(join(out, 'sheet-01.nc'), 'utf8')).toMatch(/G20 .*M3 \$0 S1/s)
    writeFileSync(join(out, 'sheet-07.dxf'), 'my own drawing')
    writeFileSync(join(out, 'parts.csv'), 'my own list')
    expect(nest(input, out).status).toBe(0)
    expect(readdirSync(out).sort()).toEqual([
      '.nestwright-export.json',
      'job.json',
      'order.nestwright',
      'parts.csv',
      'plan.json',
      'sheet-01.dxf',
      'sheet-01.svg',
      'sheet-07.dxf'
    ])
    expect(nest(input, out, '--export', 'csv')).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('would overwrite')
    })
    expect(nest(join(out, 'sheet-01.dxf'), out)).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('would replace this input')
    })
    expect([readFileSync(join(out, 'parts.csv'), 'utf8'), existsSync(join(out, 'sheet-01.dxf'))]).toEqual([
      'my own list',
      true
    ])
  })
})
