/**
 * The searches know only kits that hold all copies of their parts. So each set becomes such a kit, of parts of its own.
 * A whole plan is valid for the one job just when it is valid for the other, so bounds carry over too.
 */
import type { Box } from '../../geometry/box'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import { Dealer } from '../../model/kits/dealer'
import { type Kit, stackName } from '../../model/kits/kit'
import { currentLines, type Share, sharesOf } from '../../model/kits/shares'
import type { Part } from '../../model/part'
import type { PartRules } from '../../model/part-rules'
import type { Layout, Placement } from '../../model/plan'

interface Origin {
  readonly part: Part
  readonly kit: Kit
}

export class UnrolledSets {
  readonly batch: Job
  /** By the id of a set's own part. */
  private readonly origins = new Map<string, Origin>()
  /** The lines whose copies do not all go to one kit, so that a plan must say where each goes. */
  private readonly divided = new Set<string>()
  private readonly lines: Map<string, string>

  constructor(private readonly original: Job) {
    this.lines = currentLines(original)
    const shares = sharesOf(original)
    const rest = original.parts.map((part) => ({ ...part, replacedBy: undefined }))
    const own: Part[] = []
    const kits = original.kits.flatMap((kit) => {
      const bill = shares.filter((share) => share.kit === kit)
      const supplies = bill.map(({ part }) => rest.filter(({ id }) => this.lines.get(id) === part))
      return Array.from({ length: kit.sets ?? 1 }, (_, set): Kit => {
        const parts = bill.flatMap((share, at) => this.take(supplies[at], copiesDue(share, set), kit, set))
        own.push(...parts)
        const isBegun = bill.some(({ made, perSet }) => made > set * perSet)
        return {
          id: JSON.stringify([kit.id, set]),
          name: stackName(kit, set),
          parts: parts.map(({ id }) => id),
          anyOrder: kit.anyOrder,
          setOf: { kit: kit.id, set, isBegun }
        }
      }).filter(({ parts }) => parts.length > 0)
    })
    const taken = new Set<string>()
    for (const { part } of shares) (taken.has(part) ? this.divided : taken).add(part)
    for (const { id, quantity } of rest)
      if (quantity > 0 && taken.has(this.lineOf(id))) this.divided.add(this.lineOf(id))
    this.batch = { ...original, parts: [...own, ...rest], kits, maxOpenKits: limitFor(original, shares, kits) }
  }

  /** The part and kit of the original job that a set's own part stands for. */
  originOf(id: string): Origin | undefined {
    return this.origins.get(id)
  }

  /** A catalogue of `batch` that works out nothing again for each set. */
  catalogueFrom(original: Catalogue): Catalogue {
    return new SharedCatalogue(this.batch, original, (id) => this.origins.get(id)?.part.id ?? id)
  }

  /** Layouts of the original job as layouts of `batch`. */
  unroll(layouts: readonly Layout[]): Layout[] {
    const dealer = new Dealer(this.original, layouts)
    return layouts.flatMap((layout) =>
      dealer.dealLayout(layout).map((destinations) => {
        const placements = layout.placements.map(({ kit, ...copy }, at) => {
          const to = destinations[at]
          const id = to && idOf(copy.part, to.kit, to.set)
          return id !== undefined && this.origins.has(id) ? { ...copy, part: id } : copy
        })
        return { ...layout, repeat: 1, placements }
      })
    )
  }

  rollUp(layouts: readonly Layout[]): Layout[] {
    const rolled = (copy: Placement): Placement => {
      const origin = this.origins.get(copy.part)
      const part = origin?.part.id ?? copy.part
      const isNamed = !copy.optional && this.divided.has(this.lineOf(part))
      return isNamed ? { ...copy, part, kit: origin?.kit.id ?? null } : { ...copy, part }
    }
    return layouts.map((layout) => ({ ...layout, placements: layout.placements.map(rolled) }))
  }

  /** Moves copies from the supply to parts of the set's own. */
  private take(supply: Part[], copies: number, kit: Kit, set: number): Part[] {
    let wanted = copies
    return supply.flatMap((part) => {
      const quantity = Math.min(wanted, part.quantity)
      if (quantity === 0) return []
      wanted -= quantity
      part.quantity -= quantity
      const id = idOf(part.id, kit, set)
      this.origins.set(id, { part, kit })
      return { ...part, id, name: part.name || part.id, quantity, optionalQuantity: 0 }
    })
  }

  private lineOf(id: string): string {
    return this.lines.get(id) ?? id
  }
}

function idOf(part: string, kit: Kit, set: number): string {
  return `\0${JSON.stringify([part, kit.id, set])}`
}

function copiesDue({ perSet, made, due }: Share, set: number): number {
  return Math.max(0, Math.min(made + due, (set + 1) * perSet) - Math.max(made, set * perSet))
}

/**
 * Sheets that were released out of turn, or before the kits changed, can leave more sets begun than there are stacks,
 * or a set with a part ahead of its turn. The sets can then change places no longer, and are made one at a time.
 */
function limitFor({ maxOpenKits }: Job, shares: readonly Share[], sets: readonly Kit[]): number | undefined {
  if (maxOpenKits === undefined) return undefined
  const isAhead = ({ kit, made, perSet }: Share, at: number): boolean => {
    const before = shares[at - 1]
    return !kit.anyOrder && before?.kit === kit && Math.ceil(made / perSet) > Math.floor(before.made / before.perSet)
  }
  return shares.some(isAhead) || sets.filter(({ setOf }) => setOf?.isBegun).length > maxOpenKits ? 1 : maxOpenKits
}

class SharedCatalogue extends Catalogue {
  private readonly own: Map<string, Part>

  constructor(
    job: Job,
    private readonly original: Catalogue,
    private readonly originalId: (id: string) => string
  ) {
    super(job)
    this.own = new Map(job.parts.map((part) => [part.id, part]))
  }

  override part(id: string): Part {
    return this.own.get(id) ?? super.part(id)
  }

  override rules(id: string): PartRules {
    return this.original.rules(this.originalId(id))
  }

  override area(id: string): number {
    return this.original.area(this.originalId(id))
  }

  override box(copy: Omit<Placement, 'optional'>): Box {
    return this.original.box({ ...copy, part: this.originalId(copy.part) })
  }
}
