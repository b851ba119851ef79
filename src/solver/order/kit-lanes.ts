/**
 * Whether kits, hard precedences and the limit on open kits can hold together. A kit is open from its lowest hard level
 * to its highest, so they can exactly when those spans fit into as many lanes as kits may be open.
 */
import { byId, type Job, partLabel } from '../../model/job'
import { type Kit, kitLabel } from '../../model/kits/kit'
import type { Part } from '../../model/part'

/** When a kit is open, in hard levels or in places of a cut order. */
export interface KitSpan {
  readonly kit: Kit
  readonly from: number
  readonly to: number
}

export interface KitConflict {
  readonly kit: Kit
  /** With these left out, the conflict is gone. */
  readonly parts: readonly Part[]
  readonly reason: string
}

export function hardLevel(part: Part): number | undefined {
  return part.precedence?.hard ? part.precedence.level : undefined
}

/** Whether a kit may have to wait for the stack of another. */
export function sharesStacks({ kits, maxOpenKits }: Job): boolean {
  return maxOpenKits !== undefined || kits.some(({ setOf }) => setOf && setOf.set > 0)
}

/** A kit without hard parts can wait until all others are done, or if it is begun be finished at once. */
function levelSpan(kit: Kit, members: readonly Part[]): KitSpan {
  const levels = members.flatMap((part) => hardLevel(part) ?? []).sort((a, b) => a - b)
  const anyTime = kit.setOf?.isBegun ? -Infinity : Infinity
  return { kit, from: levels[0] ?? anyTime, to: levels.at(-1) ?? anyTime }
}

/** The span of every kit, counting only these parts. */
export function levelSpans(batch: Job, parts: readonly Part[]): KitSpan[] {
  const made = byId(parts)
  const membersOf = (kit: Kit): Part[] => kit.parts.flatMap((id) => made.get(id) ?? [])
  return batch.kits.map((kit) => levelSpan(kit, membersOf(kit)))
}

type OnRefusal = (span: KitSpan, open: readonly KitSpan[]) => void

/**
 * Each lane lists kits that follow one another. Without a limit, the sets of each kit have one lane. A kit that finds
 * no lane free goes to `onRefusal`, or without that to the lane that is free soonest.
 */
export function assignLanes(spans: readonly KitSpan[], limit: number | undefined, onRefusal?: OnRefusal): KitSpan[][] {
  if (limit !== undefined) return colourIntervals(spans, limit, onRefusal)
  const products = new Map<string, KitSpan[]>()
  for (const span of spans) {
    const product = span.kit.setOf?.kit ?? span.kit.id
    products.set(product, [...(products.get(product) ?? []), span])
  }
  return [...products.values()].flatMap((sets) => colourIntervals(sets, 1, onRefusal))
}

function colourIntervals(spans: readonly KitSpan[], laneCount: number, onRefusal?: OnRefusal): KitSpan[][] {
  // Begun sets stand at the machine already.
  const begun = ({ kit: { setOf } }: KitSpan): number => (setOf?.isBegun ? setOf.set : Infinity)
  const lanes: KitSpan[][] = []
  const end = (lane: readonly KitSpan[]): KitSpan => lane[lane.length - 1]
  // Infinity less infinity is NaN, which `||` passes over like a tie.
  for (const span of spans.toSorted((a, b) => begun(a) - begun(b) || a.from - b.from || a.to - b.to || 0)) {
    if (lanes.length < laneCount) {
      lanes.push([span])
      continue
    }
    const first = lanes.reduce((a, b) => ((end(b).to - end(a).to || b.length - a.length) < 0 ? b : a))
    if (onRefusal && end(first).to > span.from) onRefusal(span, lanes.map(end))
    else first.push(span)
  }
  return lanes
}

/** `canBeCut` passes over parts that stay unplaced anyway, and so hold nothing up. */
export function kitConflicts(batch: Job, canBeCut: (part: Part) => boolean): KitConflict[] {
  const parts = byId(batch.parts)
  const conflicts: KitConflict[] = []
  const members = new Map<Kit, Part[]>()
  for (const kit of batch.kits) {
    const listed = kit.parts.flatMap((id) => parts.get(id) ?? []).filter((part) => part.quantity > 0 && canBeCut(part))
    members.set(kit, kit.anyOrder ? listed : membersInOrder(kit, listed, conflicts))
  }
  const spans = [...members].map(([kit, own]) => levelSpan(kit, own)).filter((span) => span.from < Infinity)
  assignLanes(spans, batch.maxOpenKits, ({ kit, from }, open) => {
    const noun = kit.setOf ? 'set' : 'kit'
    const counted = open.length === 1 ? `only one ${noun}` : `only ${open.length} ${noun}s`
    const limit = batch.maxOpenKits === undefined ? 'with no limit set, only one set of a kit' : counted
    const others = open.map((span) => kitLabel(span.kit)).join(', ')
    const reason = `hard precedence ${from} starts kit ${kitLabel(kit)} before ${others} can be finished, and ${limit} may be open at once`
    conflicts.push({ kit, parts: members.get(kit) ?? [], reason })
  })
  return conflicts
}

/** The parts that must stay unplaced for the order of the other `placeable` ones to be possible. */
export function contradictedParts(batch: Job, placeable: ReadonlySet<Part>): Set<Part> {
  return new Set(kitConflicts(batch, (part) => placeable.has(part)).flatMap((conflict) => conflict.parts))
}

function membersInOrder(kit: Kit, listed: readonly Part[], conflicts: KitConflict[]): Part[] {
  let latest: { part: Part; level: number } | undefined
  return listed.filter((part) => {
    const level = hardLevel(part)
    if (level === undefined) return true
    if (!latest || level >= latest.level) {
      latest = { part, level }
      return true
    }
    const own = partLabel(part)
    const other = partLabel(latest.part)
    const reason = `kit ${kitLabel(kit)} has ${own} after ${other}, but their hard precedences (${level} and ${latest.level}) have it before`
    conflicts.push({ kit, parts: [part], reason })
    return false
  })
}
