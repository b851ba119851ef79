/** Runs programs through LinuxCNC's own interpreter, where it is installed: Debian has it in `linuxcnc-uspace`. */
import { spawnSync } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { exportFiles } from '../../src/formats/exports'
import { playbackOf } from '../../src/formats/playback'
import { circle } from '../../src/geometry/contour'
import { distance } from '../../src/geometry/point'
import { scratchFolder } from '../support/cli'
import { at, laserJob, layout, plate, sheet } from '../support/jobs'
import { planOf } from './machine-check'

const installed = spawnSync('rs274', ['-h']).error === undefined

const mark = {
  kind: 'mark',
  vertices: [
    { x: 5, y: 5 },
    { x: 20, y: 5, bulge: 0.3 },
    { x: 30, y: 9 }
  ]
}
const part = plate('p', 100, 60, {
  name: 'MSG, Tür (links)',
  quantity: 4,
  mayMirror: true,
  rotations: 'free',
  marks: [mark],
  holes: [circle({ x: 20, y: 30 }, 2.5), circle({ x: 65, y: 30 }, 20)]
})
const plan = planOf(layout([at('p', 20, 20), at('p', 300, 80, 33.3, { mirrored: true })], { repeat: 2 }))

/** The calls that the interpreter makes to the machine, each as its name and its numbers. */
function interpret(bytes: Uint8Array): { name: string; values: number[] }[] {
  const folder = scratchFolder()
  // Without a machine there is no pin to read QtPlasmaC's feed from, and no second spindle for its scribe.
  const text = Buffer.from(bytes).toString().replaceAll('#<_hal[plasmac.cut-feed-rate]>', '1234').replaceAll('$1', '$0')
  writeFileSync(join(folder, 'sheet.nc'), text)
  writeFileSync(join(folder, 'tools.tbl'), 'T1 P1\n')
  const env = { ...process.env, HOME: folder }
  const run = spawnSync('rs274', ['-t', 'tools.tbl', '-g', 'sheet.nc'], { cwd: folder, env, encoding: 'utf8' })
  expect(run.status, run.stderr).toBe(0)
  return [...run.stdout.matchAll(/([A-Z_]+)\((.*)\)/g)].map(([, name, values]) => ({
    name,
    values: values.split(',').map(Number)
  }))
}

describe.skipIf(!installed)('rs274', () => {
  test.each([
    ['linuxcnc', 'laser', 'mm', 'lf'],
    ['linuxcnc', 'plasma', 'in', 'crlf'],
    ['linuxcnc', 'plasma', 'mm', 'lf'],
    ['qtplasmac', 'plasma', 'mm', 'lf'],
    ['qtplasmac', 'plasma', 'in', 'crlf'],
    ['grbl', 'laser', 'mm', 'lf']
  ] as const)('follows the %s program for %s in %s with %s', async (post, technology, units, lineEnds) => {
    const machine = { kerf: 1.2, cutting: { post, technology, units, lineEnds } }
    const job = laserJob([part], [sheet(700, 260)], { machine, offcuts: { cutFree: true } })
    const [file] = await exportFiles(job, plan, { formats: ['gcode'] })
    const calls = interpret(file.bytes)
    const scale = units === 'in' ? 25.4 : 1
    const feeds = calls.filter(({ name }) => name === 'STRAIGHT_FEED' || name === 'ARC_FEED')
    const reached = feeds.map(({ values: [x, y] }) => ({ x: scale * x, y: scale * y }))
    const { moves } = await playbackOf(job, plan, 0)
    const ends = moves.flatMap((move) => (move.kind === 'cut' || move.kind === 'mark' ? move.path.end : []))
    expect(ends.length).toBeGreaterThan(20)
    expect(ends.filter((end) => !reached.some((point) => distance(point, end) < 0.005))).toEqual([])
    const heights = feeds.map(({ name, values }) => Math.abs(values[name === 'ARC_FEED' ? 5 : 2]))
    expect(new Set(heights)).toEqual(new Set([0]))
    expect(calls.filter(({ name }) => name === 'MESSAGE')).toEqual([])
  })
})
