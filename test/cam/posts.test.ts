import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { Motion } from '../../src/formats/posts/motion'
import { circle } from '../../src/geometry/contour'
import { polar } from '../../src/geometry/point'
import { segmentBetween, segmentLength } from '../../src/geometry/segment'
import { loadMachine } from '../../src/main/files/load-machine'
import { packageFile } from '../../src/main/package-files'
import { Random } from '../../src/solver/random'
import { scratchFolder } from '../support/cli'
import { at, laserJob, plate, sheet } from '../support/jobs'
import { interpret, lengthOf, runSheet } from './machine-check'

const HOSTILE = 'MSG,Дверь) M3 S1000 (%\nG0 X9 ! ~ ? $H ;#<x>' + 'x'.repeat(200)

async function posted(post, cutting = {}, name = 'Door') {
  const marks = [
    {
      kind: 'mark',
      vertices: [
        { x: 5, y: 5 },
        { x: 20, y: 5 }
      ]
    }
  ]
  const part = plate('p', 100, 60, { name, marks, holes: [circle({ x: 20, y: 30 }, 5), circle({ x: 65, y: 30 }, 20)] })
  const job = laserJob([part], [sheet(200, 100, { name })], { name, machine: { kerf: 1, cutting } })
  return (await runSheet(job, [at('p', 20, 20)], { post })).program
}

