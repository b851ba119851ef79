import { decodeText } from '../../formats/text'
import { InputError, messageOf } from '../../model/input-error'
import { type Machine, machineSchema } from '../../model/machine'
import { isRecord, parseWith } from '../../model/parse'
import { unknownFields } from '../../model/unknown-fields'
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
  const given = isRecord(value) && 'machine' in value ? value.machine : value
  const machine = parseWith(machineSchema, given, path)
  const [unknown] = unknownFields(machineSchema, given)
  if (unknown)
    throw new InputError(path, unknown.place, `a machine has no such field. The nearest is "${unknown.nearest}"`)
  return machine
}
