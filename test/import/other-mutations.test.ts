import fc from 'fast-check'
import { expect, test } from 'vitest'
import type { DxfReading } from '../../src/formats/dxf/reading'
import { readDrawing } from '../../src/formats/read-drawing'
import { netArea } from '../../src/geometry/shape'
import { importDxfFiles } from '../../src/main/files/import-files'
import { drawingSchema } from '../../src/model/part'
import { dwgFile, svgFile } from './other-files'
import { hole, strip, turnedPlate } from './solids'
import { stepFile } from './step-writer'

/** For a longer run by hand. */
const TIMES = Number(process.env.NESTWRIGHT_MUTATIONS ?? 1)
const TOKEN = /#?-?\d[\d.]*(?:E[-+]\d+)?|\.\w\.|[A-Za-z_]+|[^]/g
const ODD_VALUES = [
  '0',
  '-1',
  '1E308',
  '1E-300',
  '7.5',
  '99999',
  '#1',
  '#60',
  '#9999999',
  '.F.',
  '.T.',
  '$',
  '()',
  "'",
  '"',
  '<',
  '',
  'use',
  'LINE',
  'CIRCLE'
]

function expectSound({ parts, problem, file }: DxfReading): void {
  if (problem) expect(problem.message.startsWith(`${file}: `)).toBe(true)
  else expect(parts.length).toBeGreaterThan(0)
  for (const { drawing } of parts) expect(netArea(drawingSchema.parse(drawing))).toBeGreaterThan(0)
}

async function mutate(samples: Buffer[], file: string, runs: number): Promise<Set<string | undefined>> {
  const tokenLists = samples.map((sample) => String(sample).match(TOKEN)!)
  const place = fc.noBias(fc.nat())
  const changes = fc.array(fc.tuple(place, fc.oneof(fc.constantFrom(...ODD_VALUES), place)), {
    minLength: 1,
    maxLength: 3
  })
  const outcomes = new Set<string | undefined>()
  const property = fc.asyncProperty(fc.nat(samples.length - 1), changes, async (sample, list) => {
    const tokens = [...tokenLists[sample]]
    const values = [...tokens.keys()].filter((at) => /\d|\.\w\./.test(tokens[at]))
    for (const [at, value] of list) {
      // Another value of the file keeps its syntax, and so reaches the geometry.
      if (typeof value === 'number')
        tokens[values[at % values.length]] = tokens[values[(at + 1 + (value % 9)) % values.length]]
      else tokens[at % 4 === 0 ? (at >> 2) % tokens.length : values[at % values.length]] = value
    }
    const reading = await readDrawing(Buffer.from(tokens.join('')), file)
    expectSound(reading)
    outcomes.add(reading.problem?.kind)
  })
  await fc.assert(property, { seed: 7, numRuns: runs * TIMES, endOnFailure: true })
  return outcomes
}

test('a damaged STEP file gives valid parts or a refusal that names it', async () => {
  const angle = strip(2, 2, 40, [50, 90, 30], [hole(20, 20, 5)])
  const part = {
    name: 'Plate',
    solids: [
      turnedPlate(60, 5, [
        [8, 5],
        [4, 2],
        [4, 0]
      ])
    ]
  }
  const samples = [
    stepFile(angle),
    stepFile(angle, { splines: true, unit: 25.4 }),
    stepFile({ name: 'Pair', components: [part, part] })
  ]
  expect([...(await mutate(samples, 'part.step', 250))]).toEqual(expect.arrayContaining([undefined, 'unreadable']))
})

test('a damaged SVG file gives valid parts or a refusal that names it', async () => {
  const sample =
    svgFile(`<style>.a{stroke:#f00;fill:none}</style><symbol id="s" viewBox="0 0 4 4"><circle cx="2" cy="2" r="1"/></symbol>
    <g class="a" transform="rotate(10 5 5) scale(1.5)"><path d="M0 0H80a20 25 5 0 1 0 50C60 60 20 40 0 50z"/>
    <use href="#s" x="10" y="10" width="20" height="20"/><rect x="40" y="10" width="20" height="9" rx="2"/>
    <text x="40" y="35" font-size="5">7</text></g>`)
  expect([...(await mutate([sample], 'part.svg', 300))]).toEqual(
    expect.arrayContaining([undefined, 'unreadable', 'crossing'])
  )
})

test('a damaged DWG file gives valid parts or a refusal that names it', async () => {
  const samples = [dwgFile('AC1015'), dwgFile('AC1032')]
  const changes = fc.array(fc.noBias(fc.tuple(fc.nat(), fc.nat(255))), { minLength: 1, maxLength: 6 })
  const files = fc.sample(changes, { seed: 7, numRuns: 24 * TIMES }).map((list, index) => {
    const bytes = samples[index % 2].slice()
    for (const [at, value] of list) bytes[at % bytes.length] = value
    return { name: 'part.dwg', bytes }
  })
  // On a thread, as always: the library may loop or run out of memory.
  const readings = await importDxfFiles(files, { threads: 1, secondsPerFile: 4 })
  readings.forEach(expectSound)
  expect(new Set(readings.map(({ problem }) => problem === undefined)).size).toBe(2)
})
