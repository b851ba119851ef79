import { join } from 'node:path'
import { runNest } from '../run-nest'
import { printRow, readReference, type Suite } from '../suite'

export const suite: Suite = {
  description: 'sheets for 100 rectangles at 10 s, beside the best known',
  run: (options) => {
    const folder = join(options.data, 'rectangles')
    let [total, bestKnown] = [0, 0]
    printRow('Instance', 'Sheets', 'Best known', 'Status', 'Seconds')
    for (const row of readReference(join(folder, 'best-known.csv'), options)) {
      const { plan, seconds } = runNest(
        join(folder, `${row.instance}.json`),
        { time: options.time ?? 10, method: options.method },
        options
      )
      printRow(row.instance, plan.summary.sheets, row.sheets, plan.summary.status, seconds)
      total += plan.summary.sheets
      bestKnown += Number(row.sheets)
    }
    printRow('Total', total, bestKnown, `${((100 * (total - bestKnown)) / bestKnown).toFixed(2)}% above`, '')
  }
}
