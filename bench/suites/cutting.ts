import { join } from 'node:path'
import { cuttingProgram } from '../../src/cam/cutting-program'
import { boxCorners } from '../../src/geometry/box'
import { type Chain, chainLength, pointAlong } from '../../src/geometry/chain'
import { circle, clockwise, rectangle, segmentsOf } from '../../src/geometry/contour'
import { placeShape } from '../../src/geometry/shape'
import { loadJob } from '../../src/main/files/load-job'
import { Catalogue } from '../../src/model/catalogue'
import { parseJob } from '../../src/model/parse'
import type { Layout } from '../../src/model/plan'
import { Budget, clock } from '../../src/solver/budget'
import { componentsOf, overlay } from '../../src/cam/path/edge-graph'
import { cutGraph, junctionGraph, loopOf } from '../../src/cam/path/cut-graph'
import { exactPostman } from '../../src/solver/postman/exact'
import { heuristicPostman } from '../../src/solver/postman/heuristic'
import { safeSteps, trailsCost } from '../../src/cam/path/safe-trails'
import { exactSafeSteps } from '../../src/cam/path/safe-trails-exact'
import { nearestNeighbourOrder, rapidLength } from '../../src/cam/path/sequence'
import type { Task } from '../../src/cam/path/task'
import { Random } from '../../src/solver/random'
import { cornersOf } from '../../src/solver/tradeoff/tour'
import { runNest } from '../run-nest'
import { type BenchOptions, mean, printRow, readReference, type Suite } from '../suite'

const EXACT_SECONDS = 5
const BLOCKS = 20
const PIERCE_LENGTH = 300
const LASER = { technology: 'laser', canMark: true } as const
const HOME = { x: 0, y: 0 }

export const suite: Suite = {
  description: 'toolpaths of 1,000 contours beside nearest neighbour, and the postman heuristic beside the exact route',
  run: async (options) => {
    await sequenceSheets()
    console.log()
    await compareCommonLineRoutes()
    console.log()
    await comparePostmen(options)
  }
}

async function sequenceSheets(): Promise<void> {
  printRow('Sheet', 'Seconds', 'CPU seconds', 'Pierces', 'Rapids, m', 'Nearest neighbour, m')
  const sheets = [
    ['1,000 plain parts', plates(1000, 0, 12)],
    ['250 parts with 3 holes', plates(250, 3, 12)],
    ['40 parts with 24 holes', plates(40, 24, 12)],
    ['1,000 parts on common lines', plates(1000, 0, 0)]
  ] as const
  for (const [name, { catalogue, layout }] of sheets) {
    const [start, cpuStart] = [clock(), process.cpuUsage()]
    const { totals } = await cuttingProgram(catalogue, layout, LASER)
    const [seconds, cpu] = [(clock() - start) / 1000, process.cpuUsage(cpuStart)]
    const tasks = contourTasks(catalogue, layout)
    const greedy = rapidLength(tasks, HOME, nearestNeighbourOrder(tasks, HOME))
    printRow(name, seconds, (cpu.user + cpu.system) / 1e6, totals.pierces, totals.rapidLength / 1000, greedy / 1000)
  }
}

/** Rows of plates with holes at random, each shifted by up to `scatter` mm. With none they lie one kerf apart. */
function plates(count: number, holeCount: number, scatter: number): { catalogue: Catalogue; layout: Layout } {
  const random = new Random(1)
  const [kerf, spacing] = [0.2, scatter > 0 ? 5 : 0.2]
  const cells = Math.max(2, Math.ceil(Math.sqrt(2 * holeCount)))
  const side = 25 * cells
  const spots = Array.from({ length: cells * cells }, (_, cell) => ({
    x: 12.5 + 25 * (cell % cells),
    y: 12.5 + 25 * Math.floor(cell / cells)
  }))
  random.shuffle(spots)
  const holes = spots.slice(0, holeCount).map((centre) => circle(centre, random.between(2, 8)))
  const [columns, pitch] = [Math.ceil(Math.sqrt(2 * count)), side + spacing + scatter]
  const placements = Array.from({ length: count }, (_, index) => ({
    part: 'plate',
    x: 10 + pitch * (index % columns) + random.between(0, scatter),
    y: 10 + pitch * Math.floor(index / columns) + random.between(0, scatter),
    rotation: 0,
    optional: false
  }))
  const job = parseJob({
    machine: { kerf },
    spacing,
    parts: [{ id: 'plate', name: 'plate', outline: rectangle(side, side), holes, quantity: count }],
    stock: [
      { kind: 'sheet', id: 'sheet', width: 20 + pitch * columns, height: 20 + pitch * Math.ceil(count / columns) }
    ]
  })
  return { catalogue: new Catalogue(job), layout: { stock: 'sheet', repeat: 1, placements } }
}

