/** Keeps the layouts of a job that has changed. Nothing moves: copies only come off, and `verify` judges the rest. */
import type { Catalogue } from './catalogue'
import { missingCopies } from './figures'
import type { Layout, Placement } from './plan'
import { isReleased, releasedCount, withReleased } from './production'

/**
 * The layouts without the parts and stock that the job no longer has, and without surplus copies. Sheets in production
 * stay as they are, and a layout that loses nothing is given back as the same object.
 */
export function carryOver(catalogue: Catalogue, layouts: readonly Layout[]): Layout[] {
  let kept = layouts.flatMap((layout) => withoutUnknown(catalogue, layout))
  for (const [part, missing] of missingCopies(catalogue, kept)) {
    if (missing < 0) kept = takeOff(catalogue, kept, (copy) => copy.part === part && !copy.optional, -missing)
  }
  for (const [part, surplus] of surplusFillers(catalogue, kept)) {
    kept = takeOff(catalogue, kept, (copy) => copy.part === part && copy.optional, surplus)
  }
  // A sheet that has lost its last compulsory copy is not worth cutting.
  const given = new Set(layouts)
  kept = kept.filter((layout) => given.has(layout) || layout.placements.some((copy) => !copy.optional))
  return keepNumbers(layouts, kept)
}

/** Puts the wholly released layouts of `after` back where they stood `before`. */
export function keepNumbers(before: readonly Layout[], after: readonly Layout[]): Layout[] {
  const places = before.map((layout) => (isReleased(layout) ? layout : { ...layout, released: undefined }))
  const placed = new Set(places.map((layout) => layout.released))
  const others = after.filter((layout) => !isReleased(layout) || !placed.has(layout.released))
  return withReleased(places, others)
}

function withoutUnknown(catalogue: Catalogue, layout: Layout): Layout[] {
  if (releasedCount(layout) > 0) return [layout]
  if (!catalogue.hasStock(layout.stock)) return []
  const placements = layout.placements.filter((copy) => catalogue.hasPart(copy.part))
  return [placements.length === layout.placements.length ? layout : { ...layout, placements }]
}

function surplusFillers(catalogue: Catalogue, layouts: readonly Layout[]): [part: string, surplus: number][] {
  const surplus = new Map(catalogue.job.parts.map((part) => [part.id, -part.optionalQuantity]))
  for (const { placements, repeat } of layouts) {
    for (const { part, optional } of placements) if (optional) surplus.set(part, (surplus.get(part) ?? 0) + repeat)
  }
  return [...surplus].filter(([, count]) => count > 0)
}

/** From the last sheet backwards and from its far end, which leaves the largest offcut. Pinned copies go last. */
function takeOff(
  catalogue: Catalogue,
  layouts: readonly Layout[],
  isSurplus: (copy: Placement) => boolean,
  count: number
): Layout[] {
  const kept = [...layouts]
  let left = count
  for (const pinned of [false, true]) {
    for (let index = kept.length - 1; index >= 0 && left > 0; index--) {
      const layout = kept[index]
      const copies = layout.placements
        .filter((copy) => isSurplus(copy) && Boolean(copy.pinned) === pinned)
        .sort((a, b) => catalogue.box(b).maxX - catalogue.box(a).maxX)
      const taken = Math.min(left, copies.length * (layout.repeat - releasedCount(layout)))
      if (taken > 0) kept.splice(index, 1, ...thinned(layout, copies, taken))
      left -= taken
    }
  }
  return kept
}

/** Of a repeated layout, the last sheets lose all of `copies`, and one before them loses the first few. */
function thinned(layout: Layout, copies: readonly Placement[], count: number): Layout[] {
  const emptied = Math.floor(count / copies.length)
  const few = copies.slice(0, count % copies.length)
  const touched = few.length > 0 ? 1 : 0
  const without = (lost: readonly Placement[], repeat: number): Layout => {
    const gone = new Set(lost)
    return { stock: layout.stock, repeat, placements: layout.placements.filter((copy) => !gone.has(copy)) }
  }
  const untouched = { ...layout, repeat: layout.repeat - emptied - touched }
  return [untouched, without(few, touched), without(copies, emptied)].filter(({ repeat }) => repeat > 0)
}
