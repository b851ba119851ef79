import { type Command, Option } from 'commander'
import { EXPORT_FORMATS, type ExportFormat, type ExportOptions } from '../formats/export-options'
import {
  DXF_VERSIONS,
  type DxfVersion,
  FILE_NAMINGS,
  type FileNaming,
  LINE_ENDS,
  type LineEnds,
  OUTPUT_UNITS,
  type OutputUnits,
  type PostName,
  POSTS
} from '../model/cutting-profile'
import { PUNCH_POSTS, type PunchPost } from '../model/press'
import { listOf } from './arguments'

export interface ExportFlags {
  readonly export: ExportFormat[]
  readonly post?: PostName | PunchPost
  readonly postUnits?: OutputUnits
  readonly dxfVersion?: DxfVersion
  readonly lineEnds?: LineEnds
  readonly fileNames?: FileNaming
}

export function addExportOptions(command: Command): Command {
  const formats = new Option('--export <formats>', `any of ${EXPORT_FORMATS.join(',')}`)
  return command
    .addOption(formats.argParser(listOf(EXPORT_FORMATS)).default(['dxf', 'svg'], 'dxf,svg'))
    .addOption(
      new Option('--post <name>', "the G-code's dialect (default: the machine's)").choices([...POSTS, ...PUNCH_POSTS])
    )
    .addOption(new Option('--post-units <unit>', "the G-code's units (default: the machine's)").choices(OUTPUT_UNITS))
    .addOption(new Option('--dxf-version <name>', "of exported DXF (default: the machine's)").choices(DXF_VERSIONS))
    .addOption(new Option('--line-ends <kind>', "of programs and DXF (default: the machine's)").choices(LINE_ENDS))
    .addOption(
      new Option('--file-names <after>', "sheet-01, or after the job (default: the machine's)").choices(FILE_NAMINGS)
    )
}

export function exportOptionsOf(flags: ExportFlags): ExportOptions {
  const { post, dxfVersion, lineEnds, fileNames } = flags
  return { formats: flags.export, post, units: flags.postUnits, dxfVersion, lineEnds, fileNames }
}
