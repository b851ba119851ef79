import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { runNest } from '../run-nest'
import { printRow, readReference, type Suite } from '../suite'

export const suite: Suite = {
  description: 'sheets used on the jigsaws, whose optimum is known, and on the hides',
  run(options) {
    const folder = join(options.data, 'sheets')
    const optima = new Map(readReference(join(folder, 'optimum.csv'), options).map((row) => [row.instance, row.sheets]))
    const names = readdirSync(folder).flatMap((file) => /^(.*)\.json$/.exec(file)?.[1] ?? [])
    printRow('Instance', 'Sheets', 'Optimum', 'Density', 'Unplaced')
    for (const name of names.filter((candidate) => options.only?.test(candidate) ?? true)) {
      const { plan } = runNest(
        join(folder, `${name}.json`),
        { time: options.time ?? 20, method: options.method },
        options
      )
      printRow(name, plan.summary.sheets, optima.get(name) ?? '', 100 * plan.summary.utilisation, plan.unplaced.length)
    }
  }
}
