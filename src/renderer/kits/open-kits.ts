import { layoutsOfBatch, splitIntoBatches } from '../../model/batches'
import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'

export interface KitsOnLayout {
  /** Each kit whose stack stands at the machine at some time, with the copies that it gains over all repeats. */
  readonly gains: Map<string, number>
  /** The most kits that are started and unfinished at one time. */
  peak: number
}

/** One entry for each layout. A kit of several materials has a stack in each batch, as in `verify`. */
export function openKits(job: Job, layouts: readonly Layout[]): KitsOnLayout[] {
  const sheets = layouts.map((layout) => ({ ...layout, gains: new Map<string, number>(), peak: 0 }))
  for (const batch of splitIntoBatches(job)) {
    const kitOf = new Map(batch.kits.flatMap(({ id, parts }) => parts.map((part) => [part, id])))
    follow(layoutsOfBatch(batch, sheets), kitOf)
  }
  return sheets.map(({ gains, peak }) => ({ gains, peak }))
}

function follow(sheets: readonly (Layout & KitsOnLayout)[], kitOf: ReadonlyMap<string, string>): void {
  const kitsOn = ({ placements }: Layout): string[] =>
    placements.flatMap(({ part, optional }) => (optional ? [] : (kitOf.get(part) ?? [])))
  const add = (counts: Map<string, number>, kit: string, count: number): unknown =>
    counts.set(kit, (counts.get(kit) ?? 0) + count)
  const waiting = new Map<string, number>()
  for (const sheet of sheets) for (const kit of kitsOn(sheet)) add(waiting, kit, sheet.repeat)
  const open = new Set<string>()
  for (const sheet of sheets) {
    for (const kit of open) sheet.gains.set(kit, 0)
    sheet.peak = open.size
    const kits = kitsOn(sheet)
    for (let run = 0; run < sheet.repeat; run++) {
      for (const kit of kits) {
        sheet.peak = Math.max(sheet.peak, open.add(kit).size)
        add(sheet.gains, kit, 1)
        add(waiting, kit, -1)
        if (waiting.get(kit) === 0) open.delete(kit)
      }
    }
  }
}
