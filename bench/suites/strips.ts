import { join } from 'node:path'
import { runNest } from '../run-nest'
import { type BenchOptions, mean, printRow, readInstances, type Suite } from '../suite'

const CLASSICS = 'albano blaz1 dagli fu jakobs1 jakobs2 mao marques shapes0 shapes1 shirts swim trousers'.split(' ')

export const suite: Suite = {
  description: 'density in percent on the 13 classic strips, beside sparrow',
  run: (options) => compareWithSparrow(options, options.time ?? 10, CLASSICS)
}

export function compareWithSparrow(options: BenchOptions, time: number, names: readonly string[]): void {
  const rows = readInstances(join(options.data, 'strip', 'sparrow.csv'), options).filter((row) =>
    names.includes(row.instance)
  )
  if (rows.length === 0) return console.log('None of its instances is there.')
  const seeds = Array.from({ length: options.seeds ?? 1 }, (_, index) => index + 1)
  const figure = (cell: string | undefined): number => (cell ? Number(cell) : NaN)
  printRow('Instance', `Nestwright, ${time} s`, `sparrow, ${time} s`, 'sparrow, 20 min', 'Record', 'By seed')
  const table = rows.map((row) => {
    const instance = join(options.data, 'strip', `${row.instance}.json`)
    const densities = seeds.map(
      (seed) => 100 * runNest(instance, { time, seed, method: options.method }, options).plan.summary.utilisation
    )
    const peer = row[`density_${time}s_mean`] ?? row[`density_${time}s`]
    const figures = [mean(densities), figure(peer), figure(row.published_mean_1200s), figure(row.record)]
    printRow(row.instance, ...figures, densities.map((density) => density.toFixed(2)).join(' '))
    return figures
  })
  printRow('Mean', ...table[0].map((_, column) => mean(table.map((figures) => figures[column]))), '')
}
