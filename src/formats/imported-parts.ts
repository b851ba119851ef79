import { type Drawing, type Part, type PartInput, partSchema } from '../model/part'
import type { DxfReading } from './dxf/reading'

const UNDRAWN = { outline: true, holes: true, marks: true } as const
const orderLineSchema = partSchema.omit(UNDRAWN)

/** What an order says about a part, beside its drawing. */
export type OrderLine = Omit<PartInput, keyof typeof UNDRAWN | 'id' | 'name'>

/** `quantity` is that of the whole file: a part drawn three times gets three times as many copies. */
export function partsOfReading(reading: DxfReading, takenIds: Set<string>, quantity = 1): Part[] {
  return reading.parts.map(({ drawing, copies, thickness }) =>
    newPart(drawing, { quantity: quantity * copies.length, ...(thickness && { thickness }) }, takenIds)
  )
}

/** Adds the part's id to `takenIds`. */
export function newPart(drawing: Drawing, line: OrderLine, takenIds: Set<string>): Part {
  return { ...orderLineSchema.parse({ ...line, id: takeId(drawing.name, takenIds), name: drawing.name }), ...drawing }
}

/** The name itself, numbered if it is taken. */
export function takeId(name: string, takenIds: Set<string>): string {
  const stem = name.trim() || 'part'
  let id = stem
  for (let number = 2; takenIds.has(id); number++) id = `${stem} (${number})`
  takenIds.add(id)
  return id
}
