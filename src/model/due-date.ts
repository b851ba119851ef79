import type { Catalogue } from './catalogue'
import type { Part } from './part'
import type { Layout } from './plan'

export function earliestDue(parts: readonly Part[]): string | undefined {
  const dates = parts.flatMap(({ order }) => order?.due ?? [])
  return dates.length > 0 ? dates.reduce((a, b) => (b < a ? b : a)) : undefined
}

/** Optional copies are due on no date. */
export function dueDateOf(catalogue: Catalogue, layout: Layout): string | undefined {
  return earliestDue(layout.placements.flatMap(({ part, optional }) => (optional ? [] : catalogue.part(part))))
}
