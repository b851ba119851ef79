import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { packageFile } from '../../src/main/package-files'
import { type BenchOptions, printRow, readReference, type Suite } from '../suite'

interface Point {
  readonly length: number
  readonly idleTravel: number
}

/** The paper finds no front for these. */
const UNSOLVED = ['rco5', 'blazewicz5', 'threep10']
/** It prints two decimals. Its idle travel is also cut off and doubled, as in 2.82 for twice the root of 2. */
const PRINTED: Point = { length: 0.005, idleTravel: 0.01 }

export const suite: Suite = {
  description: 'fronts of length against idle travel, beside the points of Oliveira et al. (2023)',
  run(options) {
    const rows = readReference(join(options.data, 'small', 'published.csv'), options)
    const published = new Map(rows.map((row) => [row.instance, pointsOf(row['front_length:idle'])]))
    const names = new Set([...published.keys(), ...UNSOLVED.filter((name) => options.only?.test(name) ?? true)])
    let [matched, total] = [0, 0]
    printRow('Instance', 'Published points', 'Matched or beaten', 'Points', 'Shortest', 'Least idle', 'Missed')
    for (const name of names) {
      const theirs = published.get(name) ?? []
      if (theirs.length === 0 && !UNSOLVED.includes(name)) continue
      const ours = runTradeoff(name, options)
      const missed = theirs.filter((point) => !ours.some((own) => matches(own, point)))
      const ends = [ours.at(0), ours.at(-1)].map((point) => (point ? textOf(point) : 'none'))
      printRow(name, theirs.length, theirs.length - missed.length, ours.length, ...ends, missed.map(textOf).join(' '))
      matched += theirs.length - missed.length
      total += theirs.length
    }
    printRow('All', total, `${matched} (${((100 * matched) / Math.max(1, total)).toFixed(1)}%)`, '', '', '', '')
  }
}

function pointsOf(cell = ''): Point[] {
  return [...cell.matchAll(/([\d.]+):([\d.]+)/g)].map(([, length, idle]) => ({ length: +length, idleTravel: +idle }))
}

function textOf({ length, idleTravel }: Point): string {
  return `${length.toFixed(2)}:${idleTravel.toFixed(2)}`
}

function matches(own: Point, theirs: Point): boolean {
  return own.length <= theirs.length + PRINTED.length && own.idleTravel <= theirs.idleTravel + PRINTED.idleTravel
}

/** With the built command, as a user would. The paper's methods may find nothing, which gives an empty front. */
function runTradeoff(name: string, { data, out, judge, threads, time = 60, method = 'auto' }: BenchOptions): Point[] {
  const [instance, folder] = [join(data, 'small', `${name}.json`), join(out, `${name}-tradeoff-${method}-${time}s`)]
  const flags = ['--out', folder, '--time', time, '--threads', threads, '--method', method].map(String)
  try {
    execFileSync(process.execPath, [packageFile('out', 'main', 'cli.js'), 'tradeoff', instance, ...flags], {
      stdio: 'pipe'
    })
  } catch (error) {
    if (method === 'auto') throw error
    return []
  }
  const front = JSON.parse(readFileSync(join(folder, 'front.json'), 'utf8')) as (Point & { plan: string })[]
  if (judge) for (const { plan } of front) execFileSync(judge, [instance, join(folder, plan)], { stdio: 'pipe' })
  return front
}
