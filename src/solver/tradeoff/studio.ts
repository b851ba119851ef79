import { distance, type Point } from '../../geometry/point'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import type { Verifier } from '../../model/verify'
import { type Link, linkLength } from '../postman/problem'
import { heuristicPostman } from '../postman/heuristic'
import type { Random } from '../random'
import { placementOf } from '../shape/kind'
import { Workshop } from '../shape/workshop'
import type { Nest } from '../shape/plan/nest'
import { type Finding, Front, type Round } from './front'
import { mendedLinks } from './mend'
import { NoFitParts } from './no-fit-parts'
import { type Corners, cornersOf, idleMovesOf } from './tour'

export interface Candidate extends Finding {
  readonly scene: Nest
  readonly corners: Corners
}

/** A search that runs in short steps, and offers its layouts to the studio. */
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

/** The effort on a tour from nothing: at first sight, and before its layout joins the front. */
const EFFORT = { hasty: 0, careful: 0.1 }
/** Up to this many corners, a new tour costs less than mending one. */
const FEW_CORNERS = 100
/** Beyond this many, a careful tour takes too long, and mending does the work bit by bit. */
const MANY_CORNERS = 1000

/** What the searches of one thread share: the geometry of a batch on its one stock, the measure of a layout, the front. */
export class Studio {
  readonly workshop: Workshop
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
    readonly random: Random
  ) {
    const catalogue = (this.catalogue = verifier.catalogue)
    const { parts, stock } = catalogue.job
    const copies = parts.reduce((sum, part) => sum + part.quantity, 0)
    this.workshop = new Workshop(catalogue)
    this.partSize = Math.sqrt(parts.reduce((sum, part) => sum + part.quantity * catalogue.area(part.id), 0) / copies)
    this.tolerance = TOUCH_SHARE * stock[0].height
  }

  sceneOf({ placements }: Layout): Nest {
    const { containers, kinds } = this.workshop
    const kindOf = new Map(kinds.map((kind) => [kind.part.id, kind]))
    return {
      container: containers[0],
      repeat: 1,
      pieces: placements.flatMap((placement) => kindOf.get(placement.part)?.pieceOf(placement) ?? [])
    }
  }

  measure(scene: Nest, hint?: Hint): Candidate {
    const layout = { stock: scene.container.stock.id, repeat: 1, placements: scene.pieces.map(placementOf) }
    const corners = cornersOf(this.catalogue, layout)
    const seen = { scene, layout, corners, length: this.catalogue.usedLength(layout) }
    if (hint && this.isLarge(corners)) {
      return this.withShortest(seen, [hint.links, mendedLinks(corners, hint.links, hint.spots)])
    }
    const hasty = this.withShortest(seen, [
      heuristicPostman(corners, EFFORT.hasty).links,
      ...(hint ? [hint.links] : [])
    ])
    if (hasty.idleTravel === 0 || this.front.covers(hasty) || corners.nodes.length > MANY_CORNERS) return hasty
    return this.withShortest(seen, [hasty.links, heuristicPostman(corners, EFFORT.careful).links])
  }

  /** Whether `measure` mends tours and does not make them anew, so that they gain from more mending. */
  isLarge({ nodes }: Corners): boolean {
    return nodes.length > FEW_CORNERS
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
    // The searches keep the list of parts in its order, and a new place for one may break the order of release.
    else if (fault.rule !== 'release') this.trouble = `A layout for the front was discarded. ${fault.message}`
    return !fault
  }

  learn(finding: Finding): void {
    if (this.front.covers(finding)) return
    const { layout } = finding
    const candidate = { ...finding, scene: this.sceneOf(layout), corners: cornersOf(this.catalogue, layout) }
    this.reported.add(candidate)
    this.front.add(candidate)
  }

  /** What is new since the last call. */
  collect(): Omit<Round, 'ended'> {
    const { trouble } = this
    this.trouble = undefined
    const fresh = this.front.entries.filter((candidate) => !this.reported.has(candidate))
    for (const candidate of fresh) this.reported.add(candidate)
    const findings = fresh.map(({ layout, length, idleTravel, idleMoves, links }) => {
      return { layout, length, idleTravel, idleMoves, links }
    })
    return { findings, trouble }
  }
}
