import { resolve } from 'node:path'
import { stemOf } from '../../formats/file-names'
import { defaultJob } from '../../formats/job-defaults'
import type { JobFile } from '../../formats/job-file'
import { InputError } from '../../model/input-error'
import { partLabel } from '../../model/job'
import { parseJob } from '../../model/parse'
import type { Part } from '../../model/part'
import { releasedPart } from '../../model/production'
import { squaredUp, squaringNote } from '../../model/squaring'
import { inputOptionsOf } from './input-options'
import { type JobSettings, withSettings } from './job-settings'
import { defaultSheetWarnings, withMadeOf } from './made-of-settings'
import { type Inputs, readInputs } from './read-inputs'

export type { JobSettings }

export interface LoadedJob extends JobFile {
  /** Everything to tell the user, the refusals included. */
  readonly warnings: readonly string[]
  /** The files and rows that were left out. Empty unless `skipRefused` is set. */
  readonly refused: readonly string[]
  /** The path of every file that was read. */
  readonly files: readonly string[]
}

const OVERRIDES = [
  'process',
  'sheets',
  'coil',
  'spacing',
  'commonLines',
  'edge',
  'kerf',
  'maxLayouts',
  'rotations',
  'material',
  'thickness',
  'shopUnits',
  'machineProfile'
] as const
const MAX_REFUSALS_SHOWN = 50

/**
 * Makes one job of DXF files, folders, order lists and at most one saved job or benchmark instance. Every input is
 * read before any is refused, so that one run names all that must be mended.
 */
export async function loadJob(paths: readonly string[], settings: JobSettings = {}): Promise<LoadedJob> {
  const { quantity } = settings
  const inputs = await readInputs(paths, inputOptionsOf(settings), quantity, settings)
  const { saved, parts, kits, refused, files } = inputs
  if (refused.length > 0 && (!settings.skipRefused || (!saved && parts.length === 0))) throw refusalOf(inputs)
  const warnings = [...inputs.healed, ...inputs.warnings, ...refused.map((message) => `Left out: ${message}`)]
  if (quantity !== undefined && inputs.drawn.length === 0) {
    warnings.push('--quantity has no effect, because order lists and saved jobs have their own quantities')
  }
  const overridden = OVERRIDES.some((setting) => settings[setting] !== undefined)
  if (saved && parts.length === 0 && !overridden) return { ...saved, warnings, refused, files }

  const base =
    saved?.job ?? parseJob({ ...defaultJob(settings.process, settings.shopUnits), name: stemOf(resolve(paths[0])) })
  const { rotations } = settings
  const withRotations = (part: Part): Part => (rotations ? { ...part, rotations } : part)
  const added = parts.map(withRotations).map(squaredUp)
  for (const part of added) if (part.squaredBy) warnings.push(`Part ${partLabel(part)} ${squaringNote(part)}`)
  const whole = { ...base, parts: [...base.parts.map(withRotations), ...added], kits: [...base.kits, ...kits] }
  const shop = parts.length > 0 || settings.material ? await settings.shop?.() : undefined
  const madeOf = withMadeOf(whole, settings, shop?.materials ?? [], warnings)
  const job = parseJob(withSettings(madeOf, settings, !saved, warnings), paths[0])
  warnings.push(...defaultSheetWarnings(job, settings.sheets ? [] : (shop?.stock ?? [])))
  if (saved?.plan) warnings.push(`${paths[0]}: The job has changed, so its saved plan and pinned parts are not used`)
  return { job, plan: saved?.plan && releasedPart(saved.plan), warnings, refused, files }
}

/** With the warnings about the same files, which often explain them: wrong units widen every gap. */
export function refusalOf({ refused, warnings }: Pick<Inputs, 'refused' | 'warnings'>): InputError {
  const shown = refused.slice(0, MAX_REFUSALS_SHOWN)
  const related = warnings.filter((line) => shown.some((refusal) => refusal.includes(line.split(': ')[0])))
  const more = refused.length > shown.length ? [`and ${refused.length - shown.length} more`] : []
  return new InputError(undefined, undefined, [...shown, ...more, ...related.slice(0, MAX_REFUSALS_SHOWN)].join('\n'))
}
