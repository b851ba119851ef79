/**
 * A soft precedence level is a wish, and must not cost material. A search that follows the levels packs worse: it can
 * join no twins, start from no blanks, and share no sheets between threads. So the order is first nested without them.
 */
import { Catalogue } from '../../model/catalogue'
import { hasOrderRules } from '../../model/cut-order-state'
import type { Layout } from '../../model/plan'
import { hasPins } from '../../model/production'
import { countSoftViolations, levelRanks, levelsOn } from '../../model/soft-violations'
import type { Search } from '../method'
import { beats, meetsWasteBound, scoreOf } from '../objective'
import { inLevelOrder } from '../order/level-order'
import { peersByPhase } from '../phases'

/** Runs `nest` blind to the soft levels for a share of the time, and then with them. The objective chooses. */
export async function nestMaterialFirst(
  search: Search,
  share: number,
  nest: (search: Search) => Promise<void>
): Promise<void> {
  const { batch, catalogue, budget, startFrom } = search
  const hasSoftLevels = batch.parts.some(({ precedence }) => precedence?.hard === false)
  if (!hasSoftLevels) return nest(search)
  const peersIn = peersByPhase(search.peers)
  const isPinned = hasPins(startFrom)
  const parts = batch.parts.map((part) => (part.precedence?.hard ? part : { ...part, precedence: undefined }))
  const blind = { ...batch, parts }
  const blindCatalogue = new Catalogue(blind)
  const isOnSheets = batch.stock.every(({ kind }) => kind === 'sheet')
  let best: readonly Layout[] = []
  let bestScore = scoreOf(blindCatalogue, best)
  let leastWaste = -Infinity
  const cannotSaveMore = (): boolean => meetsWasteBound(bestScore, leastWaste)
  if (!budget.exhausted()) {
    await nest({
      ...search,
      batch: blind,
      catalogue: blindCatalogue,
      budget: budget.portion(share, cannotSaveMore),
      peers: peersIn(0),
      offer: (layouts) => {
        const score = scoreOf(blindCatalogue, layouts)
        if (beats(score, bestScore)) {
          best = layouts
          bestScore = score
        }
        return search.offer(isPinned || hasOrderRules(batch) ? layouts : byLevel(catalogue, layouts))
      },
      prove: ({ lowerBound }) => {
        if (isOnSheets) leastWaste = lowerBound ?? leastWaste
        search.prove({ lowerBound })
      }
    })
    if (best.length > 0 && budget.exhausted()) return
  }
  // From a plan that breaks the levels, the search would never get to one of the same material that keeps them.
  const goesOn = best.length > 0 && !isPinned && countSoftViolations(catalogue, best) === 0
  return nest({ ...search, peers: peersIn(1), startFrom: goesOn ? best : startFrom })
}

/** Unless their own order is as good. */
function byLevel(catalogue: Catalogue, layouts: readonly Layout[]): readonly Layout[] {
  const ranks = levelRanks(catalogue.job.parts)
  const sheets = layouts.map((layout) => ({
    layout,
    repeat: layout.repeat,
    levels: levelsOn(catalogue, layout, ranks).sort((a, b) => a - b)
  }))
  const sorted = inLevelOrder(sheets).map(({ layout }) => layout)
  return countSoftViolations(catalogue, sorted) < countSoftViolations(catalogue, layouts) ? sorted : layouts
}
