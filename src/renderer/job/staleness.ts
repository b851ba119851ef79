import type { Job } from '../../model/job'

/** Names, and how the machine works a finished layout, do not change where parts may lie. */
const NOT_NESTED = new Set(['name', 'cutting', 'libraryId'])

function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const keys = new Set([...Object.keys(a), ...Object.keys(b)])
  return [...keys].every((key) => NOT_NESTED.has(key) || alike(Reflect.get(a, key), Reflect.get(b, key)))
}

/** Whether a plan for one job is a plan for the other. Quick, because an edit shares all that it leaves alone. */
export function nestsAlike(a: Job, b: Job): boolean {
  return alike(a, b)
}
