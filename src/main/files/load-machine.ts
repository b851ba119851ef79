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
  const given = isRecord(value) && 'machine' in value ? value.machine : value
  const machine = parseWith(machineSchema, given, path)
  const [unknown] = droppedFields(given, machine)
  if (unknown) throw new InputError(path, unknown, 'a machine has no such field')
  return machine
}

/** Every field has a default, so a misspelt one would otherwise pass unseen. */
function droppedFields(given: unknown, kept: unknown): string[] {
  if (typeof given !== 'object' || typeof kept !== 'object' || given === null || kept === null) return []
  const known = new Map(Object.entries(kept))
  return Object.entries(given).flatMap(([field, value]) =>
    known.has(field) ? droppedFields(value, known.get(field)).map((inner) => `${field}.${inner}`) : [field]
  )
}
