/** The options and the reading of inputs that the commands which search have in common. */
import { type Command, Option } from 'commander'
import { type JobSettings, type LoadedJob, loadJob } from '../main/files/load-job'
import { PROCESSES } from '../model/machine'
import { refuseFlawedContours } from '../model/verify/contours'
import { DEFAULT_METHOD } from '../solver/registry'
import { DEFAULT_SECONDS } from '../solver/solve'
import {
  nonNegativeLength,
  positiveLength,
  positiveNumber,
  positiveWholeNumber,
  type SheetSize,
  rotations,
  sheetSizes,
  thicknessText,
  wholeNumber
} from './arguments'
import { addImportOptions } from './import-options'
import { addListOptions } from './list-options'
import { shopLibrary } from './shop'
import { say } from './terminal'

export interface SearchOptions {
  readonly time: number
  readonly threads?: number
  readonly seed: number
  readonly method: string
}

export interface JobOptions extends Omit<JobSettings, 'sheets'> {
  readonly sheet?: SheetSize[]
}

export function addSearchOptions(command: Command, methods: readonly { readonly name: string }[]): Command {
  const names = [...new Set(methods.map((method) => method.name))]
  return command
    .option('--time <seconds>', 'wall-clock limit from the start of the process', positiveNumber, DEFAULT_SECONDS)
    .option('--threads <n>', 'search threads (default: all cores)', positiveWholeNumber)
    .option('--seed <n>', 'seed of the search', wholeNumber, 1)
    .addOption(new Option('--method <name>', 'search method').choices(names).default(DEFAULT_METHOD))
}

/** Adds the input argument too. */
export function addJobOptions(command: Command): Command {
  command
    .argument(
      '<input...>',
      'drawings (DXF, DWG, SVG, STEP) or folders, an order list, a saved job or a benchmark instance'
    )
    .addOption(new Option('--process <kind>', 'the machine, for drawings and order lists').choices(PROCESSES))
    .option('--sheet <WxH>', 'a sheet size in mm, or as in 96x48in; may repeat', sheetSizes)
    .addOption(
      new Option('--coil <height>', 'a coil of this height in mm').argParser(positiveLength).conflicts('sheet')
    )
    .option('--quantity <n>', 'copies of each DXF part', positiveWholeNumber)
    .option('--spacing <mm>', 'gap between parts', nonNegativeLength)
    .option('--common-lines', 'let straight edges lie one kerf apart and share a cut')
    .option('--edge <mm>', "gap to the sheet's edge", nonNegativeLength)
    .option('--kerf <mm>', 'width of the cut', nonNegativeLength)
    .option('--material <name>', 'of the parts that name none')
    .option('--thickness <mm>', 'of the parts that have none; also as in 1/8in or 16ga', thicknessText)
    .option('--rotations <angles>', 'the angles at which every part may lie, as in 0,180, or free', rotations)
    .option('--max-layouts <n>', 'on a laser, the most distinct layouts of one material', positiveWholeNumber)
    .option('--skip-refused', 'nest the rest when a file or an order row is refused')
  return addListOptions(addImportOptions(command))
}

/** The warnings are said as well as returned. */
export async function loadJobOf(inputs: readonly string[], options: JobOptions): Promise<LoadedJob> {
  const loaded = await loadJob(inputs, { ...options, sheets: options.sheet, shop: shopLibrary() })
  loaded.warnings.forEach(say)
  refuseFlawedContours(loaded.job, inputs[0])
  return loaded
}
