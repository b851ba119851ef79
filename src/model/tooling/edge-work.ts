/** Chooses the tools that slit and nibble a contour's edges: for each open stretch in turn, the cheapest pass. */
import type { Box } from '../../geometry/box'
import { pointAt, type Segment, segmentLength } from '../../geometry/segment'
import { evenPlaces, hitsNeeded, type Pass, passesOf, type Row, rowOf } from './passes'
import type { Punch, Stroke } from './punch'
import type { Rim, Stretch } from './rim'
import type { Toolbox } from './toolbox'

/** Costs are counted in hits. */
const COST = {
  /** Of a tool that the contour has not used yet. */
  newTool: 4,
  /** Of each mm beyond the blank, which keeps the neighbours away. */
  overhang: 0.3,
  /** Of leaving some of the stretch to another tool, and of each mm so left. */
  miss: 3,
  missedLength: 0.6,
  /** Of a hit that must turn the tool. */
  turningHit: 2,
  /** Of a hit that nibbles an edge which could be straight. */
  roughHit: 2,
  preferred: -1e4,
  chosen: -1e6
}

/** A line shorter than this stands for a piece of a curve, and is held to the scallop limit only. */
const SHORTEST_STRAIGHT = 2
const SHORT_REACH = 10

export interface Scope {
  /** Hits beyond it overhang. */
  readonly blank?: Box
  /** The most that a hit may overhang. */
  readonly overhang: number
  /** What one hit of the best clearing tool takes away, where all scrap must go. */
  readonly clearingArea?: number
  /** The id of the tool that the planner chose for the edge's feature. */
  chosenFor(edge: number): string | undefined
}

export interface EdgeRow {
  readonly edge: number
  readonly strokes: readonly Stroke[]
}

export class EdgeWork {
  readonly rows: EdgeRow[] = []
  private readonly used = new Set<Punch>()

  constructor(
    private readonly rim: Rim,
    private readonly toolbox: Toolbox
  ) {}

  /** Straight edges go first, the longest leading: their hits often make the short ones too. */
  workAll(scope: Scope): void {
    const { edges } = this.rim
    const weight = (edge: Segment): number => (edge.kind === 'line' ? segmentLength(edge) : 0)
    const order = [...edges.keys()].sort((a, b) => Math.round(weight(edges[b]) - weight(edges[a])))
    for (const edge of order) this.workEdge(edge, scope)
  }

  /** Brings a flat tool right up to a joint, along the edge's tangent. A long one would cut scrap off further on. */
  workTangent(edge: number, tangent: Segment, scope: Scope): void {
    const passes = this.passesAlong(tangent).filter((pass) => pass.slits)
    for (const reach of [SHORT_REACH, Infinity]) {
      const short = passes.filter((pass) => pass.reach <= reach)
      const best = this.cheapest(short, tangent, [0, segmentLength(tangent)], scope, scope.chosenFor(edge))
      if (best) return this.take(edge, best.pass, best.row)
    }
  }

  fitsWithin(scope: Scope): (stroke: Stroke) => boolean {
    return (stroke) => {
      const box = stroke.punch.boxOf(stroke)
      return overhangOf(box, scope.blank) <= scope.overhang + 1e-6 && this.rim.spares(stroke, box)
    }
  }

  private workEdge(index: number, scope: Scope): void {
    const edge = this.rim.edges[index]
    const givenUp = new Set<string>()
    let passes: Pass[] | undefined
    for (;;) {
      const stretch = this.openStretches(index).find((each) => !givenUp.has(each.join()))
      if (!stretch) return
      givenUp.add(stretch.join())
      passes ??= this.passesAlong(edge)
      const best = this.cheapest(passes, edge, stretch, scope, scope.chosenFor(index))
      if (best) this.take(index, best.pass, best.row)
    }
  }

