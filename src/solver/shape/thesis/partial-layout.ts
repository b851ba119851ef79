/** The placement heuristic and the greedy completion of Turbian (2024, sections 7.3.1, 7.3.2 and 7.4), on one sheet. */
import { type Box, boxArea, boxHeight, boxOfBoxes, boxWidth, commonBox } from '../../../geometry/box'
import type { Random } from '../../random'
import { type Container, fittingTurns } from '../container'
import type { Kind, Piece, Turn } from '../kind'
import type { Demand } from '../plan/demand'
import { arenaFor } from '../plan/nest'
import { lateness, Placer } from '../search/placer'
import type { Clusters } from './clusters'

/** Uniform trials for one part in one turn. */
const SAMPLES = 12

/** Clusters are tried on this many of the latest pieces, which are the ones at the open end. */
const CLUSTERED_PIECES = 6

export interface Option {
  readonly piece: Piece
  /** The thesis's local evaluation. Lower is better. */
  readonly cost: number
}

export interface Tools {
  readonly container: Container
  readonly clusters: Clusters
  readonly random: Random
}

export class PartialLayout {
  private readonly placer: Placer
  private readonly boxes: Box[]

  /** `demand` is what is left after `pieces`; `complete` takes from it. */
  constructor(
    private readonly tools: Tools,
    pieces: readonly Piece[],
    private readonly demand: Demand
  ) {
    const { workshop, compulsory } = demand.book
    this.placer = new Placer(arenaFor(workshop, tools.container, pieces, demand.leftOf(compulsory)), tools.random)
    this.boxes = pieces.map(boxOf)
  }

  /** The best position of this kind in each of its turns, for those that have one. */
  options(kind: Kind): Option[] {
    const { bounds, collider } = this.placer.arena
    const turns = fittingTurns(kind, bounds, collider.tolerance).slice(0, kind.turns.length)
    return turns.flatMap((turn) => this.bestOption(turn) ?? [])
  }

  /** Places the copies that are left, in the order of `kinds`, each at its best option. */
  complete(kinds: readonly Kind[]): Piece[] {
    const { demand } = this
    const open = new Set(kinds)
    const nextDue = (): Kind | undefined => kinds.find((kind) => open.has(kind) && demand.isDue(kind))
    for (let kind = nextDue(); kind; kind = nextDue()) {
      const best = this.options(kind).sort(byCost).at(0)
      if (best) {
        this.placer.arena.add(best.piece)
        this.boxes.push(boxOf(best.piece))
        demand.take(kind)
      } else open.delete(kind)
    }
    return this.placer.arena.pieces()
  }

  private bestOption(turn: Turn): Option | undefined {
    const { placer } = this
    const { arena } = placer
    const clustered: Piece[] = []
    for (let index = Math.max(arena.first, arena.end - CLUSTERED_PIECES); index < arena.end; index++) {
      const { x, y } = arena.piece(index)
      for (const offset of this.tools.clusters.offsets(arena.silhouettes[index], turn.silhouette)) {
        const piece = placer.redeem(turn, x + offset.x, y + offset.y)
        if (piece) clustered.push(piece)
      }
    }
    const earliest = [...placer.freePositions([turn], SAMPLES), ...clustered]
      .sort((a, b) => lateness(a) - lateness(b))
      .at(0)
    if (!earliest) return undefined
    const used = boxOfBoxes(this.boxes.length > 0 ? this.boxes : [boxOf(earliest)])
    return [placer.slide(earliest), ...clustered]
      .map((piece) => ({ piece, cost: this.localCost(piece, used) }))
      .sort(byCost)[0]
  }

  /** What the piece adds to the layout's length and box, less what its own box shares with others, each by its own size. */
  private localCost(piece: Piece, used: Box): number {
    const own = boxOf(piece)
    const grown = boxOfBoxes([used, own])
    let shared = 0
    for (const box of this.boxes) {
      const common = commonBox(box, own)
      if (boxWidth(common) > 0 && boxHeight(common) > 0) shared += boxArea(common)
    }
    return (grown.maxX - used.maxX) / boxWidth(own) + (boxArea(grown) - boxArea(used) - shared) / boxArea(own)
  }
}

/** Costs this close are a tie, which the position nearer the start wins. */
const TIE = 1e-6

export function byCost(a: Option, b: Option): number {
  return Math.abs(a.cost - b.cost) > TIE ? a.cost - b.cost : lateness(a.piece) - lateness(b.piece)
}

function boxOf({ turn: { reach }, x, y }: Piece): Box {
  return { minX: x + reach.minX, minY: y + reach.minY, maxX: x + reach.maxX, maxY: y + reach.maxY }
}
