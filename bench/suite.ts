import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, parse } from 'node:path'
import Papa from 'papaparse'

export interface BenchOptions {
  /** Reading it ends the run with an error if `--data` was not given. */
  readonly data: string
  readonly out: string
  readonly judge?: string
  readonly time?: number
  readonly seeds?: number
  readonly threads: number
  readonly method?: string
  readonly only?: RegExp
}

export interface Suite {
  readonly description: string
  run(options: BenchOptions): void | Promise<void>
}

/** The rows of a table of reference results, limited to the instances that `--only` names. */
export function readReference(path: string, options: BenchOptions): Record<string, string>[] {
  const { data } = Papa.parse<Record<string, string>>(readFileSync(path, 'utf8'), {
    header: true,
    skipEmptyLines: true
  })
  return data.filter((row) => options.only?.test(row.instance) ?? true)
}

/** The same, but if the table is missing, a row with only a name for each instance in its folder. */
export function readInstances(path: string, options: BenchOptions): Record<string, string>[] {
  if (existsSync(path)) return readReference(path, options)
  return readdirSync(dirname(path))
    .filter((file) => /\.(json|txt)$/.test(file))
    .map((file) => ({ instance: parse(file).name }))
    .filter((row) => options.only?.test(row.instance) ?? true)
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length
}

/** One line of a Markdown table, printed at once so that a long run shows its progress. */
export function printRow(...cells: (string | number)[]): void {
  const text = (cell: string | number): string => {
    if (typeof cell === 'string' || Number.isInteger(cell)) return String(cell)
    return Number.isNaN(cell) ? '' : cell.toFixed(2)
  }
  console.log(`| ${cells.map(text).join(' | ')} |`)
}
