import { layoutsOfBatch, splitIntoBatches } from '../../model/batches'
import { CutOrderState } from '../../model/cut-order-state'
import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'

export interface KitsOnLayout {
  /** Each kit with a stack at the machine at some time, with the copies that it gains over all repeats. */
  readonly gains: Map<string, number>
  /** By kit: the sets that are finished here. */
  readonly finished: Map<string, number>
  /** The most sets that are started and unfinished at one time. */
  peak: number
}

/** One entry for each layout. A kit of several materials has its stacks in each batch, as in `verify`. */
export function openKits(job: Job, layouts: readonly Layout[]): KitsOnLayout[] {
  const columns = layouts.map((): KitsOnLayout => ({ gains: new Map(), finished: new Map(), peak: 0 }))
  const numbered = layouts.map((layout, index) => ({ ...layout, index }))
  for (const batch of splitIntoBatches(job)) {
    const own = layoutsOfBatch(batch, numbered)
    const state = new CutOrderState(batch, own)
    for (const layout of own) follow(state, layout, columns[layout.index])
  }
  return columns
}

function follow(state: CutOrderState, { placements, repeat }: Layout, column: KitsOnLayout): void {
  const add = (counts: Map<string, number>, kit: string): unknown => counts.set(kit, (counts.get(kit) ?? 0) + 1)
  for (const { kit } of state.openStacks) column.gains.set(kit.id, 0)
  column.peak = state.openStacks.length
  const copies = placements.filter(({ optional }) => !optional)
  for (let run = 0; run < repeat; run++) {
    for (const copy of copies) {
      const open = state.openStacks.length + Number(state.opensStack(copy))
      const to = state.cut(copy)
      if (!to) continue
      column.peak = Math.max(column.peak, open)
      add(column.gains, to.kit.id)
      if (state.openStacks.length < open) add(column.finished, to.kit.id)
    }
  }
}