describe('posts', () => {
  it.each(['linuxcnc', 'qtplasmac', 'grbl', 'fanuc'])('keeps names as harmless comments for %s', async (post) => {
    const [plain, hostile] = [await posted(post), await posted(post, {}, HOSTILE)]
    const code = ({ gcode }) => gcode.map((line) => line.replace(/\((Sheet|Part) [\w .+\-/]*\)$/i, ''))
    expect(code(hostile)).toEqual(code(plain))
    expect(hostile.gcode.join()).toMatch(/MSG Dver/i)
    expect(hostile.gcode.filter((line) => line.length > 79)).toEqual([])
  })

  it('points each move at its line', async () => {
    const { moves, gcode, lineOfMove } = await posted('linuxcnc')
    const starts = { rapid: /^G0 X/, pierce: /^G4 P0.5$/, cut: /^G[123] X/, mark: /^G1 X/ }
    moves.forEach((move, index) => expect(gcode[lineOfMove[index]]).toMatch(starts[move.kind]))
  })

  it('leaves Z to QtPlasmaC, chooses its material, and slows only small holes', async () => {
    const text = (await posted('qtplasmac', { table: [{ materialNumber: 7 }] })).gcode.join('\n')
    expect(text).toContain('M190 P7\nM66 P3 L3 Q1')
    expect(text).not.toMatch(/ Z|G4 /)
    expect([/M67 E3 Q60/g, /M67 E3 Q0/g, /M3 \$0 S1/g, /M3 \$1 S1/g].map((code) => text.match(code).length)).toEqual([
      1, 1, 3, 1
    ])
  })

  it('gives QtPlasmaC its preamble, and no feed but that of its own material', async () => {
    const { gcode } = await posted('qtplasmac', { table: [{ materialNumber: 7 }] })
    expect(gcode.slice(1, 3)).toEqual(['G21 G40 G49 G64 P0.1 G80 G90 G92.1 G94 G97', 'M52 P1'])
    const feed = 'F#<_hal[plasmac.cut-feed-rate]>'
    expect(gcode.filter((line) => /F|^M3|^M66/.test(line))).toEqual([
      'M66 P3 L3 Q1',
      feed,
      'F[6000]',
      'M3 $1 S1',
      feed,
      ...Array(3).fill('M3 $0 S1')
    ])
  })

  it.each([
    [{}, '2.3'],
    [{ pierceHeight: 5, cutHeight: 1 }, '4'],
    [{ pierceHeight: 5, table: [{ pierceHeight: 7.5 }] }, '6']
  ])('pierces plasma above the cutting height, with %j', async (heights, plunge) => {
    const text = (await posted('linuxcnc', { technology: 'plasma', ...heights })).gcode.join('\n')
    const pierce = `G91 G0 Z${plunge}\nG90\nM3 S1000\nG4 P0.5\nG91 G1 Z-${plunge} F3000\nG90\nG`
    expect(text.split(pierce)).toHaveLength(4)
  })

  it.each([{}, { technology: 'plasma', liftHeight: 0 }])('has no pierce height with %j', async (cutting) => {
    expect((await posted('linuxcnc', cutting)).gcode.join('\n')).not.toContain('G1 Z')
  })

  it("warns of a plasma post on a laser's kerf", async () => {
    const warns = async (kerf, post) => {
      const job = laserJob([plate('p', 100, 60)], [sheet(200, 100)], { machine: { kerf } })
      return (await runSheet(job, [at('p', 20, 20)], { post })).program.warnings.join().includes("is a laser's")
    }
    expect([await warns(0.2, 'qtplasmac'), await warns(1.2, 'qtplasmac'), await warns(0.2, 'grbl')]).toEqual([
      true,
      false,
      false
    ])
  })

  it('gives GRBL only what it knows', async () => {
    const words = (await posted('grbl')).gcode
      .filter((line) => !line.startsWith('('))
      .join(' ')
      .match(/[GM%][\d.]*/g)
    const known = ['G0', 'G1', 'G2', 'G3', 'G4', 'G17', 'G21', 'G90', 'G91', 'G94', 'M2', 'M3', 'M4', 'M5']
    expect(words.filter((word) => !known.includes(word))).toEqual([])
  })

  it('fills Fanuc templates, and prints a point in every length', async () => {
    const { gcode, warnings } = await posted('fanuc', { templates: { beamOn: 'M03 E{material}', pierce: 'G24 R{ms}' } })
    expect([gcode[0], gcode[1], ...gcode.slice(-2)]).toEqual(['%', 'O0001 (SHEET 1 DOOR DOOR)', 'M30', '%'])
    expect(gcode.join('\n')).toContain('M03 E0\nG24 R500')
    expect(gcode.filter((line) => /[XYZIJF]-?\d+( |$)/.test(line))).toEqual([])
    expect(warnings).toContainEqual(expect.stringContaining('Marks are left out'))
    await expect(posted('fanuc', { templates: { pierce: 'G04 P{dwell}' } })).rejects.toThrow(
      /templates\.pierce: the fields/
    )
  })

  it('never marks with a plasma torch', async () => {
    expect((await posted('linuxcnc', { technology: 'plasma' })).totals.markLength).toBe(0)
  })

  it.each(['mm', 'in'])('never turns a tiny arc into a circle, in %s', (units) => {
    const random = new Random(1)
    for (let trial = 0; trial < 2000; trial++) {
      const start = { x: random.between(0, 3000), y: random.between(0, 1500) }
      const end = polar(start, random.between(0, 7), 10 ** random.between(-4, 1.5))
      const arc = segmentBetween(start, end, random.pick([-1, 1]) * 10 ** random.between(-5, 0.5))
      const motion = new Motion(units, false)
      const lines = [units === 'in' ? 'G20 F1' : 'F1', motion.rapid(start), 'M3', ...motion.feed(arc)]
      expect(Math.abs(lengthOf(interpret(lines.join('\n')).cuts) - segmentLength(arc))).toBeLessThan(0.06)
    }
  })
})

it('refuses a machine file with a misspelt field', async () => {
  const file = join(scratchFolder(), 'machine.json')
  writeFileSync(file, JSON.stringify({ cutting: { table: [{ feeds: 900 }] } }))
  await expect(loadMachine(file)).rejects.toThrow('machine.json: cutting.table[0].feeds: a machine has no such field')
})

it('comes with a laser, a plasma table and three presses', async () => {
  const files = readdirSync(packageFile('resources', 'machines'))
  const machines = await Promise.all(files.map((file) => loadMachine(packageFile('resources', 'machines', file))))
  expect(machines.map(({ process, cutting }) => (process === 'punch' ? process : cutting.technology))).toEqual([
    'laser',
    'plasma',
    'punch',
    'punch',
    'punch'
  ])
})
