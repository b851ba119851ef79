import { rowGapsOf } from '../../model/cutting-rows'
import { byId, type Job } from '../../model/job'

/** Names, paperwork, and how the machine works a finished layout do not change where parts may lie. */
const NOT_NESTED = new Set([
  ...['name', 'units', 'materials', 'warnings', 'order', 'quote'],
  ...['libraryId', 'revision', 'demandId', 'replacedBy'],
  ...['cutting', 'offcuts']
])

function alike(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const keys = new Set([...Object.keys(a), ...Object.keys(b)])
  return [...keys].every((key) => NOT_NESTED.has(key) || alike(Reflect.get(a, key), Reflect.get(b, key)))
}

/** Whether a plan for one job is as good a plan for the other, proofs included. Quick, because an edit shares all that it leaves alone. */
export function nestsAlike(a: Job, b: Job): boolean {
  return alike(a, b) && alike(rowGapsOf(a), rowGapsOf(b))
}

/** The ids of the parts whose drawing or rules differ from those that they had `before`. */
export function changedParts(before: Job, job: Job): Set<string> {
  const earlier = byId(before.parts)
  const uncounted = { quantity: 0, optionalQuantity: 0 }
  const changed = job.parts.filter(
    (part) => !alike({ ...part, ...uncounted }, { ...earlier.get(part.id), ...uncounted })
  )
  return new Set(changed.map(({ id }) => id))
}
