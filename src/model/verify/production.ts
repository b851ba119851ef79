import type { Layout } from '../plan'
import { copiesOnSheet, releasedCount } from '../production'
import { type Fault, onSheet } from './fault'

/** The record of production must be one that the layouts can have given rise to. */
export function productionFaults(layouts: readonly Layout[]): Fault[] {
  return layouts.flatMap((layout, sheet) => {
    const message = layout.released && objection(layout)
    return message ? onSheet(sheet, { rule: 'reference', message }) : []
  })
}

function objection(layout: Layout): string | undefined {
  if (releasedCount(layout) > layout.repeat) return 'more of its sheets are released than it has'
  const copies = copiesOnSheet(layout)
  for (const { cutAt, scrapped = [] } of layout.released ?? []) {
    if (scrapped.length > 0 && cutAt === undefined) return 'parts are scrapped on a sheet that is not cut'
    const left = new Map(copies)
    for (const { part, quantity } of scrapped) {
      const good = (left.get(part) ?? 0) - quantity
      if (good < 0) return `more copies of "${part}" are scrapped than the sheet holds`
      left.set(part, good)
    }
  }
  return undefined
}
