/**
 * Says on which stack each copy goes. A placement's `kit` chooses the kit, and within it the copy goes to the first set
 * that lacks one. Sets are alike, so no other way of dealing keeps fewer of them open.
 */
import { layoutsOfBatch, splitIntoBatches } from '../batches'
import type { Job } from '../job'
import type { Layout, Placement } from '../plan'
import { countsCopies, type Kit, stackName } from './kit'
import { currentLines, type Share, sharesOf } from './shares'

export type KitCopy = Pick<Placement, 'part' | 'kit'>

/** Where a copy goes. `set` counts from 0. */
export interface Destination {
  readonly kit: Kit
  readonly set: number
  /** See `currentLines`. */
  readonly part: string
}

interface Account extends Share {
  dealt: number
  /** The copies still to come that name this kit. */
  reserved: number
}

export class Dealer {
  private readonly lines: Map<string, string>
  private readonly accounts = new Map<string, Account[]>()
  /** By part: how many more copies may say that they are in no kit. */
  private readonly spares = new Map<string, number>()

  /** The compulsory copies of `layouts` are to be dealt, in any order. */
  constructor(job: Job, layouts: readonly Layout[]) {
    this.lines = currentLines(job)
    for (const { id, quantity } of job.parts) this.addSpares(id, quantity)
    const whole = countsCopies(job.kits) ? {} : { perSet: Infinity, due: Infinity }
    for (const share of sharesOf(job)) {
      const account = { ...share, ...whole, dealt: 0, reserved: 0 }
      this.accounts.set(share.part, [...(this.accounts.get(share.part) ?? []), account])
      this.addSpares(share.part, -share.due)
    }
    for (const { placements, repeat, released = [] } of layouts) {
      // A scrapped copy has had its turn, and the one that replaces it is a spare.
      for (const { part, quantity } of released.flatMap(({ scrapped = [] }) => scrapped)) this.addSpares(part, quantity)
      for (const copy of placements) {
        const named = copy.optional ? undefined : this.accountsOf(copy).find(({ kit }) => kit.id === copy.kit)
        if (named) named.reserved = Math.min(named.due, named.reserved + repeat)
      }
    }
  }

  /** Where the copy would go if it came off now. Undefined for one in no kit. */
  peek(copy: KitCopy): Destination | undefined {
    const account = this.accountFor(copy)
    if (!account) return undefined
    const { kit, part, made, dealt, perSet } = account
    return { kit, part, set: Math.floor((made + dealt) / perSet) }
  }

  deal(copy: KitCopy): Destination | undefined {
    const destination = this.peek(copy)
    const account = this.accountFor(copy)
    if (!account) this.addSpares(copy.part, -1)
    else {
      account.dealt++
      if (account.kit.id === copy.kit && account.reserved > 0) account.reserved--
    }
    return destination
  }

  /** For each sheet of the layout, by placement. */
  dealLayout({ placements, repeat }: Layout): (Destination | undefined)[][] {
    return Array.from({ length: repeat }, () => placements.map((copy) => (copy.optional ? undefined : this.deal(copy))))
  }

  private accountFor(copy: KitCopy): Account | undefined {
    if (copy.kit === null && (this.spares.get(this.lineOf(copy.part)) ?? 0) > 0) return undefined
    const accounts = this.accountsOf(copy)
    return (
      accounts.find(({ kit, reserved }) => kit.id === copy.kit && reserved > 0) ??
      accounts.find(({ dealt, reserved, due }) => dealt + reserved < due)
    )
  }

  private accountsOf({ part }: KitCopy): Account[] {
    return this.accounts.get(this.lineOf(part)) ?? []
  }

  private addSpares(part: string, count: number): void {
    this.spares.set(this.lineOf(part), (this.spares.get(this.lineOf(part)) ?? 0) + count)
  }

  private lineOf(part: string): string {
    return this.lines.get(part) ?? part
  }
}

/** The job's kits for what is left to nest after these layouts. */
export function kitsAfter(job: Job, released: readonly Layout[]): Kit[] {
  if (!countsCopies(job.kits)) return job.kits
  const dealer = new Dealer(job, released)
  const made = new Map(job.kits.map((kit) => [kit, new Map<string, number>()]))
  for (const to of released.flatMap((layout) => dealer.dealLayout(layout).flat())) {
    const counts = to && made.get(to.kit)
    if (to && counts) counts.set(to.part, (counts.get(to.part) ?? 0) + 1)
  }
  const shares = sharesOf(job)
  return job.kits.map((kit) => {
    const own = shares.filter((share) => share.kit === kit)
    return { ...kit, perSet: Object.fromEntries(own.map(({ part, perSet }) => [part, perSet])), made: made.get(kit) }
  })
}

/** By layout, sheet of that layout, and placement. Layouts that are wholly in production are dealt first. */
export function destinationsOf(job: Job, layouts: readonly Layout[]): (Destination | undefined)[][][] {
  const numbered = layouts.map((layout, index) => ({ ...layout, index }))
  const destinations = layouts.map((): (Destination | undefined)[][] => [])
  const isOpen = ({ released = [], repeat }: Layout): number => Number(released.length < repeat)
  for (const batch of splitIntoBatches(job).filter(({ kits }) => kits.length > 0)) {
    const own = layoutsOfBatch(batch, numbered).sort((a, b) => isOpen(a) - isOpen(b))
    const dealer = new Dealer(batch, own)
    for (const layout of own) destinations[layout.index] = dealer.dealLayout(layout)
  }
  return destinations
}

/** Names the stack of one placement, from where it goes on each sheet of a repeated layout. Empty for none. */
export function stackLabel(bySheet: readonly (Destination | undefined)[]): string {
  const [first, ...later] = bySheet.filter((to) => to !== undefined)
  if (!first) return ''
  const sets = [...new Set([first, ...later].map(({ set }) => set + 1))]
  if (sets.length === 1) return stackName(first.kit, first.set)
  const listed = sets.length > 3 ? [...sets.slice(0, 2), '...', sets.at(-1)] : sets
  return `${first.kit.name || first.kit.id}, sets ${listed.join(', ')}`
}
