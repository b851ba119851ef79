/**
 * Parts that differ only in name, or in where they were drawn, are twins. A search that sees them as one part of a
 * larger quantity can make arrays of them, repeat their layouts, and never tries one in place of another.
 */
import { type Contour, contourBox } from '../geometry/contour'
import type { Point } from '../geometry/point'
import { placePoint } from '../geometry/pose'
import { Catalogue } from '../model/catalogue'
import type { Part } from '../model/part'
import type { Layout, Placement } from '../model/plan'
import { append } from './collections'
import type { Search } from './method'

/** Corners that agree to a ten-millionth of a millimetre are the same. */
const DECIMALS = 7

/** The same search with each set of twins as its first part. The plans that it offers get the true names back. */
export function withTwinsJoined(search: Search): Search {
  const { batch, catalogue, startFrom } = search
  const apart = new Set([
    ...batch.kits.flatMap((kit) => kit.parts),
    ...startFrom.flatMap(({ placements }) => placements.flatMap(({ part, pinned }) => (pinned ? part : [])))
  ])
  const families = new Map<string, Part[]>()
  for (const part of batch.parts) {
    const isApart = apart.has(part.id) || part.precedence || part.optionalQuantity > 0 || part.quantity === 0
    append(families, isApart ? JSON.stringify(part.id) : keyOf(catalogue, part), part)
  }
  if (families.size === batch.parts.length) return search
  const twins = new Map([...families.values()].flatMap((family) => family.map(({ id }) => [id, family] as const)))
  const parts = [...families.values()].map((family) => ({
    ...family[0],
    quantity: family.reduce((sum, part) => sum + part.quantity, 0)
  }))
  const joined = { ...batch, parts }
  const asFirst = (placement: Placement): Placement => {
    const family = twins.get(placement.part)
    return family ? renamed(placement, catalogue.part(placement.part), family[0]) : placement
  }
  return {
    ...search,
    batch: joined,
    catalogue: new Catalogue(joined),
    startFrom: startFrom.map((layout) => ({ ...layout, placements: layout.placements.map(asFirst) })),
    offer: (layouts) => search.offer(named(layouts, twins))
  }
}

/** Everything that decides where a part may lie. */
function keyOf(catalogue: Catalogue, part: Part): string {
  const origin = originOf(part)
  const corners = (contour: Contour): string =>
    contour
      .map(({ x, y, bulge = 0 }) => [x - origin.x, y - origin.y].map((at) => at.toFixed(DECIMALS)) + ` ${bulge}`)
      .join()
  const { outline, holes, fillHoles, minQuality, order } = part
  return JSON.stringify([[outline, ...holes].map(corners), catalogue.rules(part.id), fillHoles, minQuality, order?.due])
}

function originOf({ outline }: Part): Point {
  const { minX, minY } = contourBox(outline)
  return { x: minX, y: minY }
}

function renamed(placement: Placement, from: Part, to: Part): Placement {
  if (from === to) return placement
  const own = originOf(from)
  const other = originOf(to)
  return { ...placement, part: to.id, ...placePoint({ x: own.x - other.x, y: own.y - other.y }, placement) }
}

/** A layout keeps its names for as many of its sheets as the quantities allow. */
function named(layouts: readonly Layout[], twins: ReadonlyMap<string, readonly Part[]>): Layout[] {
  const made = new Map<Part, number>()
  const left = (part: Part): number => part.quantity - (made.get(part) ?? 0)
  const result: Layout[] = []
  for (const layout of layouts) {
    for (let sheets = layout.repeat; sheets > 0;) {
      const onSheet = new Map<Part, number>()
      const lasts = (part: Part): number => Math.min(sheets, Math.floor(left(part) / ((onSheet.get(part) ?? 0) + 1)))
      const placements = layout.placements.map((placement) => {
        const family = twins.get(placement.part) ?? []
        if (family.length < 2) return placement
        const part = family.reduce((best, other) => (lasts(other) > lasts(best) ? other : best))
        onSheet.set(part, (onSheet.get(part) ?? 0) + 1)
        return renamed(placement, family[0], part)
      })
      const repeat = Math.max(
        1,
        Math.min(sheets, ...[...onSheet].map(([part, count]) => Math.floor(left(part) / count)))
      )
      for (const [part, count] of onSheet) made.set(part, (made.get(part) ?? 0) + count * repeat)
      result.push({ ...layout, placements, repeat })
      sheets -= repeat
    }
  }
  return result
}
