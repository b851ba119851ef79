import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Machine, machineSchema } from '../../model/machine'
import { packageFile } from '../package-files'

/** What a new library starts with. */
export function defaultMachines(): Machine[] {
  const folder = packageFile('resources', 'machines')
  const files = readdirSync(folder).filter((file) => file.endsWith('.json'))
  return files.sort().map((file) => machineSchema.parse(JSON.parse(readFileSync(join(folder, file), 'utf8'))))
}
