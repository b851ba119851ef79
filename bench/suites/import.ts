import { mkdirSync, writeFileSync } from 'node:fs'
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { polar } from '../../src/geometry/point'
import { packageFile } from '../../src/main/package-files'
import { printRow, type Suite } from '../suite'

const MEGABYTES = [2.5, 5, 10, 20]
const COLUMNS = 200

/** Makes a process tell its peak memory, in kilobytes, as it ends. */
const REPORT_MEMORY =
  "data:text/javascript,process.on('exit', () => console.error('maxRSS', process.resourceUsage().maxRSS))"

function entity(type: string, groups: readonly (readonly [number, number])[]): string {
  const values = groups.map(
    ([code, value]) => `${String(code).padStart(3)}\n${code >= 70 ? value : value.toFixed(9)}\n`
  )
  return `  0\n${type}\n100\nAcDbEntity\n  8\n0\n${values.join('')}`
}

function point(code: number, { x, y }: { x: number; y: number }): [number, number][] {
  return [
    [code, x],
    [code + 10, y]
  ]
}

function circle(x: number, y: number, radius: number): string {
  return entity('CIRCLE', [...point(10, { x, y }), [40, radius]])
}

/** The corners of a part that differs from every other, so that none merge. */
function corners(index: number, count: number, x: number, y: number): { x: number; y: number }[] {
  const radiusAt = (corner: number): number => 35 + 5 * Math.sin(index * (1 + corner / 1e4) + (corner * corner) / count)
  return Array.from({ length: count }, (_, corner) => polar({ x, y }, (2 * Math.PI * corner) / count, radiusAt(corner)))
}

/** Each draws what stands in one 100 mm cell of a grid. */
const DRAWINGS: Record<string, (index: number, x: number, y: number) => string> = {
  'loose lines with gaps': (index, x, y) =>
    corners(index, 24, x, y)
      .map((start, at, all) => {
        const end = all[(at + 1) % all.length]
        return entity('LINE', [...point(10, start), ...point(11, { x: end.x + 0.01, y: end.y })])
      })
      .join('') + circle(x, y, 5),
  polylines: (index, x, y) =>
    entity('LWPOLYLINE', [
      [70, 1],
      ...corners(index, 60, x, y).flatMap((each) => [...point(10, each), [42, 0.05] as const])
    ]),
  splines: (index, x, y) => {
    const controls = corners(index, 12, x, y)
    const knots = Array.from({ length: 17 }, (_, at) => [40, Math.min(10, Math.max(0, at - 3))] as const)
    const points = [...controls, controls[0]].flatMap((each) => [...point(10, each), [30, 0] as const])
    return entity('SPLINE', [[71, 3], ...knots, ...points])
  },
  'one perforated plate': (_, x, y) => circle(x / 20, y / 20, 2)
}

function drawingOf(kind: string, megabytes: number): string {
  const cells: string[] = []
  for (let size = 0; size < megabytes * 1e6; size += cells[cells.length - 1].length) {
    const index = cells.length
    cells.push(DRAWINGS[kind](index, 100 * (index % COLUMNS), 100 * Math.floor(index / COLUMNS)))
  }
  const outline = kind === 'one perforated plate' ? circle(0, 0, 10_000) : ''
  return `  0\nSECTION\n  2\nENTITIES\n${cells.join('')}${outline}  0\nENDSEC\n  0\nEOF\n`
}

export const suite: Suite = {
  description: 'seconds and memory for `inspect` on generated DXF files, from the start of the process to its end',
  run({ out, only }) {
    mkdirSync(out, { recursive: true })
    printRow('Drawing', ...MEGABYTES.map((size) => `${size} MB`), 'Parts at 20 MB', 'Holes', 'Most memory, MB')
    printRow(...Array<string>(MEGABYTES.length + 4).fill('---'))
    for (const kind of Object.keys(DRAWINGS).filter((name) => only?.test(name) ?? true)) {
      const runs = MEGABYTES.map((megabytes) => {
        const path = join(out, 'generated.dxf')
        writeFileSync(path, drawingOf(kind, megabytes))
        const started = performance.now()
        const command = ['--import', REPORT_MEMORY, packageFile('out', 'main', 'cli.js'), 'inspect', path, '--json']
        const { status, stdout, stderr } = spawnSync(process.execPath, command, {
          encoding: 'utf8',
          maxBuffer: Infinity
        })
        if (status !== 0) throw new Error(stderr)
        return {
          seconds: (performance.now() - started) / 1000,
          stdout,
          memory: Number(/maxRSS (\d+)/.exec(stderr)?.[1]) / 1024
        }
      })
      const { parts } = JSON.parse(runs[runs.length - 1].stdout) as { parts: { holes: number }[] }
      const holes = parts.reduce((sum, part) => sum + part.holes, 0)
      printRow(
        kind,
        ...runs.map(({ seconds }) => seconds),
        parts.length,
        holes,
        Math.round(runs[runs.length - 1].memory)
      )
    }
  }
}
