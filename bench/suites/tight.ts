import { join } from 'node:path'
import { runNest } from '../run-nest'
import { printRow, readInstances, type Suite } from '../suite'

export const suite: Suite = {
  description: 'sheets used on jobs that fit one sheet, but only just',
  run(options) {
    const folder = join(options.data, 'tight')
    printRow('Job', 'Sheets', 'Unplaced')
    for (const { instance } of readInstances(join(folder, 'reference.csv'), options)) {
      const run = { time: options.time ?? 10, method: options.method }
      const { plan } = runNest(join(folder, `${instance}.json`), run, options)
      printRow(instance, plan.summary.sheets, plan.unplaced.length)
    }
  }
}
