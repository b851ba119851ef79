/** `npm run bench -- [--data DIR] [SUITE...]`. Every file in `suites/` exports one suite under its own name. */
import { readdirSync } from 'node:fs'
import { availableParallelism, cpus, tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { Command } from 'commander'
import { positiveNumber, positiveWholeNumber } from '../src/cli/arguments'
import type { BenchOptions, Suite } from './suite'

const names = readdirSync(join(import.meta.dirname, 'suites')).map((file) => file.replace(/\.ts$/, ''))

const program = new Command('bench')
  .argument('[suite...]', `any of ${names.join(', ')}; by default strips, or without --data generated`)
  .option('--data <dir>', 'the folder of public instances, laid out as in docs/benchmarks.md', (path: string) =>
    resolve(path)
  )
  .option('--out <dir>', 'where the plans are kept', join(tmpdir(), 'nestwright-bench'))
  .option('--judge <program>', 'an outside checker, run as PROGRAM INSTANCE PLAN on every plan')
  .option('--time <seconds>', "in place of the suite's own limit", positiveNumber)
  .option('--seeds <n>', "in place of the suite's own number of seeds", positiveWholeNumber)
  .option('--threads <n>', 'search threads', positiveWholeNumber, 2)
  .option('--method <name>', "in place of the suite's own method")
  .option('--only <pattern>', 'only instances whose name matches', (pattern: string) => new RegExp(pattern))
  .parse()

const given = program.opts<Omit<BenchOptions, 'data'> & { data?: string }>()
const options: BenchOptions = {
  ...given,
  get data() {
    return given.data ?? program.error('error: this needs --data DIR; docs/benchmarks.md says where the instances are')
  }
}
const chosen = program.args.length > 0 ? program.args : [given.data ? 'strips' : 'generated']

console.log(`${cpus()[0].model}, ${availableParallelism()} cores, Node ${process.version}`)
for (const name of chosen) {
  if (!names.includes(name)) program.error(`error: there is no suite "${name}"; choose from ${names.join(', ')}`)
  const { suite } = (await import(`./suites/${name}.ts`)) as { suite: Suite }
  console.log(`\n${name}: ${suite.description}`)
  await suite.run(options)
}
