/** The three meshes of Cherri et al. (2016). A dot is a place for the lower left corner of a part's box. */
import { type Box, boxHeight, boxWidth } from '../../../geometry/box'
import { EDGE_STRIDE, NoFitBuilder } from '../../../geometry/no-fit'
import type { Point } from '../../../geometry/point'
import { placeVertices } from '../../../geometry/pose'
import { formatLength } from '../../../model/units'
import { roomFor } from '../../kernel/container'
import type { Turn } from '../../kernel/item'
import { type MeshChoice, refusal } from '../../method'
import type { StripProblem } from '../strip-problem'

/** Dots are counted once for each part and rotation that may lie on them, as the model's variables are. */
const MAX_DOTS = 200_000
/** The default step is the finest that gives no more dots than this. */
const USUAL_DOTS = 20_000
/** The no-fit mesh is not drawn from more pairs of rotated parts than this, nor from more points. */
const MAX_NO_FIT = { pairs: 20_000, points: 2e7 }
/** The piece-based mesh splits a part's width, or height, into at most this many steps. */
const STEPS_PER_PIECE = 8

/** A no-fit polygon's vertices are off by its tolerance, so it gets this share of what counts as touching. */
const VERTEX_SHARE = 0.01

export class Mesh {
  /** Where the parts' boxes would end if they packed without a gap, and one more part. */
  readonly likelyEnd: number
  private readonly type: NonNullable<MeshChoice['mesh']>
  /** For the piece-based and no-fit meshes it is the least distance between dots, and may be 0. */
  private readonly step: number
  private readonly turns: readonly Turn[]

  constructor(
    private readonly strip: StripProblem,
    { mesh = 'regular', step }: MeshChoice
  ) {
    if (step !== undefined && !(step > 0 && step < Infinity)) throw refusal("the mesh's step must be more than 0")
    this.type = mesh
    this.turns = strip.lots.flatMap((lot) => lot.turns)
    this.likelyEnd = likelyEndOf(strip)
    this.step = step ?? (mesh === 'regular' ? this.stepFor(USUAL_DOTS, this.likelyEnd) : 0)
  }

  /** Worded to follow "layouts". */
  get description(): string {
    if (this.type === 'regular') return `on the regular mesh of ${this.shown(this.step)}`
    return `on the ${this.type === 'nfp' ? 'no-fit' : 'piece-based'} mesh${this.step > 0 ? ` thinned to ${this.shown(this.step)}` : ''}`
  }

  /** The dots of each turn at which it ends by `end`. A later end only adds dots. Obstacles are not looked at. */
  dotsUpTo(end: number): Map<Turn, Point[]> {
    if (this.type === 'nfp') return this.noFitDots(end)
    if (this.gridCount(this.step, end) > MAX_DOTS) throw this.tooFine(end)
    return new Map(this.turns.map((turn) => [turn, this.gridDots(turn, end)]))
  }

  private gridDots(turn: Turn, end: number): Point[] {
    const { bounds } = this.strip.container
    const range = this.rangeOf(turn, end)
    const stride = this.strideOf(turn, this.step)
    const origin = this.type === 'regular' ? bounds : range
    const rows = ticks(origin.minY, stride.y, range.minY, range.maxY)
    if (this.type === 'piece') {
      // Rows are also counted from the top, so that a part can touch either edge.
      const { tolerance } = this.strip.problem
      const fromTop = ticks(range.maxY - tolerance, stride.y, range.minY, range.maxY)
      if (Math.abs(fromTop[0] - rows[0]) > tolerance) rows.push(...fromTop)
    }
    return ticks(origin.minX, stride.x, range.minX, range.maxX).flatMap((x) => rows.map((y) => ({ x, y })))
  }

  private strideOf({ silhouette }: Turn, step: number): Point {
    if (this.type !== 'piece') return { x: step, y: step }
    const corners = placeVertices(silhouette.outline.polygon.flat(), { x: 0, y: 0, rotation: silhouette.rotation })
    const along = (axis: 'x' | 'y'): number => {
      const sorted = corners.map((corner) => corner[axis]).sort((a, b) => a - b)
      const gaps = sorted.slice(1).map((value, index) => value - sorted[index])
      const extent = sorted[sorted.length - 1] - sorted[0]
      const least = Math.min(extent, ...gaps.filter((gap) => gap > this.strip.problem.tolerance))
      return Math.max(least, extent / STEPS_PER_PIECE, step)
    }
    return { x: along('x'), y: along('y') }
  }

