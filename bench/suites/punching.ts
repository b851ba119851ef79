import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { nearestNeighbourOrder, rapidLength } from '../../src/cam/path/sequence'
import type { PunchProgram } from '../../src/cam/punch/program'
import { punchProgram } from '../../src/cam/punch/punch-program'
import { verifyProgram } from '../../src/cam/verify'
import { circle, rectangle } from '../../src/geometry/contour'
import type { Point } from '../../src/geometry/point'
import { loadJob } from '../../src/main/files/load-job'
import { loadMachine } from '../../src/main/files/load-machine'
import { packageFile } from '../../src/main/package-files'
import { Catalogue } from '../../src/model/catalogue'
import type { Job } from '../../src/model/job'
import type { Machine } from '../../src/model/machine'
import { parseJob } from '../../src/model/parse'
import type { PartInput } from '../../src/model/part'
import type { Layout } from '../../src/model/plan'
import { pressOf } from '../../src/model/press'
import { clock } from '../../src/solver/budget'
import { Random } from '../../src/solver/random'
import { solve } from '../../src/solver/solve'
import { type BenchOptions, printRow, type Suite } from '../suite'

const MACHINES = ['turret-punch-shear', 'turret-punch']
const STEEL = { material: 'DC01', thickness: 1.5 }
const STOCK = [{ kind: 'sheet', id: '0', width: 3000, height: 1500 }]
const COPIES = 4

export const suite: Suite = {
  description:
    'hits tooled, ordered and verified, beside nearest neighbour; and which real drawings the example turret makes',
  run: async (options) => {
    const machines = await Promise.all(
      MACHINES.map((name) => loadMachine(packageFile('resources', 'machines', `${name}.json`)))
    )
    printRow(
      'Work',
      'Machine',
      'Hits',
      'Seconds',
      'CPU seconds',
      'Stations',
      'Calls',
      'Travel, m',
      'Nearest neighbour, m',
      'Errors'
    )
    const { job: cabinet } = await loadJob([packageFile('resources', 'sample', 'order.csv')])
    const works = [
      ['40 different perforated panels', panels(40, 500)],
      ['The sample cabinet, 6 times', cabinet.parts.map((part) => ({ ...part, quantity: 6 * part.quantity }))]
    ] as const
    for (const [name, parts] of works) {
      for (const machine of machines) await timeWork(name, parseJob({ machine, parts, stock: STOCK }))
    }
    console.log()
    await toolDrawings(machines, options)
  }
}

/** Holes of four sizes, scattered over a grid. */
function panels(count: number, holes: number): PartInput[] {
  const random = new Random(1)
  return Array.from({ length: count }, (_, id) => {
    const places = Array.from({ length: 35 * 26 }, (_, at) => ({
      x: 14 + 10 * (at % 35),
      y: 12 + 10 * Math.floor(at / 35)
    }))
    random.shuffle(places)
    const drawn = places.slice(0, holes).map((place) => circle(place, random.pick([3, 4, 5, 6]) / 2))
    return { id: String(id), ...STEEL, outline: rectangle(365, 275), holes: drawn }
  })
}

async function layoutsOf(job: Job): Promise<Layout[]> {
  return (await solve(job, { method: 'greedy', iterations: 1 })).sheets
}

async function timeWork(name: string, nested: Job): Promise<void> {
  const layouts = await layoutsOf(nested)
  // A copy, so that the tooling done for the nester is done again.
  const catalogue = new Catalogue(structuredClone(nested))
  const start = clock()
  const cpuStart = process.cpuUsage()
  const programs = layouts.map((layout) => punchProgram(catalogue, layout))
  const faults = layouts.flatMap((layout, at) => verifyProgram(catalogue, layout, programs[at]))
  const seconds = (clock() - start) / 1000
  const { user, system } = process.cpuUsage(cpuStart)
  const sum = (of: (program: PunchProgram) => number): number =>
    programs.reduce((total, program) => total + of(program), 0)
  const home = pressOf(nested.machine).home ?? { x: 0, y: 0 }
  printRow(
    name,
    nested.machine.separation ?? 'shear',
    sum(({ hits }) => hits.length),
    seconds,
    (user + system) / 1e6,
    sum(({ stations }) => stations.length),
    sum(({ stations }) => stations.reduce((calls, use) => calls + use.calls, 0)),
    sum(({ totals }) => totals.rapidLength) / 1000,
    sum((program) => nearestNeighbourTravel(program, home)) / 1000,
    faults.filter(({ severity }) => severity === 'error').length
  )
}

/** With the same calls of the stations, but in each always on to the nearest hit, whatever comes loose. */
function nearestNeighbourTravel({ hits }: PunchProgram, home: Point): number {
  const starts = [...hits.keys()].filter((at) => hits[at].tool !== hits[at - 1]?.tool)
  let travel = 0
  let from = home
  starts.forEach((first, call) => {
    const tasks = hits.slice(first, starts[call + 1]).map((hit) => ({ visits: [{ entry: hit, exit: hit }], after: [] }))
    const stops = nearestNeighbourOrder(tasks, from)
    travel += rapidLength(tasks, from, stops)
    from = tasks[stops[stops.length - 1].task].visits[0].exit
  })
  return travel
}

async function toolDrawings(machines: readonly Machine[], options: BenchOptions): Promise<void> {
  const folder = join(options.data, 'dxf', 'public')
  const files = readdirSync(folder).filter((file) => file.endsWith('.dxf'))
  const { job } = await loadJob(files.map((file) => join(folder, file)))
  printRow('Machine', 'Parts', 'Tooled and accepted', 'Refused, with the feature named', 'Other faults')
  for (const machine of machines) {
    const counts = { accepted: 0, named: 0, other: 0 }
    for (const part of job.parts) {
      const alone = parseJob({ machine, parts: [{ ...part, ...STEEL, quantity: COPIES }], stock: STOCK })
      const catalogue = new Catalogue(alone)
      const [layout] = await layoutsOf(alone)
      const errors = verifyProgram(catalogue, layout, punchProgram(catalogue, layout)).filter(
        ({ severity }) => severity === 'error'
      )
      if (errors.length === 0) counts.accepted++
      else if (errors.some(({ rule }) => rule === 'tooling')) counts.named++
      else counts.other++
    }
    printRow(machine.separation ?? 'shear', job.parts.length, counts.accepted, counts.named, counts.other)
  }
}
