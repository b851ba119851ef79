import { readdir } from 'node:fs/promises'
import { basename, dirname, join, resolve } from 'node:path'
import { type Command, Option } from 'commander'
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions, isSheetFileName } from '../formats/export-options'
import { refuseToOverwrite } from '../main/files/write-exports'
import {
  DXF_VERSIONS,
  type DxfVersion,
  OUTPUT_UNITS,
  type OutputUnits,
  type PostName,
  POSTS
} from '../model/cutting-profile'
import { InputError } from '../model/input-error'
import { listOf } from './arguments'

export interface ExportFlags {
  readonly export: ExportFormat[]
  readonly post?: PostName
  readonly postUnits?: OutputUnits
  readonly dxfVersion?: DxfVersion
}

export function addExportOptions(command: Command): Command {
  const formats = new Option('--export <formats>', `any of ${EXPORT_FORMATS.join(',')}`)
  return command
    .addOption(formats.argParser(listOf(EXPORT_FORMATS)).default(['dxf', 'svg'], 'dxf,svg'))
    .addOption(new Option('--post <name>', "the G-code's dialect (default: the machine's)").choices(POSTS))
    .addOption(new Option('--post-units <unit>', "the G-code's units (default: the machine's)").choices(OUTPUT_UNITS))
    .addOption(new Option('--dxf-version <name>', "of exported DXF (default: the machine's)").choices(DXF_VERSIONS))
}

export function exportOptionsOf(flags: ExportFlags): ExportOptions {
  return { formats: flags.export, post: flags.post, units: flags.postUnits, dxfVersion: flags.dxfVersion }
}

/** Asked before the search, so that neither its time nor an input is lost. */
export async function checkExportFolder(folder: string, inputs: readonly string[], flags: ExportFlags): Promise<void> {
  for (const input of inputs.map((path) => resolve(path))) {
    const read = input === resolve(folder) ? (await readdir(input)).map((name) => join(input, name)) : [input]
    const doomed = read.find((path) => dirname(path) === resolve(folder) && isSheetFileName(basename(path)))
    if (doomed)
      throw new InputError(doomed, undefined, 'the exports would replace this input; choose another folder for --out')
  }
  const tables = flags.export.includes('csv') ? ['parts.csv', 'sheets.csv'] : []
  await refuseToOverwrite(folder, [...tables, ...(flags.export.includes('pdf') ? ['report.pdf'] : [])])
}
