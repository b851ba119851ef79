import { join } from 'node:path'
import { runNest } from '../run-nest'
import { printRow, readInstances, type Suite } from '../suite'

export const suite: Suite = {
  description: 'sheets used on the Nest-MB instances, beside Martinez-Sykora et al. (2017)',
  run(options) {
    const folder = join(options.data, 'bins')
    printRow('Instance', 'Sheets', 'Published', 'Unplaced')
    const results = readInstances(join(folder, 'published.csv'), options).map(({ instance, sheets }) => {
      const run = { time: options.time ?? 10, method: options.method }
      const { plan } = runNest(join(folder, `${instance}.json`), run, options)
      const figures = [plan.summary.sheets, Number(sheets), plan.unplaced.length]
      printRow(instance, ...figures)
      return { instance, figures }
    })
    for (const angles of ['given', 'free']) {
      const rows = results.filter(({ instance }) => instance.endsWith(`-${angles}`))
      const total = (column: number): number => rows.reduce((sum, { figures }) => sum + figures[column], 0)
      printRow(`All with ${angles} angles`, total(0), total(1), total(2))
    }
  }
}
