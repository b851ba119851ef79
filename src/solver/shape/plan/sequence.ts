import { levelRanks, violationsAmong } from '../../../model/soft-violations'
import { byId, type Job } from '../../../model/job'
import { assignLanes, hardLevel, kitConflicts, levelSpan } from '../../order/kit-lanes'
import type { Kind } from '../kind'
import type { Nest } from './nest'

/**
 * Kits and hard precedences as "these kinds come off before that one". A limit on open kits becomes that many lanes of
 * kits that follow one another. Any order that keeps these relations keeps the job's rules.
 */
export class Sequence {
  /** Kinds whose rules contradict each other, and which therefore stay unplaced. */
  readonly barred: ReadonlySet<Kind>
  /** Each chain is a list of stages, and each stage is finished before the next begins. */
  private readonly chains: Kind[][][]
  private readonly predecessors = new Map<Kind, Kind[]>()
  private readonly ranks = new Map<Kind, number>()

  /** `kinds` are the compulsory ones that fit some stock. */
  constructor(batch: Job, kinds: readonly Kind[]) {
    const placeable = new Set(kinds.map((kind) => kind.part))
    const contradicted = new Set(
      kitConflicts(batch, (part) => placeable.has(part)).flatMap((conflict) => conflict.parts)
    )
    this.barred = new Set(kinds.filter((kind) => contradicted.has(kind.part)))
    const bound = kinds.filter((kind) => !this.barred.has(kind))
    const kindOf = byId(bound.map((kind) => ({ id: kind.part.id, kind })))
    const membersOf = (ids: readonly string[]): Kind[] => ids.flatMap((id) => kindOf.get(id)?.kind ?? [])
    const spans = batch.kits.map((kit) =>
      levelSpan(
        kit,
        membersOf(kit.parts).map((kind) => kind.part)
      )
    )
    const lanes = assignLanes(spans, batch.maxOpenKits ?? Infinity)
    const levels = [...new Set(bound.flatMap((kind) => hardLevel(kind.part) ?? []))].sort((a, b) => a - b)
    this.chains = [
      levels.map((level) => bound.filter((kind) => hardLevel(kind.part) === level)),
      ...lanes.map((lane) => lane.flatMap(({ kit }) => membersOf(kit.parts).map((kind) => [kind])))
    ].filter((chain) => chain.length > 1)
    for (const chain of this.chains) {
      chain.slice(1).forEach((stage, before) => {
        for (const kind of stage) this.predecessors.set(kind, [...this.before(kind), ...chain[before]])
      })
    }
  }

  get binds(): boolean {
    return this.chains.length > 0
  }

  /** The kinds that come off directly before this one. */
  before(kind: Kind): readonly Kind[] {
    return this.predecessors.get(kind) ?? []
  }

  /** Higher than that of every kind that must come off earlier. */
  rank(kind: Kind): number {
    let rank = this.ranks.get(kind)
    if (rank === undefined) {
      rank = this.before(kind).reduce((highest, earlier) => Math.max(highest, this.rank(earlier) + 1), 0)
      this.ranks.set(kind, rank)
    }
    return rank
  }

  /** Whether sheets with these kinds, in this order, keep the relations. A repeated sheet should be listed twice. */
  allows(sheets: readonly Iterable<Kind>[]): boolean {
    const [first, last] = [new Map<Kind, number>(), new Map<Kind, number>()]
    sheets.forEach((kinds, sheet) => {
      for (const kind of kinds) {
        if (!first.has(kind)) first.set(kind, sheet)
        last.set(kind, sheet)
      }
    })
    return this.chains.every((chain) => {
      let reached = 0
      return chain.every((stage) => {
        const inTurn = stage.every((kind) => (first.get(kind) ?? Infinity) >= reached)
        reached = stage.reduce((latest, kind) => Math.max(latest, last.get(kind) ?? 0), reached)
        return inTurn
      })
    })
  }
}

/** The kinds on each sheet, as `allows` wants them. */
export function kindsBySheet(nests: readonly Nest[]): Kind[][] {
  return nests.flatMap(({ container, pieces, repeat }) => {
    const kinds = [...container.pinnedKinds, ...pieces.map((piece) => piece.turn.kind)]
    return repeat > 1 ? [kinds, kinds] : [kinds]
  })
}

/** The soft violations among sheets with these kinds. */
export function levelsOutOfOrder(sheets: readonly (readonly Kind[])[]): number {
  const ranks = levelRanks(sheets.flat().map((kind) => kind.part))
  const levelsOf = (kinds: readonly Kind[]): number[] =>
    kinds.flatMap(({ part }) => ranks.get(part.precedence?.level) ?? [])
  return violationsAmong(
    sheets.map((kinds) => ({ levels: levelsOf(kinds) })),
    ranks.size
  )
}
