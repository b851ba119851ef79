import { type Job, type Kit, kitLabel, partLabel } from './job'
import type { Part } from './part'
import type { Layout } from './plan'

/** Whether the order in which this batch's parts come off is bound by a kit or a hard precedence. */
export function hasOrderRules(batch: Job): boolean {
  return batch.kits.length > 0 || batch.parts.some((part) => part.precedence?.hard)
}

/** Follows one batch's compulsory copies off the machine, and says which may come next. */
export class CutOrderState {
  private readonly waiting = new Map<string, number>()
  private readonly parts: Map<string, Part>
  private readonly kitOf = new Map<string, Kit>()
  private readonly openKits = new Set<Kit>()
  /** Hard parts, the lowest level last; finished ones are dropped from the end as they are met. */
  private readonly hardParts: Part[]

  /** Only the copies in `layouts` count: an unplaced part holds nothing up. */
  constructor(
    private readonly batch: Job,
    layouts: readonly Layout[]
  ) {
    this.parts = new Map(batch.parts.map((part) => [part.id, part]))
    for (const kit of batch.kits) for (const id of kit.parts) this.kitOf.set(id, kit)
    for (const { placements, repeat } of layouts) {
      for (const { part, optional } of placements)
        if (!optional) this.waiting.set(part, (this.waiting.get(part) ?? 0) + repeat)
    }
    this.hardParts = batch.parts
      .filter((part) => part.precedence?.hard)
      .sort((a, b) => (b.precedence?.level ?? 0) - (a.precedence?.level ?? 0))
  }

  /** Why a compulsory copy of the part may not come off now, if it may not. */
  objection(id: string): { rule: 'precedence' | 'kit'; reason: string } | undefined {
    const part = this.parts.get(id)
    const first = this.firstHardPart()
    if (part?.precedence?.hard && first?.precedence && first.precedence.level < part.precedence.level) {
      return {
        rule: 'precedence',
        reason: `comes off before ${partLabel(first)}, which has an earlier hard precedence`
      }
    }
    const kit = this.kitOf.get(id)
    if (!kit) return undefined
    const due = this.parts.get(kit.parts.find((member) => this.isWaiting(member)) ?? id)
    if (due && due !== part) {
      return { rule: 'kit', reason: `comes off before ${partLabel(due)}, which is ahead of it in kit ${kitLabel(kit)}` }
    }
    if (this.opensKit(id) && this.openKits.size >= (this.batch.maxOpenKits ?? Infinity)) {
      return {
        rule: 'kit',
        reason: `starts kit ${kitLabel(kit)} while ${[...this.openKits].map(kitLabel).join(', ')} must still be finished`
      }
    }
    return undefined
  }

  opensKit(id: string): boolean {
    const kit = this.kitOf.get(id)
    return kit !== undefined && !this.openKits.has(kit)
  }

  cut(id: string): void {
    this.waiting.set(id, (this.waiting.get(id) ?? 0) - 1)
    const kit = this.kitOf.get(id)
    if (!kit) return
    if (kit.parts.some((member) => this.isWaiting(member))) this.openKits.add(kit)
    else this.openKits.delete(kit)
  }

  private isWaiting(id: string): boolean {
    return (this.waiting.get(id) ?? 0) > 0
  }

  private firstHardPart(): Part | undefined {
    while (this.hardParts.length > 0 && !this.isWaiting(this.hardParts[this.hardParts.length - 1].id))
      this.hardParts.pop()
    return this.hardParts.at(-1)
  }
}
