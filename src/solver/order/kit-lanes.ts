/**
 * Whether kits, hard precedences and the limit on open kits can hold together. A kit is open from its lowest hard level
 * to its highest, so they can exactly when those spans fit into as many lanes as kits may be open.
 */
import { byId, type Job, type Kit, kitLabel, partLabel } from '../../model/job'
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

/** A kit without hard parts can wait until all others are done. */
function levelSpan(kit: Kit, members: readonly Part[]): KitSpan {
  const levels = members.flatMap((part) => hardLevel(part) ?? [])
  return { kit, from: levels[0] ?? Infinity, to: levels.at(-1) ?? Infinity }
}

/** The span of every kit, counting only these parts. */
export function levelSpans(batch: Job, parts: readonly Part[]): KitSpan[] {
  const made = byId(parts)
  const membersOf = (kit: Kit): Part[] => kit.parts.flatMap((id) => made.get(id) ?? [])
  return batch.kits.map((kit) => levelSpan(kit, membersOf(kit)))
}

/**
 * Interval colouring: each lane lists kits that follow one another. A kit that finds no lane free goes to `onRefusal`,
 * or without that to the lane that is free soonest.
 */
export function assignLanes(
  spans: readonly KitSpan[],
  laneCount: number,
  onRefusal?: (span: KitSpan, open: readonly KitSpan[]) => void
): KitSpan[][] {
  const lanes: KitSpan[][] = []
  const end = (lane: readonly KitSpan[]): KitSpan => lane[lane.length - 1]
  // Infinity less infinity is NaN, which `||` passes over like a tie.
  for (const span of spans.toSorted((a, b) => a.from - b.from || a.to - b.to || 0)) {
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
    members.set(kit, membersInOrder(kit, listed, conflicts))
  }
  const spans = [...members].map(([kit, own]) => levelSpan(kit, own)).filter((span) => span.from < Infinity)
  assignLanes(spans, batch.maxOpenKits ?? Infinity, ({ kit, from }, open) => {
    const limit = open.length === 1 ? 'only one kit' : `only ${open.length} kits`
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
