/** Earlier dates on earlier sheets, by the two means that move no metal: sheets change places, and so do equal parts. */
import { layoutsOfBatch, splitIntoBatches } from '../model/batches'
import type { Catalogue } from '../model/catalogue'
import { countSoftViolations } from '../model/soft-violations'
import { dueDateOf } from '../model/due-date'
import type { Job } from '../model/job'
import type { Part } from '../model/part'
import type { Layout, Placement } from '../model/plan'
import { hasOrderRules } from '../model/cut-order-state'

/** Sorts after every ISO date. */
const NO_DATE = 'none'

const dueOf = (part: Part): string => part.order?.due ?? NO_DATE

export function hasDueDates(job: Job): boolean {
  return job.parts.some((part) => part.order?.due !== undefined)
}

/** Kits and precedences come before dates. Each material's sheets stay together, the most urgent material first. */
export function byDueDate(catalogue: Catalogue, layouts: readonly Layout[]): Layout[] {
  const dateOf = (layout: Layout): string => dueDateOf(catalogue, layout) ?? NO_DATE
  function sorted(batch: Job, own: Layout[]): Layout[] {
    if (hasOrderRules(batch)) return own
    const byDate = sortedBy(own, dateOf)
    return countSoftViolations(catalogue, byDate) <= countSoftViolations(catalogue, own) ? byDate : own
  }
  const batches = splitIntoBatches(catalogue.job).map((batch) =>
    sorted(batch, dealtByDate(batch, sorted(batch, layoutsOfBatch(batch, layouts))))
  )
  return sortedBy(batches, (own) => own.map(dateOf).sort()[0] ?? NO_DATE).flat()
}

/** Undoes `byDueDate` as far as a search cares: it measures the offcut of the last sheet. */
export function shortestLast(catalogue: Catalogue, layouts: readonly Layout[]): Layout[] {
  return splitIntoBatches(catalogue.job).flatMap((batch) => {
    const own = layoutsOfBatch(batch, layouts)
    if (hasOrderRules(batch) || batch.parts.some((part) => part.precedence)) return own
    return own.sort((a, b) => catalogue.usedLength(b) - catalogue.usedLength(a))
  })
}

function sortedBy<Entry>(entries: readonly Entry[], keyOf: (entry: Entry) => string): Entry[] {
  const keyed = entries.map((entry) => ({ entry, key: keyOf(entry) }))
  return keyed.sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key)).map(({ entry }) => entry)
}

/** The copies of one order line that have no place yet. */
interface Waiting {
  readonly part: string
  copies: number
}

/** For each line that differs from others only in its order: all these lines, the earliest first. */
function queuesOf(batch: Job, layouts: readonly Layout[]): Map<string, Waiting[]> {
  const inKits = new Set(batch.kits.flatMap((kit) => kit.parts))
  const equals = new Map<string, Part[]>()
  for (const part of batch.parts) {
    if (inKits.has(part.id) || part.precedence) continue
    const { id, name, quantity, optionalQuantity, order, libraryId, revision, demandId, ...made } = part
    const key = JSON.stringify(
      Object.entries(made)
        .filter(([, value]) => value !== undefined)
        .sort()
    )
    equals.set(key, [...(equals.get(key) ?? []), part])
  }
  const pinned = new Map<string, number>()
  for (const { placements, repeat } of layouts) {
    for (const copy of placements)
      if (copy.pinned && !copy.optional) pinned.set(copy.part, (pinned.get(copy.part) ?? 0) + repeat)
  }
  const queues = new Map<string, Waiting[]>()
  for (const parts of equals.values()) {
    if (new Set(parts.map(dueOf)).size < 2) continue
    const queue = sortedBy(parts, dueOf)
      .map(({ id, quantity }) => ({ part: id, copies: quantity - (pinned.get(id) ?? 0) }))
      .filter(({ copies }) => copies > 0)
    for (const { id } of parts) queues.set(id, queue)
  }
  return queues
}

/** Gives each place of an equal part to the earliest line that still waits. A repeated layout splits where a line ends. */
function dealtByDate(batch: Job, layouts: readonly Layout[]): Layout[] {
  const queues = queuesOf(batch, layouts)
  const queueOf = (copy: Placement): Waiting[] | undefined =>
    copy.pinned || copy.optional ? undefined : queues.get(copy.part)
  return layouts.flatMap((layout) => {
    const places = new Map<Waiting[], number>()
    for (const queue of layout.placements.map(queueOf)) if (queue) places.set(queue, (places.get(queue) ?? 0) + 1)
    const dealt: Layout[] = []
    let left = layout.repeat
    while (left > 0) {
      const lasts = [...places].map(([queue, count]) => Math.floor(queue[0].copies / count))
      const repeat = Math.max(1, Math.min(left, ...lasts))
      const placements = layout.placements.map((copy) => {
        const queue = queueOf(copy)
        return queue ? { ...copy, part: take(queue, repeat) } : copy
      })
      dealt.push({ ...layout, repeat, placements })
      left -= repeat
    }
    return dealt
  })
}

function take(queue: Waiting[], copies: number): string {
  const [first] = queue
  first.copies -= copies
  if (first.copies === 0) queue.shift()
  return first.part
}
