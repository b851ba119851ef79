/** Rows that name a part of the library. */
import { batchKey } from '../../model/batches'
import type { Part, Side } from '../../model/part'
import { isDrawingName } from '../file-kind'
import type { OrderLine } from '../imported-parts'
import { quoted } from '../phrases'
import type { OrderRow } from './row'
import { BadValue } from './values'

/** A row that gives a file's extension means that file, and not whatever revision the library holds. */
export function libraryNamesOf({ libraryPart, file, drawingNames }: OrderRow): readonly string[] {
  if (libraryPart !== undefined) return [libraryPart]
  return file === undefined || isDrawingName(file) ? [] : drawingNames
}

/** The row's material and thickness choose among parts of one name. */
export function libraryPartFor(row: OrderRow, parts: readonly Part[]): Part | undefined {
  const { material, thickness } = row.line
  const agrees = (part: Part): boolean =>
    batchKey(part) === batchKey({ material: material ?? part.material, thickness: thickness ?? part.thickness })
  for (const name of libraryNamesOf(row)) {
    const named = parts.filter((part) => part.name.trim().toLowerCase() === name.toLowerCase())
    const chosen = named.length > 1 ? named.filter(agrees) : named
    if (chosen.length === 1) return chosen[0]
    if (named.length > 1) {
      throw new BadValue(
        `the library has ${named.length} parts ${quoted(name)}; give the material and thickness of one`
      )
    }
  }
  return undefined
}

/** The part's own settings, wherever the row gives none. */
export function lineOver(part: Part, line: OrderLine): OrderLine {
  const given = Object.entries(line).filter(([, value]) => value !== undefined)
  return {
    ...part,
    ...Object.fromEntries(given),
    margins: { ...part.margins, ...line.margins },
    tools: { ...part.tools, ...line.tools }
  }
}

/** The part's settings as they hold for its opposite hand, which is no longer the library's part. */
export function forOppositeHand(part: Part): Part {
  const across: Readonly<Record<string, string>> = { left: 'right', right: 'left' }
  const swapped = <Value>(sides: Partial<Record<Side, Value>>): Partial<Record<Side, Value>> =>
    Object.fromEntries(Object.entries(sides).map(([side, value]) => [across[side] ?? side, value]))
  return {
    ...part,
    margins: swapped(part.margins),
    tools: swapped(part.tools),
    tooling: part.tooling?.filter(({ at }) => !at),
    libraryId: undefined,
    revision: undefined
  }
}
