import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { readPlanFile } from '../../src/formats/job-file'
import { runNest } from '../run-nest'
import { printRow, type Suite } from '../suite'

const PLANTED = '.plan.json'

export const suite: Suite = {
  description: 'punch jobs with kits at 10 s, beside the plans that they were generated from',
  run(options) {
    const folder = join(options.data, 'kits')
    const names = readdirSync(folder)
      .filter((file) => file.endsWith(PLANTED) && (options.only?.test(file) ?? true))
      .map((file) => file.slice(0, -PLANTED.length))
    printRow('Job', 'Planted sheets', 'Sheets by seed', 'Longest run, s')
    for (const name of names) {
      const path = join(folder, name + PLANTED)
      const planted = readPlanFile(readFileSync(path, 'utf8'), path).sheets.reduce((sum, { repeat }) => sum + repeat, 0)
      const runs = Array.from({ length: options.seeds ?? 3 }, (_, at) =>
        runNest(
          join(folder, `${name}.json`),
          { time: options.time ?? 10, seed: at + 1, method: options.method },
          options
        )
      )
      const sheets = runs.map(({ plan }) => (plan.unplaced.length > 0 ? 'incomplete' : plan.summary.sheets))
      printRow(name, planted, sheets.join(', '), Math.max(...runs.map(({ seconds }) => seconds)))
    }
  }
}
