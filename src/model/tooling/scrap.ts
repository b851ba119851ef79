/** Pieces of scrap as polygons, and the hits that punch them away. */
import { Clipper, ClipType, EndType, FillRule, JoinType, type PolyPathD, PolyTreeD } from 'clipper2-ts'
import { type Box, boxCorners, boxHeight, boxOfPoints, boxWidth } from '../../geometry/box'
import { signedArea } from '../../geometry/contour'
import type { Polygon, Ring } from '../../geometry/polygon'
import { evenPlaces } from './passes'
import type { Punch, Stroke } from './punch'

const DECIMALS = 3
/** Less than this, in mm², is rounding and no metal. */
const LEAST_AREA = 0.02
/** Each round works on what the one before has left. */
const ROUNDS = 3
/** What it is worth to clear a piece with one tool, and not with several. */
const SPARE_HITS = 6

export function polygonsOf(strokes: readonly Stroke[]): Ring[] {
  return strokes.map((stroke) => stroke.punch.polygonOf(stroke))
}

/** The separate pieces of `region` outside all of `taken`. Outlines run anticlockwise, and holes clockwise. */
export function piecesLeft(region: readonly Ring[], taken: readonly Ring[]): Polygon[] {
  return piecesOf(ClipType.Difference, region, taken)
}

export function piecesIn(region: readonly Ring[], box: Box): Polygon[] {
  return piecesOf(ClipType.Intersection, region, [boxCorners(box)])
}

/** An anticlockwise ring, moved outwards. A negative distance shrinks it. */
export function grown(ring: Ring, distance: number): Ring[] {
  return Clipper.inflatePathsD([[...ring]], distance, JoinType.Miter, EndType.Polygon, 2, DECIMALS)
}

export function areaOf(piece: Polygon): number {
  return piece.reduce((area, ring) => area + signedArea(ring), 0)
}

function piecesOf(operation: ClipType, subject: readonly Ring[], clip: readonly Ring[]): Polygon[] {
  const tree = new PolyTreeD()
  const paths = (rings: readonly Ring[]): { x: number; y: number }[][] => rings.map((ring) => [...ring])
  Clipper.booleanOpDWithPolyTree(operation, paths(subject), paths(clip), tree, FillRule.NonZero, DECIMALS)
  const childrenOf = (node: PolyPathD): PolyPathD[] => Array.from({ length: node.count }, (_, at) => node.child(at))
  const within = (node: PolyPathD): Polygon[] =>
    childrenOf(node).flatMap((piece) => {
      const holes = childrenOf(piece)
      return [[piece, ...holes].map(({ poly }) => poly ?? []), ...holes.flatMap(within)]
    })
  return within(tree).filter((piece) => areaOf(piece) > LEAST_AREA)
}

export interface Clearing {
  /** Each is the zigzag of one tool over one piece. */
  readonly rows: Stroke[][]
  readonly left: Polygon[]
}

/** Covers the pieces with rows of hits, by the first of the `cutters` that fit, and what those leave by the next. */
export function clear(
  pieces: readonly Polygon[],
  cutters: readonly Punch[],
  overlap: number,
  fits: (stroke: Stroke) => boolean
): Clearing {
  const rows: Stroke[][] = []
  let left = pieces.filter((piece) => {
    const strokes = atOneGo(piece, cutters, overlap, fits)
    if (strokes) rows.push(strokes)
    return !strokes
  })
  for (let round = 0; round < ROUNDS; round++) {
    for (const punch of cutters) {
      for (const turn of turnsOf(punch)) {
        left = left.flatMap((piece) => {
          const strokes = zigzag(piece, punch, turn, overlap, fits)
          if (strokes.length === 0) return [piece]
          rows.push(strokes)
          return piecesLeft(piece, polygonsOf(strokes))
        })
      }
    }
  }
  return { rows, left }
}

/** The zigzag of the first tool that takes all of the piece, unless it is far smaller than one that takes some. */
function atOneGo(
  piece: Polygon,
  cutters: readonly Punch[],
  overlap: number,
  fits: (stroke: Stroke) => boolean
): Stroke[] | undefined {
  let most = Infinity
  for (const punch of cutters) {
    for (const turn of turnsOf(punch)) {
      const strokes = zigzag(piece, punch, turn, overlap, fits)
      if (strokes.length > most) return undefined
      if (strokes.length === 0) continue
      if (piecesLeft(piece, polygonsOf(strokes)).length === 0) return strokes
      most = Math.min(most, 2 * strokes.length + SPARE_HITS)
    }
  }
  return undefined
}

function turnsOf({ length, width }: Punch): number[] {
  return length === width ? [0] : [0, 90]
}

/** The sides of the largest box within a hit. */
export function cellOf({ length, width, radius }: Punch): { length: number; width: number } {
  const corners = 2 * radius * (1 - Math.SQRT1_2)
  return { length: length - corners, width: width - corners }
}

function zigzag(
  piece: Polygon,
  punch: Punch,
  turn: number,
  overlap: number,
  fits: (stroke: Stroke) => boolean
): Stroke[] {
  const angle = punch.angleAlong(turn)
  if (angle === undefined) return []
  const cell = cellOf(punch)
  const across = turn === 0 ? cell.length : cell.width
  const along = turn === 0 ? cell.width : cell.length
  const bounds = boxOfPoints(piece[0])
  return spansOver(bounds.minY, bounds.maxY, along, overlap).flatMap(([minY, maxY], row) => {
    const targets = piecesIn(piece, { ...bounds, minY, maxY })
      .map(([outline]) => boxOfPoints(outline))
      .sort((a, b) => a.minX - b.minX)
      .flatMap((box) => spansOver(box.minX, box.maxX, across, overlap).map(([minX, maxX]) => ({ ...box, minX, maxX })))
    const strokes = targets.flatMap((target) => {
      const xs = placesOver((target.minX + target.maxX) / 2, across - boxWidth(target))
      const ys = placesOver((target.minY + target.maxY) / 2, along - boxHeight(target))
      return xs.flatMap((x) => ys.map((y) => punch.at({ x, y }, angle))).find(fits) ?? []
    })
    return row % 2 === 0 ? strokes : strokes.reverse()
  })
}

/** Equal spans, none longer than `size`, that lap each other and cover the range. */
function spansOver(from: number, to: number, size: number, overlap: number): [number, number][] {
  if (to - from <= size) return [[from, to]]
  const lap = Math.min(overlap, size / 4)
  const { length } = evenPlaces(from, to - size, size - lap)
  const step = (to - from - lap) / length
  return Array.from({ length }, (_, at) => [from + at * step, from + (at + 1) * step + lap])
}

/** For the centre of a hit that has `play` to spare over its target. */
function placesOver(middle: number, play: number): number[] {
  return play <= 0 ? [middle] : [0, -0.25, 0.25, -0.5, 0.5].map((share) => middle + share * play)
}
