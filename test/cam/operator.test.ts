/** What reaches the operator, and what must not. */
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { read, utils } from '@e965/xlsx'
import { describe, expect, test } from 'vitest'
import { exportFiles } from '../../src/formats/exports'
import { writeJobFile } from '../../src/formats/job-file'
import { nestwright, scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, punchJob, sheet } from '../support/jobs'
import { pdfPages, pdfText } from '../support/pdf-text'
import { planOf } from './machine-check'

const across = (x: number) => [
  { x, y: 0 },
  { x, y: 100 }
]
const tray = plate('tray', 254, 127, {
  name: 'Tray',
  material: 'DC01',
  thickness: 1.519,
  quantity: 6,
  mayMirror: true,
  warnings: ['A window is open, and is marked instead of cut.'],
  marks: [
    { kind: 'bend', vertices: across(20), direction: 'up', angle: 90 },
    { kind: 'bend', vertices: across(200), direction: 'up', angle: 90 }
  ]
})
const machine = { kerf: 0.2, cutting: { hourlyRate: 77, table: [{}] } }
const job = laserJob([tray], [sheet(1219.2, 304.8, { price: 123.45 })], { name: 'Träys / May', spacing: 5, machine })
const COPIES = [at('tray', 20, 20), at('tray', 560, 20, 0, { mirrored: true })]
const plan = planOf(layout(COPIES, { repeat: 3 }))

async function exported(options, ofJob = job, ofPlan = plan) {
  const files = await exportFiles(ofJob, ofPlan, options)
  return Object.fromEntries(files.map(({ name, bytes }) => [name, Buffer.from(bytes)]))
}

test.each(['linuxcnc', 'qtplasmac', 'grbl', 'fanuc'])('a %s program tells of its runs and faces', async (post) => {
  const text = (await exported({ formats: ['gcode'], post }))['sheet-01.nc'].toString()
  expect(text).toMatch(/\n\(Run 3 times\)\n\(Face down 1 x Tray\)\n/i)
  expect(text).toMatch(/\(Part Tray - face down\)/i)
})

test('a drawing tells of faces and bends, and has a slit among the cuts', async () => {
  const slit = {
    kind: 'slit',
    vertices: [
      { x: 100, y: 30 },
      { x: 100, y: 60 }
    ],
    closed: false
  }
  const slitted = { ...job, parts: job.parts.map((part) => ({ ...part, marks: [...part.marks, slit] })) }
  const text = (await exported({ formats: ['dxf'] }, slitted))['sheet-01.dxf'].toString()
  const labels = [...text.matchAll(/\nTEXT\n {2}8\nLABEL\n.*?\n {2}1\n([^\n\\]*)/gs)].map(([, label]) => label)
  expect(labels).toEqual(['Tray', 'Tray (face down)', 'up 90', 'up 90', 'down 90', 'down 90'])
  expect(text.match(/\nLINE\n {2}8\nCUT\n/g)).toHaveLength(2)
})

describe('the shop packet', () => {
  test('has the date, warnings, faces, bends and offcuts, and no price', async () => {
    const [summary, page] = pdfPages((await exported({ formats: ['pdf'], date: new Date(2031, 2, 4) }))['report.pdf'])
    const after = (lines: string[], heading: string, count = 1) =>
      lines.slice(lines.indexOf(heading) + 1).slice(0, count)
    expect(summary).toEqual(expect.arrayContaining(['1.519 mm DC01', '2031-03-04', `Part "Tray": ${tray.warnings[0]}`]))
    // Three offcuts of 654.2 × 304.8 mm, from three sheets of 1219.2 × 304.8 mm with six trays.
    expect([after(summary, 'Offcuts kept'), after(summary, 'Waste')]).toEqual([['0.598 m²'], ['0.323 m²']])
    expect(page).toEqual(expect.arrayContaining(['Layout 1 of 1: cut 3 sheets', 'Offcut 1A', '654.2 × 304.8']))
    const [faceDown] = after(page, 'Face down', 4).slice(3)
    expect(page[page.indexOf('Tray, face down') - 1]).toBe(faceDown)
    expect(page.join('|')).toContain(`Tray|${faceDown}|2 × down 90°`)
    expect(page.join('|')).toContain(`Tray|${3 - Number(faceDown)}|2 × up 90°`)
    expect([summary, page].join()).not.toMatch(/cost|price|123\.45|370\.35/i)
  })

  test('of an inch job holds no metric unit', async () => {
    const text = pdfText((await exported({ formats: ['pdf'] }, { ...job, units: 'in' }))['report.pdf'])
    expect(text).toMatch(/16 ga.*48 × 12 in.*10 × 5.*25 3\/4 × 12/s)
    expect(text).not.toMatch(/\b(mm|m|kg)\b/)
  })

  test('and the programs are about the sheets that are still to be cut', async () => {
    const cut = (sheet: number) => ({ release: 'r', sheet, cutAt: 1 })
    const begun = planOf(layout(COPIES, { released: [cut(0)] }), layout(COPIES, { repeat: 2, released: [cut(1)] }))
    const files = await exported({ formats: ['gcode', 'pdf'] }, job, begun)
    expect(Object.keys(files)).toEqual(['sheet-02.nc', 'report.pdf'])
    expect(files['sheet-02.nc'].toString()).toContain('(Run once)')
    expect(pdfText(files['report.pdf']).match(/Layout \d of.*/g)).toEqual(['Layout 2 of 2: cut 1 sheet'])
  })
})

