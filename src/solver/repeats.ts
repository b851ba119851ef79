import { hasOrderRules } from '../model/cut-order-state'
import type { Job } from '../model/job'
import type { Layout } from '../model/plan'

/** Positions that agree to a ten-millionth of a millimetre are the same. */
const DECIMALS = 7

/** Joins equal layouts into one with a repeat count. Where the sheets' order matters, only neighbours are joined. */
export function groupRepeats(batch: Job, layouts: readonly Layout[]): Layout[] {
  const listOrderMatters = hasOrderRules(batch)
  const sheetOrderMatters = listOrderMatters || batch.parts.some((part) => part.precedence)
  const groups = new Map<string, Layout>()
  const grouped: Layout[] = []
  for (const layout of layouts) {
    const entries = layout.placements.map(
      ({ part, x, y, rotation, mirrored = false, optional, pinned = false, kit = '', cutting }) =>
        JSON.stringify([
          part,
          x.toFixed(DECIMALS),
          y.toFixed(DECIMALS),
          rotation,
          mirrored,
          optional,
          pinned,
          kit,
          cutting
        ])
    )
    const key = JSON.stringify(layout.stock) + (listOrderMatters ? entries : entries.sort()).join()
    const twin = groups.get(key)
    if (twin && (!sheetOrderMatters || twin === grouped.at(-1))) twin.repeat += layout.repeat
    else {
      const group = { ...layout }
      groups.set(key, group)
      grouped.push(group)
    }
  }
  return grouped
}

/** One layout for each sheet. The copies share their list of placements. */
export function expandRepeats(layouts: readonly Layout[]): Layout[] {
  return layouts.flatMap((layout) => Array.from({ length: layout.repeat }, () => ({ ...layout, repeat: 1 })))
}
