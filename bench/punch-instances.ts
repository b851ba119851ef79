/** The passes over the punch instances. Each keeps its plans' figures in `--out`, and the report draws on all that are there. */
import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Summary } from '../src/model/plan'
import { runNest } from './run-nest'
import { type BenchOptions, mean, printRow, readInstances } from './suite'

export interface PunchInstance {
  readonly name: string
  readonly path: string
  readonly items: number
  readonly hasPrecedence: boolean
  readonly reference: { readonly waste: number; readonly softViolations: number }
}

const SECONDS = 4

/** In square millimetres. The instances' sizes are whole numbers. */
const SAME_WASTE = 0.5

export function punchInstances(options: BenchOptions): PunchInstance[] {
  return readInstances(join(options.data, 'punch', 'reference.csv'), options).map((row) => {
    const path = join(options.data, 'punch', `${row.instance}.txt`)
    const { items } = JSON.parse(readFileSync(path, 'utf8')) as { items: { Precedence: number }[] }
    const hasPrecedence = items.some((item) => item.Precedence !== items[0].Precedence)
    return {
      name: row.instance,
      path,
      items: items.length,
      hasPrecedence,
      reference: { waste: Number(row.waste), softViolations: Number(row.soft_violations) }
    }
  })
}

function summaryFile({ name }: PunchInstance, method: string, options: BenchOptions): string {
  return join(options.out, `${name}-${method}-summary.json`)
}

export function keptSummary(instance: PunchInstance, method: string, options: BenchOptions): Summary | undefined {
  const file = summaryFile(instance, method, options)
  return existsSync(file) ? (JSON.parse(readFileSync(file, 'utf8')) as Summary) : undefined
}

export function runPass(instances: readonly PunchInstance[], method: string, options: BenchOptions): void {
  const seconds = instances.map((instance) => {
    const run = runNest(instance.path, { method, time: options.time ?? SECONDS }, options)
    writeFileSync(summaryFile(instance, method, options), JSON.stringify(run.plan.summary))
    return run.seconds
  })
  const judged = options.judge ? ', all accepted by the judge' : ''
  const times =
    seconds.length > 0 ? `; ${mean(seconds).toFixed(2)} s on average, ${Math.max(...seconds).toFixed(2)} s at most` : ''
  console.log(`${method}: ${seconds.length} plans${judged}${times}`)
}

interface Result extends PunchInstance {
  readonly plan: Summary
  readonly beam: Summary | undefined
  readonly exact: Summary | undefined
}

export function printReport(options: BenchOptions, method = 'auto'): void {
  const results = punchInstances(options).flatMap((instance): Result[] => {
    const [plan, beam, exact] = [method, 'beam', 'lexicographic'].map((name) => keptSummary(instance, name, options))
    return plan ? [{ ...instance, plan, beam, exact }] : []
  })
  const excess = (plan: Summary, other: { waste: number } | undefined): number => plan.waste - (other?.waste ?? NaN)
  const level = results.filter(
    ({ plan, reference, hasPrecedence }) => hasPrecedence && Math.abs(excess(plan, reference)) < SAME_WASTE
  )
  const withReference = results.filter(({ reference }) => !Number.isNaN(reference.waste))
  const withBeam = results.filter(({ beam }) => beam)
  const withExact = results.filter(({ exact }) => exact)
  printRow(`Figure for ${method}`, 'Instances', 'Of', 'Percent', 'Not on')
  printShare(
    'Waste at or below the reference',
    withReference,
    ({ plan, reference }) => excess(plan, reference) < SAME_WASTE
  )
  printShare('Waste below the reference', withReference, ({ plan, reference }) => excess(plan, reference) < -SAME_WASTE)
  printShare(
    'At equal waste, no more soft violations',
    level,
    ({ plan, reference }) => plan.softViolations <= reference.softViolations
  )
  printShare('Waste proved optimal', results, ({ plan }) => plan.waste - (plan.lowerBound ?? -Infinity) < SAME_WASTE)
  printShare('Both objectives proved optimal', results, ({ plan }) => plan.status === 'optimal')
  printShare('No lower bound above the reference or any plan', withReference, ({ plan, beam, exact, reference }) =>
    [plan, exact].every((bounded) =>
      [reference, plan, beam, exact].every(
        (other) => (bounded?.lowerBound ?? 0) < (other?.waste ?? Infinity) + SAME_WASTE
      )
    )
  )
  printShare('Waste at or below beam', withBeam, ({ plan, beam }) => excess(plan, beam) < SAME_WASTE)
  printShare('Waste below beam', withBeam, ({ plan, beam }) => excess(plan, beam) < -SAME_WASTE)
  printShare(
    'The same as a proof by lexicographic',
    withExact,
    ({ plan, exact }) =>
      exact?.status === 'optimal' &&
      Math.abs(excess(plan, exact)) < SAME_WASTE &&
      plan.softViolations === exact.softViolations
  )
}

const MOST_NAMED = 12

function printShare(figure: string, results: readonly Result[], holds: (result: Result) => boolean): void {
  if (results.length === 0) return printRow(figure, 'not run', '', '', '')
  const failing = results.filter((result) => !holds(result)).map(({ name }) => name)
  const count = results.length - failing.length
  printRow(
    figure,
    count,
    results.length,
    (100 * count) / results.length,
    failing.length <= MOST_NAMED ? failing.join(' ') : ''
  )
}