  /** A straight edge is held to the tolerance, so that a slot a little wider than its tool gets a second row. */
  private openStretches(index: number): Stretch[] {
    const { scallop, tolerance } = this.toolbox.press
    const rough = this.rim.openStretches(index, scallop)
    if (this.rim.edges[index].kind === 'arc') return rough
    return this.rim
      .openStretches(index, Math.min(scallop, tolerance))
      .filter(([from, to]) => to - from >= SHORTEST_STRAIGHT || rough.some(([start]) => from <= start && start <= to))
  }

  private passesAlong(edge: Segment): Pass[] {
    return this.toolbox.cutters.flatMap((punch) => passesOf(punch, edge, this.toolbox.press))
  }

  private cheapest(
    passes: readonly Pass[],
    edge: Segment,
    stretch: Stretch,
    scope: Scope,
    chosen: string | undefined
  ): { pass: Pass; row: Row } | undefined {
    const fits = this.fitsWithin(scope)
    const overhang = (stroke: Stroke): number => overhangOf(stroke.punch.boxOf(stroke), scope.blank)
    const costOf = (pass: Pass, hits: number, made: number): number => {
      const { id } = pass.punch.tool
      const each = pass.turns ? COST.turningHit : edge.kind === 'line' && !pass.slits ? COST.roughHit : 1
      const cleared = Math.min(0.9 * hits, (made * pass.depth) / (scope.clearingArea ?? Infinity))
      const wish = id === chosen ? COST.chosen : this.toolbox.preferred.has(id) ? COST.preferred : 0
      return hits * each - cleared + wish + (this.used.has(pass.punch) ? 0 : COST.newTool)
    }
    const length = stretch[1] - stretch[0]
    const hopes = passes
      .map((pass) => ({ pass, wanted: this.lapped(pass, edge, stretch) }))
      .map(({ pass, wanted }) => ({ pass, wanted, hope: costOf(pass, hitsNeeded(pass, wanted), length) }))
      .sort((a, b) => a.hope - b.hope)
    let best: { pass: Pass; row: Row; cost: number } | undefined
    for (const { pass, wanted, hope } of hopes) {
      if (best && hope >= best.cost) break
      const row = rowOf(pass, wanted, fits, overhang)
      if (!row || !reachesInto(row, edge, stretch, this.toolbox.press.tolerance / 2)) continue
      const miss = row.missed > this.toolbox.press.scallop ? COST.miss + COST.missedLength * row.missed : 0
      const beyond = row.strokes.reduce((most, stroke) => Math.max(most, overhang(stroke)), 0)
      const cost = Math.max(hope, costOf(pass, row.strokes.length, length - row.missed) + miss) + COST.overhang * beyond
      if (!best || cost < best.cost) best = { pass, row, cost }
    }
    return best
  }

  /** A slit laps over the hits that it follows on from. */
  private lapped(pass: Pass, edge: Segment, [from, to]: Stretch): Stretch {
    const lap = pass.slits ? Math.min(this.toolbox.press.overlap, pass.reach / 2) : 0
    return [Math.max(0, from - lap), Math.min(segmentLength(edge), to + lap)]
  }

  private take(edge: number, pass: Pass, { strokes }: Row): void {
    for (const stroke of strokes) this.rim.strike(stroke, this.toolbox.press.scallop, pass.slits ? undefined : edge)
    this.used.add(pass.punch)
    this.rows.push({ edge, strokes })
  }
}

function overhangOf(box: Box, blank: Box | undefined): number {
  if (!blank) return 0
  return Math.max(0, blank.minX - box.minX, blank.minY - box.minY, box.maxX - blank.maxX, box.maxY - blank.maxY)
}

/** A row may lie wholly on the lap, or stop short of a tight corner, and so make nothing new. */
function reachesInto({ strokes, missed }: Row, edge: Segment, [from, to]: Stretch, gap: number): boolean {
  if (missed === 0) return true
  const points = evenPlaces(from, to, (to - from) / 16 || 1).map((place) => pointAt(edge, place / segmentLength(edge)))
  return strokes.some((stroke) => {
    const gapAt = stroke.punch.gapsFrom(stroke)
    return points.some(({ x, y }) => gapAt(x, y) <= gap)
  })
}
