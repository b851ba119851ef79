import { join } from 'node:path'
import { loadJob } from '../../src/main/files/load-job'
import { tradeoffOnWorkers } from '../../src/main/workers/tradeoff-crew'
import type { FrontPoint } from '../../src/solver/tradeoff/front'
import { keepAndJudge } from '../run-nest'
import { type BenchOptions, printRow, readReference, type Suite } from '../suite'

interface Point {
  readonly length: number
  readonly idleTravel: number
}

/** The paper finds no front for these. Their runs end at a front of so many points. */
const UNSOLVED = ['rco5', 'blazewicz5', 'threep10']
const UNSOLVED_POINTS = 3
/** It prints two decimals. Its idle travel is also cut off and doubled, as in 2.82 for twice the root of 2. */
const PRINTED: Point = { length: 0.005, idleTravel: 0.01 }

export const suite: Suite = {
  description: 'fronts of length against idle travel, beside the points of Oliveira et al. (2023)',
  async run(options) {
    const rows = readReference(join(options.data, 'small', 'published.csv'), options)
    const published = new Map(rows.map((row) => [row.instance, pointsOf(row['front_length:idle'])]))
    const names = new Set([...published.keys(), ...UNSOLVED.filter((name) => options.only?.test(name) ?? true)])
    let [matched, total] = [0, 0]
    printRow(
      'Instance',
      'Published points',
      'Matched or beaten',
      'Points',
      'Shortest',
      'Least idle',
      'Ended, s',
      'Missed'
    )
    for (const name of names) {
      const theirs = published.get(name) ?? []
      if (theirs.length === 0 && !UNSOLVED.includes(name)) continue
      const start = performance.now()
      const ours = await runTradeoff(name, theirs, options)
      const seconds = (performance.now() - start) / 1000
      const missed = missedBy(ours, theirs)
      const ends = [ours.at(0), ours.at(-1)].map((point) => (point ? textOf(point) : 'none'))
      printRow(
        name,
        theirs.length,
        theirs.length - missed.length,
        ours.length,
        ...ends,
        seconds,
        missed.map(textOf).join(' ')
      )
      matched += theirs.length - missed.length
      total += theirs.length
    }
    printRow('All', total, `${matched} (${((100 * matched) / Math.max(1, total)).toFixed(1)}%)`, '', '', '', '', '')
  }
}

function pointsOf(cell = ''): Point[] {
  return [...cell.matchAll(/([\d.]+):([\d.]+)/g)].map(([, length, idle]) => ({ length: +length, idleTravel: +idle }))
}

function textOf({ length, idleTravel }: Point): string {
  return `${length.toFixed(2)}:${idleTravel.toFixed(2)}`
}

function missedBy(ours: readonly Point[], theirs: readonly Point[]): Point[] {
  return theirs.filter((point) => !ours.some((own) => matches(own, point)))
}

function matches(own: Point, theirs: Point): boolean {
  return own.length <= theirs.length + PRINTED.length && own.idleTravel <= theirs.idleTravel + PRINTED.idleTravel
}

/** The run is stopped from outside once it matches every published point. The paper's methods may find nothing. */
async function runTradeoff(name: string, theirs: readonly Point[], options: BenchOptions): Promise<FrontPoint[]> {
  const { threads, time: seconds = 60, method = 'auto' } = options
  const instance = join(options.data, 'small', `${name}.json`)
  const { job } = await loadJob([instance])
  const stop = new AbortController()
  const onFront = (front: readonly Point[]): void => {
    if (theirs.length > 0 ? missedBy(front, theirs).length === 0 : front.length >= UNSOLVED_POINTS) stop.abort()
  }
  const settings = { threads, seconds, method, signal: stop.signal, onTrouble: console.error }
  const front = await tradeoffOnWorkers(job, settings, onFront).catch((error: unknown) => {
    if (method === 'auto') throw error
    return []
  })
  for (const [index, { plan }] of front.entries())
    await keepAndJudge(instance, `${method}-front-${index + 1}`, plan, options)
  return front
}
