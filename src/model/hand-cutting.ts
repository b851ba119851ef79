/** What the planner has set by hand about how one copy is cut. Points are in the part's own coordinates. */
import type { Part } from './part'
import type { Layout, Placement } from './plan'

/** Those of the drawing, and those set on this copy. */
export function jointsOf(part: Part, placement: Placement): NonNullable<Part['joints']> {
  return [...(part.joints ?? []), ...(placement.cutting?.joints ?? [])]
}

/** The indices of the copies that have been given a turn, in that order. */
export function handOrderOf({ placements }: Pick<Layout, 'placements'>): number[] {
  return placements
    .flatMap(({ cutting }, index) => (cutting?.turn === undefined ? [] : { index, turn: cutting.turn }))
    .sort((a, b) => a.turn - b.turn)
    .map(({ index }) => index)
}

/** The searches know nothing of these settings, so each copy that a search left in its place gets them back. */
export function withHandCutting(before: readonly Layout[], layouts: Layout[]): Layout[] {
  const keyOf = (stock: string, { part, x, y, rotation, mirrored = false }: Placement): string =>
    JSON.stringify([stock, part, mirrored, ...[x, y, rotation].map((value) => value.toFixed(4))])
  const settings = new Map(
    before.flatMap(({ stock, placements }) =>
      placements.flatMap((copy) => (copy.cutting ? [[keyOf(stock, copy), copy.cutting] as const] : []))
    )
  )
  if (settings.size === 0) return layouts
  return layouts.map((layout) => ({
    ...layout,
    placements: layout.placements.map((copy) => {
      const cutting = settings.get(keyOf(layout.stock, copy))
      return cutting ? { ...copy, cutting } : copy
    })
  }))
}
