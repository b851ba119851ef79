/** A plan's sheets one by one, as the shop counts them, and changes to their record. */
import type { Layout, ReleasedSheet } from '../../model/plan'
import type { Release, ReleaseSheet } from '../host'

export type SheetState = 'planned' | 'released' | 'cut'

export interface Sheet {
  readonly id: string
  /** Into the plan's layouts. */
  readonly index: number
  readonly layout: Layout
  /** "3", or "3 (2 of 12)" for a sheet of a repeated layout. */
  readonly name: string
  readonly record: ReleasedSheet | undefined
  readonly state: SheetState
}

export function sheetsOf(layouts: readonly Layout[]): Sheet[] {
  return layouts.flatMap((layout, index) =>
    Array.from({ length: layout.repeat }, (_, copy): Sheet => {
      const record = layout.released?.[copy]
      const name = layout.repeat === 1 ? `${index + 1}` : `${index + 1} (${copy + 1} of ${layout.repeat})`
      const state = !record ? 'planned' : record.cutAt === undefined ? 'released' : 'cut'
      return { id: `${index} ${copy}`, index, layout, name, record, state }
    })
  )
}

/** A release of library version 1 lists no sheets, and took all of the plan's. */
export function withRelease(layouts: readonly Layout[], { id, sheets }: Release): Layout[] {
  const records = layouts.map(({ released = [] }) => [...released])
  const taken: readonly ReleaseSheet[] = sheets ?? sheetsOf(layouts).map(({ index }) => ({ layout: index }))
  taken.forEach(({ layout, cutAt, undone }, sheet) => {
    if (!undone && records[layout].length < layouts[layout].repeat) records[layout].push({ release: id, sheet, cutAt })
  })
  return layouts.map((layout, index) => (records[index].length > 0 ? { ...layout, released: records[index] } : layout))
}

/** `change` gives `undefined` for a sheet that leaves production. A layout that it leaves alone stays the same object. */
export function withRecords(
  layouts: readonly Layout[],
  change: (record: ReleasedSheet) => ReleasedSheet | undefined
): Layout[] {
  return layouts.map((layout) => {
    const { released: before = [], ...plain } = layout
    const changed = before.map(change)
    if (changed.every((record, index) => record === before[index])) return layout
    const released = changed.filter((record) => record !== undefined)
    return released.length > 0 ? { ...plain, released } : plain
  })
}

export function scrappedOn(record: ReleasedSheet | undefined, part: string): number {
  return record?.scrapped?.find((entry) => entry.part === part)?.quantity ?? 0
}

export function withScrap(record: ReleasedSheet, part: string, quantity: number): ReleasedSheet {
  const others = record.scrapped?.filter((entry) => entry.part !== part) ?? []
  const scrapped = quantity > 0 ? [...others, { part, quantity }] : others
  return { ...record, scrapped: scrapped.length > 0 ? scrapped : undefined }
}

/** The record as the library has it, which knows of what was undone or cut while this job was closed or unsaved. */
export function asInLibrary(record: ReleasedSheet, releases: ReadonlyMap<string, Release>): ReleasedSheet | undefined {
  const release = releases.get(record.release)
  const known: Omit<ReleaseSheet, 'layout'> | undefined = release?.undoneAt
    ? { undone: true }
    : release?.sheets?.[record.sheet]
  if (!known || record.cutAt !== undefined) return record
  if (known.undone) return undefined
  return known.cutAt === undefined ? record : { ...record, cutAt: known.cutAt }
}
