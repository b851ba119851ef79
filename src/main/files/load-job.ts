import { type JobFile, readJobFile } from '../../formats/job-file'
import type { Process } from '../../model/machine'
import { readBytes } from './disk'

export const UNITS = ['mm', 'in', 'cm', 'm'] as const

/** What the command line says about a job, beside its files. */
export interface JobSettings {
  readonly process?: Process
  readonly sheets?: readonly { readonly width: number; readonly height: number }[]
  readonly coil?: number
  readonly quantity?: number
  readonly spacing?: number
  readonly edge?: number
  readonly kerf?: number
  readonly units?: (typeof UNITS)[number]
}

export interface LoadedJob extends JobFile {
  readonly warnings: readonly string[]
}

export async function loadJob(paths: readonly string[], _settings: JobSettings = {}): Promise<LoadedJob> {
  return { ...readJobFile(new TextDecoder().decode(await readBytes(paths[0])), paths[0]), warnings: [] }
}
