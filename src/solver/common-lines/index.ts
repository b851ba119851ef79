/** Common lines for any true-shape method: it nests at the job's spacing, and each plan that it offers is gathered. */
import { sharesCuts } from '../../model/common-cuts'
import { partGapOf } from '../../model/job'
import type { Layout } from '../../model/plan'
import { Budget } from '../budget'
import type { Search } from '../method'
import { DEFAULT_METHOD } from '../registry'
import { FILL_GAPS } from '../shape/methods'
import { gathered } from './gathering'

/** Past the end of the search so many parts are still tried. Counted, so that a busy machine gets its common lines too. */
const GRACE_MOVES = 1000

/** At a spacing of one kerf the default method is gathered too, which takes up the slack that its search leaves. */
export function withCommonLines(search: Search, method: string): Search {
  const { batch, catalogue, budget } = search
  const isWanted = batch.commonLines ? method !== FILL_GAPS.name : method === DEFAULT_METHOD && sharesCuts(batch)
  if (batch.machine.process !== 'laser' || !isWanted || partGapOf(batch) === 0) return search
  let known = new Map<string, Layout['placements']>()
  const offer = (layouts: readonly Layout[]): boolean => {
    const grace = new Budget({ iterations: GRACE_MOVES })
    const mayMove = (): boolean => {
      if (budget.secondsLeft() === 0) grace.step()
      return !grace.exhausted()
    }
    const before = known
    known = new Map()
    const gather = (layout: Layout): Layout => {
      const key = JSON.stringify([layout.stock, layout.placements])
      const placements = known.get(key) ?? before.get(key) ?? gathered(catalogue, layout, mayMove).placements
      known.set(key, placements)
      return { ...layout, placements }
    }
    // Should `verify` refuse what has been gathered, the method's own plan still stands.
    return search.offer(layouts.map(gather)) || search.offer(layouts)
  }
  // A proof for a mesh says nothing of parts that have left its dots.
  const prove: Search['prove'] = (proof) => (proof.scope === undefined ? search.prove(proof) : undefined)
  return { ...search, offer, prove }
}