test('files may be named after the job, and end their lines as the machine wants', async () => {
  const files = await exported({ formats: ['gcode', 'dxf'], fileNames: 'job', lineEnds: 'crlf' })
  expect(Object.keys(files)).toEqual(['Trays-May_01_x3.dxf', 'Trays-May_01_x3.nc'])
  for (const bytes of Object.values(files)) expect(bytes.toString()).toMatch(/^([ -~]*\r\n)+$/)
})

test("the machine's CSV keeps an id as it is, and the workbook keeps it as text", async () => {
  const press = punchJob([plate('-007', 100, 50, { name: '=Tür' })], [sheet(200, 150)])
  const files = await exported({ formats: ['csv', 'xlsx'] }, press, planOf(layout([at('-007', 0, 0)])))
  expect(files['sheet-01.csv'].toString()).toMatch(/^order,name,id,.*\r\n1,=Tür,-007,/)
  expect(files['parts.csv'].toString()).toContain("'=Tür")
  const { Sheets } = read(files['report.xlsx'])
  for (const name of ['parts', 'sheet-01'])
    expect(utils.sheet_to_json(Sheets[name])).toMatchObject([{ name: '=Tür', id: '-007' }])
  expect(Sheets.parts.A2).not.toHaveProperty('f')
})

test('a cost is whole or left out', async () => {
  const unpriced = { ...job, stock: job.stock.map((stock) => ({ ...stock, price: undefined })) }
  const [row] = utils.sheet_to_json(
    read((await exported({ formats: ['xlsx'] }, unpriced))['report.xlsx']).Sheets.sheets
  )
  expect(row).toHaveProperty('machine_cost')
  expect(row).not.toHaveProperty('cost')
})

describe('a program with an error', () => {
  const cramped = { ...job, machine: { ...job.machine, bed: { width: 200, height: 400 } } }

  test('stops the files that hold it, and is a warning beside the others', async () => {
    await expect(exported({ formats: ['dxf', 'gcode'] }, cramped)).rejects.toThrow(
      /unsafe.*\nLayout 1: The head leaves/
    )
    const warnings: string[] = []
    const files = await exported({ formats: ['dxf', 'csv'], onWarning: (warning) => warnings.push(warning) }, cramped)
    expect(Object.keys(files)).toEqual(['sheet-01.dxf', 'parts.csv', 'sheets.csv'])
    expect(warnings[0]).toContain('The head leaves')
  })

  test('costs nest its exports and those of the earlier plan, but not its plan', () => {
    const out = scratchFolder()
    const nest = (ofJob) => {
      const path = join(scratchFolder(), 'job.nestwright')
      writeFileSync(path, writeJobFile({ job: { ...ofJob, edgeGap: 10 } }))
      return nestwright(
        'nest',
        path,
        '--out',
        out,
        '--export',
        'gcode',
        '--file-names',
        'job',
        '--method',
        'greedy',
        '--threads',
        1
      )
    }
    expect([nest(job).status, readdirSync(out).join()]).toEqual([0, expect.stringContaining('Trays-May_01')])
    expect(nest(cramped)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/The head leaves.*Nothing was exported/s)
    })
    expect(readdirSync(out).sort()).toEqual(['.nestwright-export.json', 'job.json', 'plan.json'])
    expect(nestwright('check', join(out, 'job.json'), join(out, 'plan.json')).status).toBe(0)
  })
})
