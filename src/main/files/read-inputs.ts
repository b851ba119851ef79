import { resolve } from 'node:path'
import type { DxfReading } from '../../formats/dxf/reading'
import { factsInName } from '../../formats/file-name-facts'
import { partsOfReading, takeId } from '../../formats/imported-parts'
import { type JobFile, readJobFile } from '../../formats/job-file'
import { decodeText, decodeUnicode } from '../../formats/text'
import { InputError } from '../../model/input-error'
import type { Kit } from '../../model/job'
import type { Part } from '../../model/part'
import { collectFiles, type FilesByKind, type Notes, notingRefusal } from './collect-files'
import { DiskSpelling } from './disk-spelling'
import { type DxfFile, importDxfFilesSoonest } from './import-files'
import type { InputOptions } from './input-options'
import type { ListSettings } from './list-settings'
import { noteReading, noteUnusedNames } from './reading-notes'

/** All that a list of paths holds. A refusal is noted and never stops the reading of the rest. */
export interface Inputs extends Notes {
  saved?: JobFile
  /** From DXF files and order lists. Their ids differ from those of the saved job. */
  readonly parts: Part[]
  readonly kits: Kit[]
  /** The path of every file that was read, with the drawings that order lists name. */
  readonly files: string[]
  /** Of the DXF files that no order list names, with the parts that each gave. */
  readonly drawn: { readonly reading: DxfReading; readonly parts: readonly Part[] }[]
}

export async function readInputs(
  paths: readonly string[],
  options: InputOptions,
  quantity = 1,
  lists: ListSettings = {}
): Promise<Inputs> {
  const inputs: Inputs = { parts: [], kits: [], files: [], drawn: [], warnings: [], healed: [], refused: [] }
  const files = await collectFiles(paths, options, inputs)
  for (const { name, bytes } of files.job) {
    await notingRefusal(inputs, () => {
      if (inputs.saved) throw new InputError(name, undefined, 'only one saved job or instance can be given at a time')
      const unicode = decodeUnicode(bytes)
      inputs.saved = readJobFile(unicode ?? decodeText(bytes), name, (warning) => inputs.warnings.push(warning))
      if (unicode === undefined) inputs.warnings.push(`${name}: The file is not valid Unicode, so check its names`)
    })
  }
  const takenIds = new Set(inputs.saved?.job.parts.map((part) => part.id))
  const listed = await addOrders(inputs, files, takenIds, lists)
  for (const { name } of Object.values(files).flat()) inputs.files.push(name)
  for (const path of listed) inputs.files.push(path)
  for (const reading of await importDxfFilesSoonest(await unlisted(files.dxf, listed))) {
    noteReading(inputs, reading)
    if (reading.problem) inputs.refused.push(reading.problem.message)
    const { quantity: each = 1, ...madeOf } = options.fromNames ? factsInName(reading.file) : {}
    const parts = partsOfReading(reading, takenIds, quantity * each).map((part) => ({ ...madeOf, ...part }))
    inputs.drawn.push({ reading, parts })
    for (const part of parts) inputs.parts.push(part)
  }
  if (!options.fromNames)
    noteUnusedNames(
      inputs,
      inputs.drawn.flatMap(({ reading }) => (reading.problem ? [] : reading.file))
    )
  return inputs
}

async function unlisted(drawings: readonly DxfFile[], listed: ReadonlySet<string>): Promise<DxfFile[]> {
  const spelling = new DiskSpelling()
  const taken = new Set(await Promise.all([...listed].map((path) => spelling.of(path))))
  const paths = await Promise.all(drawings.map(({ name }) => spelling.of(name)))
  return drawings.filter((_, index) => !taken.has(paths[index]))
}

/** Returns the full paths of the DXF files that the lists name. */
async function addOrders(
  inputs: Inputs,
  files: FilesByKind,
  takenIds: Set<string>,
  lists: ListSettings
): Promise<Set<string>> {
  const { machine, units } = inputs.saved?.job ?? {}
  const settings = { ...lists, machineProfile: lists.machineProfile ?? machine, shopUnits: lists.shopUnits ?? units }
  const listed = new Set<string>()
  const kitIds = new Set(inputs.saved?.job.kits.map((kit) => kit.id))
  const drawings = files.dxf.map(({ name }) => name)
  for (const file of files.order) {
    const { loadOrder } = await import('./load-order')
    await notingRefusal(inputs, async () => {
      const { parts, kits, problems, warnings, readings } = await loadOrder(file, drawings, takenIds, settings)
      for (const part of parts) inputs.parts.push(part)
      for (const kit of kits) inputs.kits.push({ ...kit, id: takeId(kit.id, kitIds) })
      for (const { message } of problems) inputs.refused.push(message)
      for (const warning of warnings) inputs.warnings.push(`${file.name}: ${warning}`)
      for (const reading of readings) {
        listed.add(resolve(reading.file))
        noteReading(inputs, reading)
      }
    })
  }
  return listed
}
