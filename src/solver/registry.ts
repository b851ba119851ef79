import type { Process } from '../model/machine'
import { EXACT_METHODS } from './exact/methods'
import { type Method, refusal } from './method'
import { PUNCH_METHODS } from './punch/methods'
import { FILL_GAPS, SHAPE_METHODS } from './shape/methods'

/** Entries load their code when they run, so that listing them is cheap. */
export const METHODS: readonly Method[] = [...PUNCH_METHODS, ...SHAPE_METHODS, ...EXACT_METHODS, FILL_GAPS]

export const DEFAULT_METHOD = 'auto'

export function methodsFor(process: Process): Method[] {
  return METHODS.filter((method) => method.process === process)
}

export function findMethod(process: Process, name: string): Method {
  const methods = methodsFor(process)
  const method = methods.find((candidate) => candidate.name === name)
  if (method) return method
  const names = methods.map((candidate) => candidate.name).join(', ')
  throw refusal(`a ${process} job has no method "${name}"; choose from ${names}`)
}