/** Nearest neighbour may start each contour at any of 16 points, and has only to cut holes before their outline. */
function contourTasks(catalogue: Catalogue, layout: Layout): Task[] {
  const tasks: Task[] = []
  for (const placement of layout.placements) {
    const { outline, holes } = placeShape(catalogue.part(placement.part), placement)
    const earlier = holes.map((_, index) => tasks.length + index)
    for (const contour of [...holes, outline]) {
      const loop = segmentsOf(contour)
      const points = Array.from({ length: 16 }, (_, index) => pointAlong(loop, (index * chainLength(loop)) / 16))
      tasks.push({
        visits: points.map((point) => ({ entry: point, exit: point })),
        after: contour === outline ? earlier : []
      })
    }
  }
  return tasks
}

/** Cost is the rapids and pierces of a safe route, with a pierce as dear as `PIERCE_LENGTH` of travel. */
async function compareCommonLineRoutes(): Promise<void> {
  printRow('Rectangles on common lines', 'Layouts proved', 'Mean excess of the heuristic, %', 'Exact, mean ms')
  const random = new Random(1)
  for (const count of [4, 6, 8]) {
    const excesses: number[] = []
    const start = clock()
    for (let trial = 0; trial < BLOCKS; trial++) {
      const edges = junctionGraph(componentsOf(overlay(brickwork(count, random), 1e-6))[0])
      const graph = cutGraph(edges, (step) => (loopOf(edges, step) ?? -1) + 1)
      const quick = safeSteps(graph, { pierceLength: PIERCE_LENGTH, stages: [] })
      const { steps, proved } = await exactSafeSteps(
        graph,
        PIERCE_LENGTH,
        quick,
        new Budget({ deadline: clock() + 1000 * EXACT_SECONDS })
      )
      const [found, least] = [quick, steps].map((route) => PIERCE_LENGTH + trailsCost(graph, route, PIERCE_LENGTH))
      if (proved) excesses.push(100 * (found / least - 1))
    }
    printRow(count, `${excesses.length} of ${BLOCKS}`, mean(excesses), (clock() - start) / BLOCKS)
  }
}

/** Three rows of rectangles of random widths. */
function brickwork(count: number, random: Random): Chain[] {
  const ends = [0, 0, 0]
  return Array.from({ length: count }, (_, brick) => {
    const row = brick % ends.length
    const minX = ends[row]
    ends[row] += 20 * (2 + random.below(8))
    return segmentsOf(clockwise(boxCorners({ minX, maxX: ends[row], minY: 60 * row, maxY: 60 * (row + 1) })))
  })
}

/** In the pure form of Oliveira et al. (2023), on a layout of each of their instances. */
async function comparePostmen(options: BenchOptions): Promise<void> {
  printRow('Instance', 'Nodes', 'Heuristic', 'Its ms', 'Exact', 'Its ms', 'Excess, %')
  const excesses: number[] = []
  const rows = readReference(join(options.data, 'small', 'published.csv'), options).filter(
    (row) => row['front_length:idle']
  )
  for (const { instance } of rows) {
    const file = join(options.data, 'small', `${instance}.json`)
    const { plan } = runNest(file, { time: options.time ?? 1.5, method: options.method }, options)
    const problem = cornersOf(new Catalogue((await loadJob([file])).job), plan.sheets[0])
    const start = clock()
    const quick = heuristicPostman(problem).idleTravel
    const middle = clock()
    const { idleTravel, proved } = await exactPostman(problem, new Budget({ deadline: middle + 1000 * EXACT_SECONDS }))
    const excess = idleTravel > 0 ? 100 * (quick / idleTravel - 1) : 0
    if (proved) excesses.push(excess)
    const times = [middle - start, clock() - middle].map(Math.round)
    printRow(
      instance,
      problem.nodes.length,
      quick,
      times[0],
      proved ? idleTravel : 'not proved',
      times[1],
      proved ? excess : ''
    )
  }
  printRow(`Mean of ${excesses.length} proved`, '', '', '', '', '', mean(excesses))
}