  /**
   * Each turn is tiled over the board, and the others get the corners and mid-edges of their no-fit polygons with it.
   */
  private noFitDots(end: number): Map<Turn, Point[]> {
    const { turns } = this
    const { tolerance } = this.strip.problem
    const widest = Math.max(...turns.map(({ silhouette }) => boxWidth(silhouette)))
    const cell = Math.max(this.step, 10 * tolerance)
    const tiles = turns.map((turn) => {
      const range = this.rangeOf(turn, end + 2 * widest)
      const columns = ticks(range.minX, boxWidth(turn.silhouette), range.minX, range.maxX)
      const rows = ticks(range.minY, boxHeight(turn.silhouette), range.minY, range.maxY)
      return columns.flatMap((x) => rows.map((y) => ({ x, y })))
    })
    const corners = turns.reduce((sum, { silhouette }) => sum + silhouette.outline.vertexCount, 0)
    if (turns.length ** 2 > MAX_NO_FIT.pairs || 4 * corners * tiles.flat().length > MAX_NO_FIT.points) {
      const step = this.stepFor(MAX_DOTS, end)
      throw refusal(
        `these parts are too many or too detailed for the no-fit mesh; a regular mesh of ${this.shown(step)} would fit`
      )
    }
    const builder = new NoFitBuilder(VERTEX_SHARE * tolerance)
    let count = 0
    const dotsOf = (moving: Turn, own: number): Point[] => {
      const range = this.rangeOf(moving, end)
      const rowCount = Math.ceil(boxHeight(range) / cell) + 2
      const dots = new Map<number, Point>()
      const add = (x: number, y: number): void => {
        if (x < range.minX - tolerance || x > range.maxX || y < range.minY - tolerance || y > range.maxY) return
        const key = Math.round((x - range.minX) / cell) * rowCount + Math.round((y - range.minY) / cell)
        if (dots.has(key)) return
        dots.set(key, { x, y })
        count++
        if (count > MAX_DOTS) throw this.tooFine(end)
      }
      for (const { x, y } of tiles[own]) add(x, y)
      turns.forEach((fixed, index) => {
        for (const touch of touchingOffsets(builder, fixed, moving))
          for (const { x, y } of tiles[index]) add(x + touch.x, y + touch.y)
      })
      return [...dots.values()]
    }
    return new Map(turns.map((turn, index) => [turn, dotsOf(turn, index)]))
  }

  /** Where the turn's corner may lie, with the tolerance added at the far sides. */
  private rangeOf({ item, reach }: Turn, end: number): Box {
    const { container, problem } = this.strip
    const room = roomFor(item, container.bounds)
    return {
      ...room,
      maxX: Math.min(room.maxX, end) - boxWidth(reach) + problem.tolerance,
      maxY: room.maxY - boxHeight(reach) + problem.tolerance
    }
  }

  /** At least the number of dots, without making any. */
  private gridCount(step: number, end: number): number {
    return this.turns.reduce((count, turn) => {
      const range = this.rangeOf(turn, end)
      const stride = this.strideOf(turn, step)
      const lines = (extent: number, apart: number): number =>
        Math.max(0, Math.floor(extent / apart) + (this.type === 'nfp' ? 2 : 1))
      return (
        count + (this.type === 'piece' ? 2 : 1) * lines(boxWidth(range), stride.x) * lines(boxHeight(range), stride.y)
      )
    }, 0)
  }

  /** The finest of 1, 2, 5, 10 and so on that gives at most so many dots. Only tiny parts get less than 1 mm. */
  private stepFor(dots: number, end: number): number {
    const smallest = Math.min(1, ...this.turns.map(({ item }) => item.size))
    for (let power = Math.floor(Math.log10(smallest)); ; power++) {
      const steps = [1, 2, 5].map((digit) => Number(`${digit}e${power}`))
      const step = steps.find((candidate) => candidate > end || this.gridCount(candidate, end) <= dots)
      if (step) return step
    }
  }

  /** In millimetres with every digit, so that it can be given back as the step. */
  private shown(step: number): string {
    return this.strip.problem.catalogue.job.units === 'in' ? formatLength(step, 'in') : `${step} mm`
  }

  private tooFine(end: number): Error {
    return refusal(
      `the model ${this.description} would have more than ${MAX_DOTS} variables, too many for memory; ` +
        `a step of ${this.shown(this.stepFor(MAX_DOTS, end))} would fit`
    )
  }
}

function likelyEndOf({ container, lots }: StripProblem): number {
  const { bounds } = container
  let start = container.pinnedEnd
  let area = 0
  let widest = 0
  for (const { item, copies, turns } of lots) {
    start = Math.max(start, roomFor(item, bounds).minX)
    area += copies * boxWidth(turns[0].silhouette) * boxHeight(turns[0].silhouette)
    widest = Math.max(widest, Math.min(...turns.map(({ silhouette }) => boxWidth(silhouette))))
  }
  return Math.min(bounds.maxX, start + area / boxHeight(bounds) + widest)
}

/** The values from `low` to `high` that lie a whole number of strides from `origin`. */
function ticks(origin: number, stride: number, low: number, high: number): number[] {
  const first = Math.ceil((low - origin) / stride - 1e-9)
  const length = Math.max(0, Math.floor((high - origin) / stride) - first + 1)
  return Array.from({ length }, (_, index) => origin + (first + index) * stride)
}

/** From the fixed turn's corner to the moving one's: the vertices of their no-fit polygon, then the edges' middles. */
function touchingOffsets(builder: NoFitBuilder, fixed: Turn, moving: Turn): Point[] {
  const used = builder.build(
    fixed.silhouette.outline.summand(fixed.silhouette.rotation),
    moving.silhouette.outline.summand(moving.silhouette.rotation + 180)
  )
  const { edges } = builder
  return [0, 1, 0.5].flatMap((share) =>
    Array.from({ length: used / EDGE_STRIDE }, (_, edge) => {
      const at = edge * EDGE_STRIDE
      return {
        x: edges[at] + share * edges[at + 4] * edges[at + 2] + moving.reach.minX - fixed.reach.minX,
        y: edges[at + 1] + share * edges[at + 4] * edges[at + 3] + moving.reach.minY - fixed.reach.minY
      }
    })
  )
}
