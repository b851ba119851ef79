/** The outline and holes of a set of faces that lie side by side in the flat. */
import { growBox } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { signedArea, type Vertex, verticesOf } from '../../../geometry/contour'
import { distance } from '../../../geometry/point'
import { PointClusters } from '../../../geometry/point-clusters'
import {
  bulgeOf,
  distanceToSegment,
  FULL_TURN,
  headingAt,
  nearestShare,
  pointAt,
  type Segment,
  segmentBetween,
  segmentBox,
  subSegment
} from '../../../geometry/segment'
import type { Shape } from '../../../geometry/shape'
import { checkCrossings } from '../../dxf/contours/crossings'
import { Loop } from '../../dxf/contours/loop'
import { addTo, boxAt } from '../../dxf/contours/pieces'
import { tidyLoop } from '../../dxf/contours/tidy'
import { Refusal } from '../../dxf/refusal'

/** Has the metal on its left. */
export interface Border {
  readonly segment: Segment
  /** A cut edge of the sheet. Where two of these lie on each other, the metal is slit. */
  readonly isCut: boolean
}

export interface Blank extends Shape {
  readonly slits: readonly Vertex[][]
}

interface Link extends Border {
  readonly from: number
  readonly to: number
}

/** In millimetres. Borders this close lie on each other. */
const TOUCHING = 0.004

/** Undefined unless the borders make one outline with holes, and nothing overlaps. */
export function blankOf(borders: readonly Border[]): Blank | undefined {
  const { links, slits } = withoutShared(linked(borders))
  const loops = loopsOf(links)?.map((chain) => tidyLoop(chain, TOUCHING))
  if (!loops) return undefined
  const contours = loops.map((loop) => verticesOf(loop))
  const outlines = contours.filter((contour) => signedArea(contour) > 0)
  if (outlines.length !== 1 || cross(loops)) return undefined
  return { outline: outlines[0], holes: contours.filter((contour) => signedArea(contour) < 0), slits }
}

/** Numbers the ends, and splits each border where another ends on it. */
function linked(borders: readonly Border[]): Link[] {
  const clusters = new PointClusters(TOUCHING)
  const numbers = new Map<string, number>()
  const ends = borders.map(({ segment }) =>
    [segment.start, segment.end].map((point) => {
      const key = `${point.x} ${point.y}`
      const number = numbers.get(key) ?? clusters.numberOf(point)
      numbers.set(key, number)
      return number
    })
  )
  const { points } = clusters
  const search = indexBoxes(points.map(boxAt))
  return borders.flatMap(({ segment, isCut }, index) => {
    const [from, to] = ends[index]
    if (from === to) return []
    const inner = search(growBox(segmentBox(segment), TOUCHING))
      .filter((node) => node !== from && node !== to && distanceToSegment(segment, points[node]) <= TOUCHING)
      .map((node) => ({ node, share: nearestShare(segment, points[node]) }))
      .filter(({ share }) => share > 0 && share < 1)
    const stops = [{ node: from, share: 0 }, ...inner.sort((a, b) => a.share - b.share), { node: to, share: 1 }]
    return stops.slice(1).map((stop, at) => {
      const bulge = bulgeOf(subSegment(segment, stops[at].share, stop.share))
      return {
        segment: segmentBetween(points[stops[at].node], points[stop.node], bulge),
        isCut,
        from: stops[at].node,
        to: stop.node
      }
    })
  })
}

/** Borders that run along each other in opposite directions have metal on both sides. */
function withoutShared(links: readonly Link[]): { links: Link[]; slits: Vertex[][] } {
  const open = new Map<string, Link[]>()
  const slits: Vertex[][] = []
  for (const link of links) {
    const opposed = open.get(`${link.to} ${link.from}`) ?? []
    const middle = pointAt(link.segment, 0.5)
    const index = opposed.findIndex(({ segment }) => distance(pointAt(segment, 0.5), middle) <= 2 * TOUCHING)
    if (index < 0) {
      addTo(open, `${link.from} ${link.to}`, link)
      continue
    }
    const [twin] = opposed.splice(index, 1)
    if (twin.isCut && link.isCut) slits.push(verticesOf([link.segment], false))
  }
  return { links: [...open.values()].flat(), slits }
}

/** Where loops touch, the sharpest turn to the right keeps each opening a loop of its own. */
function loopsOf(links: readonly Link[]): Segment[][] | undefined {
  const leaving = new Map<number, Link[]>()
  for (const link of links) addTo(leaving, link.from, link)
  const unused = new Set(links)
  const loops: Segment[][] = []
  for (const first of unused) {
    const loop: Segment[] = []
    let link = first
    do {
      unused.delete(link)
      loop.push(link.segment)
      const back = headingAt(link.segment, 1) + Math.PI
      const turn = ({ segment }: Link): number => (((headingAt(segment, 0) - back) % FULL_TURN) + FULL_TURN) % FULL_TURN
      const choices = (leaving.get(link.to) ?? []).filter((each) => each === first || unused.has(each))
      if (choices.length === 0) return undefined
      link = choices.reduce((a, b) => (turn(b) < turn(a) ? b : a))
    } while (link !== first)
    loops.push(loop)
  }
  return loops
}

function cross(chains: readonly Segment[][]): boolean {
  try {
    checkCrossings(
      chains.map((chain) => new Loop(chain)),
      10 * TOUCHING
    )
    return false
  } catch (error) {
    if (error instanceof Refusal && error.details.kind === 'crossing') return true
    throw error
  }
}
