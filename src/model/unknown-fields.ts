/** Most fields have defaults, so a misspelt one would pass unseen and its value be lost. */
import { distance } from 'fastest-levenshtein'
import { z } from 'zod'

export interface UnknownField {
  /** Of its first occurrence, as in `parts[0].qty`. */
  readonly place: string
  /** The known field that it most resembles, of those that may stand there. */
  readonly nearest: string
  /** How many entries of the same lists have it. */
  readonly count: number
}

/** Editors add this to find a file's JSON Schema. */
const SCHEMA_LINK = '$schema'

export function unknownFields(schema: z.ZodType, value: unknown): UnknownField[] {
  const found = new Map<string, UnknownField>()
  const path: (string | number)[] = []

  const note = (known: readonly string[]): void => {
    const key = JSON.stringify(path.filter((step) => typeof step === 'string'))
    const first = found.get(key) ?? { place: placeOf(path), nearest: nearestName(String(path.at(-1)), known), count: 0 }
    found.set(key, { ...first, count: first.count + 1 })
  }
  const walk = (outer: z.core.$ZodType, given: unknown): void => {
    if (typeof given !== 'object' || given === null) return
    const inner = schemaFor(outer, given)
    if (inner instanceof z.ZodArray && Array.isArray(given)) {
      given.forEach((entry, index) => within(index, () => walk(inner.element, entry)))
    } else if (inner instanceof z.ZodObject) {
      const { shape } = inner
      for (const [field, entry] of Object.entries(given)) {
        if (Object.hasOwn(shape, field)) within(field, () => walk(shape[field], entry))
        else if (field !== SCHEMA_LINK && entry !== undefined) within(field, () => note(Object.keys(shape)))
      }
    }
  }
  const within = (step: string | number, work: () => void): void => {
    path.push(step)
    work()
    path.pop()
  }
  walk(schema, value)
  return [...found.values()]
}

export function unknownFieldWarning({ place, nearest, count }: UnknownField): string {
  const others = count > 1 ? ` here and in ${count - 1} more` : ''
  return `${place}: this field is unknown and was ignored${others}. The nearest known field is "${nearest}"`
}

/** A field's path as it is written in code. */
export function placeOf(path: readonly PropertyKey[]): string {
  return path
    .map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`))
    .join('')
    .replace(/^\./, '')
}

/** Without its wrappers, and of a union the member that takes the value. */
function schemaFor(schema: z.core.$ZodType, value: unknown): z.core.$ZodType | undefined {
  const { def } = schema._zod
  if ('innerType' in def) return schemaFor(def.innerType as z.core.$ZodType, value)
  if (!(schema instanceof z.ZodUnion)) return schema
  const member = schema.options.find((option) => z.safeParse(option, value).success)
  return member && schemaFor(member, value)
}

/** By edit distance, except that an abbreviation, such as `qty`, goes to a name that holds its letters in order. */
function nearestName(given: string, known: readonly string[]): string {
  const typed = given.toLowerCase()
  const score = (name: string): number => {
    const edits = distance(typed, name.toLowerCase())
    const abbreviates = typed[0] === name[0] && edits === name.length - typed.length
    return edits / Math.max(typed.length, name.length) / (abbreviates ? 2 : 1)
  }
  return known.reduce((best, name) => (score(name) < score(best) ? name : best))
}
