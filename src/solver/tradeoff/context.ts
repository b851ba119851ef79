import { distance, type Point } from '../../geometry/point'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import type { Verifier } from '../../model/verify'
import { placementOf } from '../kernel/item'
import { NoFitParts } from '../kernel/lp/no-fit-parts'
import type { Packing } from '../kernel/packing'
import { ShapeProblem } from '../kernel/problem'
import { heuristicPostman } from '../postman/heuristic'
import { type Link, linkLength } from '../postman/problem'
import type { Random } from '../random'
import { Front, type FrontEntry, type Round } from './front'
import { mendedLinks } from './mend'
import { type Corners, cornersOf, idleMovesOf } from './tour'
import { TRADEOFF_TUNING } from './tuning'

export interface Candidate extends FrontEntry {
  readonly packing: Packing
  readonly corners: Corners
}

/** A search that runs in short steps, and offers its layouts to the context. */
export interface FrontSearch {
  step(): Promise<void>
}

/** A tour to start from, and the places where it is likely to be poor. */
export interface Hint {
  readonly links: readonly Link[]
  readonly spots: readonly Point[]
}

/** Of the stock's height: half of what `verify` lets outlines overlap. */
const TOUCH_SHARE = 5e-7

/**
 * What the searches of one thread share: the geometry of a batch on its one stock, the measure of a layout, the front.
 */
export class FrontContext {
  readonly problem: ShapeProblem
  readonly noFit = new NoFitParts()
  readonly front = new Front<Candidate>()
  /** The side of a square with the mean area of a copy. */
  readonly partSize: number
  /** Shallower overlaps and narrower gaps are contacts. */
  readonly tolerance: number
  private readonly catalogue: Catalogue
  private readonly reported = new WeakSet<Candidate>()
  private trouble?: string

  constructor(
    private readonly verifier: Verifier,
    readonly random: Random,
    readonly tuning = TRADEOFF_TUNING
  ) {
    const catalogue = verifier.catalogue
    this.catalogue = catalogue
    const { parts, stock } = catalogue.job
    const copies = parts.reduce((sum, part) => sum + part.quantity, 0)
    this.problem = new ShapeProblem(catalogue)
    this.partSize = Math.sqrt(parts.reduce((sum, part) => sum + part.quantity * catalogue.area(part.id), 0) / copies)
    this.tolerance = TOUCH_SHARE * stock[0].height
  }

  packingOf({ placements }: Layout): Packing {
    const { containers, items } = this.problem
    const itemOf = new Map(items.map((item) => [item.part.id, item]))
    return {
      container: containers[0],
      repeat: 1,
      placed: placements.flatMap((placement) => itemOf.get(placement.part)?.placedItemOf(placement) ?? [])
    }
  }

  measure(packing: Packing, hint?: Hint): Candidate {
    const layout = { stock: packing.container.stock.id, repeat: 1, placements: packing.placed.map(placementOf) }
    const corners = cornersOf(this.catalogue, layout)
    const seen = { packing, layout, corners, length: this.catalogue.usedLength(layout) }
    if (hint && this.isLarge(corners)) {
      return this.withShortest(seen, [hint.links, mendedLinks(corners, hint.links, hint.spots)])
    }
    const hasty = this.withShortest(seen, [
      heuristicPostman(corners, this.tuning.tourEffort.hasty).links,
      ...(hint ? [hint.links] : [])
    ])
    if (hasty.idleTravel === 0 || this.front.covers(hasty) || corners.nodes.length > this.tuning.manyCorners)
      return hasty
    return this.withShortest(seen, [hasty.links, heuristicPostman(corners, this.tuning.tourEffort.careful).links])
  }

  /** Whether `measure` mends tours and does not make them anew, so that they gain from more mending. */
  isLarge({ nodes }: Corners): boolean {
    return nodes.length > this.tuning.fewCorners
  }

  /** The layout with the shortest of these tours. */
  withShortest(
    seen: Omit<Candidate, 'links' | 'idleMoves' | 'idleTravel'>,
    tours: readonly Hint['links'][]
  ): Candidate {
    const lengths = tours.map((tour) => linkLength(seen.corners.nodes, tour))
    const links = tours[lengths.indexOf(Math.min(...lengths))]
    const idleMoves = idleMovesOf(seen.corners, links, this.tolerance)
    return { ...seen, links, idleMoves, idleTravel: idleMoves.reduce((sum, move) => sum + distance(...move), 0) }
  }

  /** Takes the candidate into the front if it belongs there. False if it would have, but breaks a rule. */
  offer(candidate: Candidate): boolean {
    if (this.front.covers(candidate)) return true
    const [fault] = this.verifier.verify({ sheets: [candidate.layout], unplaced: [] })
    if (!fault) this.front.add(candidate)
    // The searches keep the list of parts in its order, and a new place for one may break the cut order.
    else if (fault.rule !== 'release') this.trouble = `A layout for the front was discarded. ${fault.message}`
    return !fault
  }

  learn(entry: FrontEntry): void {
    if (this.front.covers(entry)) return
    const { layout } = entry
    const candidate = { ...entry, packing: this.packingOf(layout), corners: cornersOf(this.catalogue, layout) }
    this.reported.add(candidate)
    this.front.add(candidate)
  }

  /** What is new since the last call. */
  collect(): Omit<Round, 'ended'> {
    const { trouble } = this
    this.trouble = undefined
    const fresh = this.front.entries.filter((candidate) => !this.reported.has(candidate))
    for (const candidate of fresh) this.reported.add(candidate)
    const entries = fresh.map(({ layout, length, idleTravel, idleMoves, links }) => {
      return { layout, length, idleTravel, idleMoves, links }
    })
    return { entries, trouble }
  }
}
