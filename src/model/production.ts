/** Which sheets of a plan have been released or cut, and what follows for the rest of the job. */
import { batchKey } from './batches'
import type { Job } from './job'
import { kitsAfter } from './kits/dealer'
import type { Layout, Plan, ReleasedSheet } from './plan'
import { type Stock, stockShape } from './stock'

export function releasedCount(layout: Layout): number {
  return layout.released?.length ?? 0
}

/** Whether every sheet of the layout is in production. */
export function isReleased(layout: Layout): boolean {
  return releasedCount(layout) >= layout.repeat
}

/** A layout whose sheets are all cut is history. It keeps its number, and no machine file is written for it again. */
export function isCut(layout: Layout): boolean {
  return isReleased(layout) && (layout.released ?? []).every((sheet) => sheet.cutAt !== undefined)
}

export function sameSheet(a: ReleasedSheet, b: ReleasedSheet): boolean {
  return a.release === b.release && a.sheet === b.sheet
}

/** Whether a layout for one stock can be cut from the other. */
export function sameMetal(a: Stock, b: Stock): boolean {
  const text = (stock: Stock): string => JSON.stringify([stock.kind, batchKey(stock), stockShape(stock, 1)])
  return text(a) === text(b)
}

function add(counts: Map<string, number>, id: string, count: number): void {
  counts.set(id, (counts.get(id) ?? 0) + count)
}

/** By part, on all the layout's sheets. */
export function scrappedCopies(layout: Layout): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { scrapped = [] } of layout.released ?? [])
    for (const { part, quantity } of scrapped) add(counts, part, quantity)
  return counts
}

/** The compulsory copies on one sheet of the layout, by part. */
export function copiesOnSheet(layout: Layout): Map<string, number> {
  const counts = new Map<string, number>()
  for (const { part, optional } of layout.placements) if (!optional) add(counts, part, 1)
  return counts
}

/** The sheets in production, as layouts of their own. */
export function releasedLayouts(layouts: readonly Layout[]): Layout[] {
  return layouts
    .filter((layout) => releasedCount(layout) > 0)
    .map((layout) => (isReleased(layout) ? layout : { ...layout, repeat: releasedCount(layout) }))
}

/** The sheets that may still change. A layout with none in production is given back as the same object. */
export function openLayouts(layouts: readonly Layout[]): Layout[] {
  return layouts.flatMap((layout) => {
    if (layout.released === undefined) return layout
    const { released, ...open } = layout
    return isReleased(layout) ? [] : { ...open, repeat: layout.repeat - released.length }
  })
}

/**
 * The `open` layouts together with the sheets that `before` has in production. Those keep their numbers as far as there
 * are layouts to stand before them, because the shop knows them by these.
 */
export function withReleased(before: readonly Layout[], open: readonly Layout[]): Layout[] {
  const layouts = [...open]
  before.forEach((layout, index) => {
    const [released] = releasedLayouts([layout])
    if (!released) return
    // The other sheets of a repeated layout join it again if they have not changed.
    const rest = layouts.at(index)
    const joins = rest?.placements === layout.placements && rest.stock === layout.stock && !rest.released
    layouts.splice(index, Number(joins), joins ? { ...released, repeat: released.repeat + rest.repeat } : released)
  })
  return layouts
}

export function hasPins(layouts: readonly Layout[]): boolean {
  return layouts.some(({ placements }) => placements.some((copy) => copy.pinned))
}

/** The plan with nothing but its sheets in production, in their places, for a search that starts afresh around them. */
export function releasedPart(plan: Plan): Plan | undefined {
  if (!plan.sheets.some((layout) => releasedCount(layout) > 0)) return undefined
  const sheets = plan.sheets.map((layout) => releasedLayouts([layout]).at(0) ?? { ...layout, placements: [] })
  return { ...plan, sheets }
}

/** What a new search starts from: the whole plan if parts are pinned, and otherwise its sheets in production. */
export function settledPart(plan: Plan): Plan | undefined {
  return hasPins(openLayouts(plan.sheets)) ? plan : releasedPart(plan)
}

/** What became of a part's compulsory copies. Each figure but `scrapped` counts good copies only. */
export interface Progress {
  readonly ordered: number
  /** On a sheet, whether released or not. */
  readonly nested: number
  /** On a released sheet, whether cut or not. */
  readonly released: number
  readonly cut: number
  readonly scrapped: number
}

/** By part id. */
export function progressOf(job: Job, layouts: readonly Layout[]): Map<string, Progress> {
  const progress = new Map(
    job.parts.map(({ id, quantity }) => [id, { ordered: quantity, nested: 0, released: 0, cut: 0, scrapped: 0 }])
  )
  for (const layout of layouts) {
    const scrapped = scrappedCopies(layout)
    const cutSheets = layout.released?.filter((sheet) => sheet.cutAt !== undefined).length ?? 0
    for (const [id, copies] of copiesOnSheet(layout)) {
      const part = progress.get(id)
      if (!part) continue
      const bad = scrapped.get(id) ?? 0
      part.nested += copies * layout.repeat - bad
      part.released += copies * releasedCount(layout) - bad
      part.cut += copies * cutSheets - bad
      part.scrapped += bad
    }
  }
  return progress
}

/** How many sheets of each stock entry are in production. */
export function releasedStock(layouts: readonly Layout[]): Map<string, number> {
  const sheets = new Map<string, number>()
  for (const { stock, repeat } of releasedLayouts(layouts)) add(sheets, stock, repeat)
  return sheets
}

/** The optional copies in production, by part. */
export function releasedFillers(layouts: readonly Layout[]): Map<string, number> {
  const fillers = new Map<string, number>()
  for (const { placements, repeat } of releasedLayouts(layouts)) {
    for (const { part, optional } of placements) if (optional) add(fillers, part, repeat)
  }
  return fillers
}

/** The job that is left to nest: without the good copies and the sheets that are in production. */
export function openJob(job: Job, layouts: readonly Layout[]): Job {
  const sheets = releasedStock(layouts)
  if (sheets.size === 0) return job
  const progress = progressOf(job, layouts)
  const fillers = releasedFillers(layouts)
  const less = (count: number, taken = 0): number => Math.max(0, count - taken)
  return {
    ...job,
    kits: kitsAfter(job, releasedLayouts(layouts)),
    parts: job.parts.map((part) => ({
      ...part,
      quantity: less(part.quantity, progress.get(part.id)?.released),
      optionalQuantity: less(part.optionalQuantity, fillers.get(part.id))
    })),
    stock: job.stock.map((stock) =>
      stock.kind === 'sheet' && stock.quantity !== undefined
        ? { ...stock, quantity: less(stock.quantity, sheets.get(stock.id)) }
        : stock
    )
  }
}
