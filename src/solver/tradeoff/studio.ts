import type { Catalogue } from '../../model/catalogue'
import { partGapOf } from '../../model/job'
import type { Layout } from '../../model/plan'
import type { Verifier } from '../../model/verify'
import { layoutPostmanProblem } from '../path/idle-travel'
import type { PostmanProblem, PostmanRoute } from '../path/postman'
import { heuristicPostman } from '../path/postman-heuristic'
import type { Random } from '../random'
import { placementOf } from '../shape/kind'
import { Workshop } from '../shape/workshop'
import type { Round } from './explorer'
import { type Finding, Front } from './front'
import { carriedLinks, hasJumped } from './idle-moves'
import { mendedRoute } from './mend'
import { clearanceOf, NoFitParts, stretchOf } from './no-fit-parts'
import { encountersOf, OBSTACLE, type Scene } from './scene'

export interface Candidate extends Finding {
  readonly scene: Scene
}

/**
 * Parting two edges by a hair would rid the tour of their idle move and cut the same line twice instead. So edges are
 * parted by this share of a typical part's side, and a gap under half of that is charged more than it could save.
 */
const GAP_SHARE = 0.01
const HAIRLINE_CHARGE = 2
/** Edges nearer than this share of the stock's height count as touching wherever the tour is worked out. */
const TOUCH_SHARE = 1e-6

/** The effort on a tour: at first sight and before it joins the front. */
const EFFORT = { first: 0.05, final: 0.4 }
/** Up to this many nodes, a fresh tour costs little. */
const FEW_NODES = 60

/** What the searches of one thread share: the geometry, the measure of a layout, and the front so far. */
export class Studio {
  readonly workshop: Workshop
  readonly noFit = new NoFitParts()
  readonly front = new Front<Candidate>()
  /** Whether parts may share edges. */
  readonly touching: boolean
  /** The side of a square with the mean area of a copy. */
  readonly partSize: number
  readonly leastGap: number
  /** Shallower overlaps and narrower gaps are contacts. */
  readonly tolerance: number
  /** A node of the tour may lie this far from the corners that it stands for. */
  readonly cornerTolerance: number
  private readonly reported = new WeakSet<Candidate>()
  private readonly troubles = new Set<string>()

  constructor(
    readonly catalogue: Catalogue,
    private readonly verifier: Verifier,
    readonly random: Random
  ) {
    const { parts, stock } = catalogue.job
    const copies = parts.reduce((sum, part) => sum + part.quantity, 0)
    this.workshop = new Workshop(catalogue)
    this.touching = partGapOf(catalogue.job) === 0
    this.partSize = Math.sqrt(parts.reduce((sum, part) => sum + part.quantity * catalogue.area(part.id), 0) / copies)
    this.leastGap = GAP_SHARE * this.partSize
    this.tolerance = (TOUCH_SHARE / 2) * Math.min(...stock.map(({ height }) => height))
    this.cornerTolerance = 4 * TOUCH_SHARE * Math.max(...stock.map(({ height }) => height))
  }

  sceneOf({ stock, placements }: Layout): Scene {
    const { containers, kinds } = this.workshop
    const kindOf = new Map(kinds.map((kind) => [kind.part.id, kind]))
    return {
      container: containers.filter((container) => container.stock.id === stock)[0],
      pieces: placements.flatMap((placement) => kindOf.get(placement.part)?.pieceOf(placement) ?? [])
    }
  }

  /** `parent` has the same pieces in the same order, most of them near where they are now. */
  measure(scene: Scene, parent?: Candidate): Candidate {
    const layout = layoutOf(scene)
    const edges = layoutPostmanProblem(this.catalogue, layout)
    const by = (route: PostmanRoute): Candidate => this.candidateOf(scene, layout, edges, route)
    if (edges.nodes.length > FEW_NODES) {
      return by(parent ? this.carriedRoute(parent, scene, edges) : heuristicPostman(edges, EFFORT.final))
    }
    const hasty = heuristicPostman(edges, EFFORT.first)
    const candidate = by(hasty)
    if (hasty.proved || this.front.covers(candidate)) return candidate
    const careful = heuristicPostman(edges, EFFORT.final)
    return careful.idleTravel < hasty.idleTravel ? by(careful) : candidate
  }

  async measureBy(scene: Scene, route: (edges: PostmanProblem) => Promise<PostmanRoute>): Promise<Candidate> {
    const layout = layoutOf(scene)
    const edges = layoutPostmanProblem(this.catalogue, layout)
    return this.candidateOf(scene, layout, edges, await route(edges))
  }

  /** Takes the candidate into the front if it belongs there. False if it would have, but breaks a rule. */
  offer(candidate: Candidate): boolean {
    if (this.front.covers(candidate)) return true
    const [fault] = this.verifier.verify({ sheets: [candidate.layout], unplaced: [] })
    // The searches keep the nester's order of parts, and know nothing of the rules that a new place may break.
    if (fault && fault.rule !== 'release') this.troubles.add(`A layout for the front was discarded. ${fault.message}`)
    return !fault && this.front.add(candidate)
  }

  learn(finding: Finding): void {
    if (this.front.covers(finding)) return
    const candidate = { ...finding, scene: this.sceneOf(finding.layout) }
    this.reported.add(candidate)
    this.front.add(candidate)
  }

  /** What is new since the last call. */
  collect(): Omit<Round, 'ended'> {
    const fresh = this.front.entries.filter((candidate) => !this.reported.has(candidate))
    for (const candidate of fresh) this.reported.add(candidate)
    const troubles = [...this.troubles].slice(0, 1)
    this.troubles.clear()
    const findings = fresh.map(({ layout, length, cost, idleTravel, idleMoves }) => {
      return { layout, length, cost, idleTravel, idleMoves }
    })
    return { findings, troubles }
  }

  private carriedRoute(parent: Candidate, scene: Scene, edges: PostmanProblem): PostmanRoute {
    const links = carriedLinks(parent, scene, edges.nodes, this.cornerTolerance)
    const before = parent.scene.pieces
    const jumped = scene.pieces.filter((piece, index) => hasJumped(before[index], piece))
    const shifted = scene.pieces.filter((piece, index) => piece !== before[index])
    const spots = jumped.length > 0 ? jumped : [this.random.pick(shifted.length > 0 ? shifted : scene.pieces)]
    return mendedRoute(edges, links, spots)
  }

  private candidateOf(scene: Scene, layout: Layout, { nodes }: PostmanProblem, route: PostmanRoute): Candidate {
    return {
      scene,
      layout,
      length: this.catalogue.usedLength(layout),
      idleTravel: route.idleTravel,
      idleMoves: route.links.map(([from, to]) => [nodes[from], nodes[to]]),
      cost: route.idleTravel + (this.touching ? HAIRLINE_CHARGE * this.hairlines(scene) : 0)
    }
  }

  /** The length of the edges that face each other across a gap too narrow to mean anything. */
  private hairlines(scene: Scene): number {
    let length = 0
    for (const { fixed, part, offset } of encountersOf(this.noFit, scene, this.leastGap / 2)) {
      for (const side of fixed === OBSTACLE ? [] : part) {
        const gap = clearanceOf(side, offset)
        if (gap > 2 * this.tolerance && gap < this.leastGap / 2) length += stretchOf(side, offset)
      }
    }
    return length
  }
}

function layoutOf({ container, pieces }: Scene): Layout {
  return { stock: container.stock.id, repeat: 1, placements: pieces.map(placementOf) }
}
