import { join } from 'node:path'
import { loadJob } from '../../src/main/files/load-job'
import { Catalogue } from '../../src/model/catalogue'
import { Board } from '../../src/solver/exact/dots/board'
import { Mesh } from '../../src/solver/exact/dots/meshes'
import { stripProblemOn } from '../../src/solver/exact/strip-problem'
import { MESHES } from '../../src/solver/method'
import { runExact } from '../run-exact'
import { printRow, type Suite } from '../suite'

/** Cherri et al. (2016): the board's length from table 1, and each mesh's length and seconds from table 5. */
const PUBLISHED = [
  { name: 'blaz1', board: 34, regular: '29 in 3600 s', piece: '28, proved in 16 s', nfp: '28 in 3600 s' },
  { name: 'shapes1', board: 70, regular: '70 in 3600 s', piece: '65, proved in 1919 s', nfp: '60 in 3600 s' },
  { name: 'fu', board: 39, regular: 'none', piece: '34, proved in 599 s', nfp: 'none' },
  { name: 'jakobs1', board: 15, regular: '15 in 3600 s', piece: '12 in 3600 s', nfp: 'none' }
]

export const suite: Suite = {
  description: "the three meshes, beside Cherri's table 5; variables are counted on the paper's board length",
  async run(options) {
    printRow('Instance', 'Mesh', 'Variables', 'Length', 'Bound', 'Status', 'Found, s', 'Ended, s', 'Paper')
    for (const published of PUBLISHED.filter(({ name }) => options.only?.test(name) ?? true)) {
      const instance = join(options.data, 'strip', `${published.name}.json`)
      const { job } = await loadJob([instance])
      const strip = stripProblemOn(new Catalogue(job), job.stock[0])
      for (const mesh of MESHES) {
        const choice = { mesh, step: mesh === 'regular' ? 1 : undefined }
        const variables = new Board(strip, new Mesh(strip, choice), published.board).spots.length
        const run = await runExact(
          instance,
          { method: 'dotted-board', ...choice, seconds: options.time ?? 15 },
          options
        )
        printRow(
          published.name,
          mesh,
          variables,
          run.length,
          run.lowerBound ?? '',
          run.status,
          run.foundAfter,
          run.seconds,
          published[mesh]
        )
      }
    }
  }
}
