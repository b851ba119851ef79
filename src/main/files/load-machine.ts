import { decodeText } from '../../formats/text'
import { InputError, messageOf } from '../../model/input-error'
import { type Machine, machineSchema } from '../../model/machine'
import { isRecord, parseWith } from '../../model/parse'
import { readBytes } from './disk'

/** A file like those in `resources/machines`, or a saved job whose machine is wanted. */
export async function loadMachine(path: string): Promise<Machine> {
  const text = decodeText(await readBytes(path))
  let value: unknown
  try {
    value = JSON.parse(text)
  } catch (error) {
    throw new InputError(path, undefined, `not valid JSON (${messageOf(error)})`)
  }
  const machine = isRecord(value) && 'machine' in value ? value.machine : value
  // Every field has a default, so a misspelt one would otherwise pass unseen.
  const unknown = isRecord(machine) && Object.keys(machine).find((field) => !(field in machineSchema.shape))
  if (unknown) throw new InputError(path, unknown, 'a machine has no such field')
  return parseWith(machineSchema, machine, path)
}
