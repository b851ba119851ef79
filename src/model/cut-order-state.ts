import { byId, type Job, partLabel } from './job'
import { Dealer, type Destination, type KitCopy } from './kits/dealer'
import { type Kit, kitLabel } from './kits/kit'
import type { Part } from './part'
import type { Layout } from './plan'

/** Whether the order in which this batch's parts come off is bound by a kit or a hard precedence. */
export function hasOrderRules(batch: Job): boolean {
  return batch.kits.length > 0 || batch.parts.some((part) => part.precedence?.hard)
}

/** One set of a kit. */
interface Stack {
  readonly kit: Kit
  readonly set: number
  /** The copies still to come, by part. A finished part is dropped. */
  readonly waiting: Map<string, number>
}

export interface Objection {
  readonly rule: 'precedence' | 'kit'
  readonly reason: string
}

/** Follows one batch's compulsory copies off the machine, and says which may come next. */
export class CutOrderState {
  private readonly waiting = new Map<string, number>()
  private readonly parts: Map<string, Part>
  private readonly dealer: Dealer
  /** By kit and then set. */
  private readonly stacks = new Map<Kit, Stack[]>()
  private readonly open = new Set<Stack>()
  /** Hard parts, the lowest level last; finished ones are dropped from the end as they are met. */
  private readonly hardParts: Part[]

  /** Only the copies in `layouts` count: an unplaced part holds nothing up. */
  constructor(
    private readonly batch: Job,
    layouts: readonly Layout[]
  ) {
    this.parts = byId(batch.parts)
    for (const { placements, repeat } of layouts) {
      for (const { part, optional } of placements)
        if (!optional) this.waiting.set(part, (this.waiting.get(part) ?? 0) + repeat)
    }
    this.hardParts = batch.parts
      .filter((part) => part.precedence?.hard)
      .sort((a, b) => (b.precedence?.level ?? 0) - (a.precedence?.level ?? 0))
    this.dealer = new Dealer(batch, layouts)
    if (batch.kits.length > 0) this.fillStacks(layouts)
  }

  /** The sets that are started and unfinished. */
  get openStacks(): { readonly kit: Kit; readonly set: number }[] {
    return [...this.open]
  }

  /** Why this compulsory copy may not come off now, if it may not. */
  objection(copy: KitCopy): Objection | undefined {
    const part = this.parts.get(copy.part)
    const first = this.firstHardPart()
    if (part?.precedence?.hard && first?.precedence && first.precedence.level < part.precedence.level) {
      return {
        rule: 'precedence',
        reason: `comes off before ${partLabel(first)}, which has an earlier hard precedence`
      }
    }
    const to = this.dealer.peek(copy)
    const reason = to && (this.outOfTurn(to) ?? this.noRoomFor(this.stackAt(to)))
    return reason === undefined ? undefined : { rule: 'kit', reason }
  }

  opensStack(copy: KitCopy): boolean {
    const to = this.dealer.peek(copy)
    return to !== undefined && !this.open.has(this.stackAt(to))
  }

  cut(copy: KitCopy): Destination | undefined {
    this.waiting.set(copy.part, (this.waiting.get(copy.part) ?? 0) - 1)
    const to = this.dealer.deal(copy)
    if (!to) return undefined
    const stack = this.stackAt(to)
    const left = (stack.waiting.get(to.part) ?? 0) - 1
    if (left > 0) stack.waiting.set(to.part, left)
    else stack.waiting.delete(to.part)
    if (stack.waiting.size > 0) this.open.add(stack)
    else this.open.delete(stack)
    return to
  }

  private outOfTurn(to: Destination): string | undefined {
    const { kit, set, waiting } = this.stackAt(to)
    const due = kit.anyOrder ? undefined : this.parts.get(kit.parts.find((id) => waiting.has(id)) ?? to.part)
    if (!due || due.id === to.part) return undefined
    return `comes off before ${partLabel(due)}, which is ahead of it in kit ${kitLabel(kit, set)}`
  }

  /** Without a limit on open stacks, each kit has one. */
  private noRoomFor(stack: Stack): string | undefined {
    if (this.open.has(stack)) return undefined
    const { maxOpenKits } = this.batch
    const productOf = ({ kit }: Stack): string => kit.setOf?.kit ?? kit.id
    const rivals = [...this.open].filter((other) => maxOpenKits !== undefined || productOf(other) === productOf(stack))
    if (rivals.length < (maxOpenKits ?? 1)) return undefined
    const labels = rivals.map(({ kit, set }) => kitLabel(kit, set)).join(', ')
    return `starts kit ${kitLabel(stack.kit, stack.set)} while ${labels} must still be finished`
  }

  private fillStacks(layouts: readonly Layout[]): void {
    const dealer = new Dealer(this.batch, layouts)
    for (const to of layouts.flatMap((layout) => dealer.dealLayout(layout).flat())) {
      if (!to) continue
      const { waiting } = this.stackAt(to)
      waiting.set(to.part, (waiting.get(to.part) ?? 0) + 1)
    }
  }

  private stackAt({ kit, set }: Destination): Stack {
    const stacks = this.stacks.get(kit) ?? []
    this.stacks.set(kit, stacks)
    return (stacks[set] ??= { kit, set, waiting: new Map() })
  }

  private firstHardPart(): Part | undefined {
    const isWaiting = ({ id }: Part): boolean => (this.waiting.get(id) ?? 0) > 0
    while (this.hardParts.length > 0 && !isWaiting(this.hardParts[this.hardParts.length - 1])) this.hardParts.pop()
    return this.hardParts.at(-1)
  }
}
