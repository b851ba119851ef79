/** Paths and basic shapes as lines and arcs. Circular arcs stay arcs, and other curves are fitted with them. */
import type { Element } from '@xmldom/xmldom'
import svgpath from 'svgpath'
import { type Vertex, vertexAt } from '../../geometry/contour'
import { between, type Point } from '../../geometry/point'
import { placePoint } from '../../geometry/pose'
import { FULL_TURN } from '../../geometry/segment'
import { type Curve, fitArcs } from '../dxf/entities/arc-fit'
import { mapPoint, type Transform } from '../dxf/entities/transform'
import { LIMITS } from '../dxf/limits'
import { lengthOf, numbersIn, type Viewport } from './coordinates'
import { refusalAt } from './document'

export interface Subpath {
  readonly vertices: Vertex[]
  closed: boolean
}

/** In millimetres. A larger drawing is a damaged one, and its curves would take too long to fit. */
const FARTHEST = LIMITS.extent / 1000

/** Undefined for an element that is no shape. */
export function pathDataOf(element: Element, viewport: Viewport): string | undefined {
  const stated = (name: string): number | undefined => lengthOf(element, name, viewport)
  const length = (name: string): number => stated(name) ?? 0
  const radii = (): number[] => [stated('rx') ?? length('ry'), stated('ry') ?? length('rx')]
  switch (element.localName) {
    case 'path':
      return element.getAttribute('d') ?? ''
    case 'line':
      return `M${length('x1')} ${length('y1')}L${length('x2')} ${length('y2')}`
    case 'polyline':
    case 'polygon': {
      const numbers = numbersIn(element, element.getAttribute('points') ?? '')
      return numbers.length === 0 ? '' : `M${numbers.join(' ')}${element.localName === 'polygon' ? 'Z' : ''}`
    }
    case 'circle':
      return ellipse(length('cx'), length('cy'), [length('r'), length('r')])
    case 'ellipse':
      return ellipse(length('cx'), length('cy'), radii())
    case 'rect':
      return rectangle(length('x'), length('y'), length('width'), length('height'), radii())
    default:
      return undefined
  }
}

export function subpathsOf(element: Element, data: string, transform: Transform, tolerance: number): Subpath[] {
  const path = svgpath(data)
  if (path.err) throw refusalAt(element, `has damaged path data (${path.err.replace(/^SvgPath: /, '')})`)
  const place = ({ x, y }: Point): Point => {
    const point = mapPoint(transform, { x, y, z: 0 })
    if (!(Math.abs(point.x) + Math.abs(point.y) <= FARTHEST))
      throw refusalAt(element, 'lies impossibly far from the origin')
    return vertexAt(point)
  }
  const subpaths: Subpath[] = []
  path
    .abs()
    .unshort()
    .iterate(([command, ...values], _, x, y) => {
      const start = { x, y }
      const numbers: number[] = values
      const end =
        command === 'H' ? { x: numbers[0], y } : command === 'V' ? { x, y: numbers[0] } : pointsIn(numbers.slice(-2))[0]
      if (command === 'M') return void subpaths.push({ vertices: [place(end)], closed: false })
      if (subpaths[subpaths.length - 1].closed) subpaths.push({ vertices: [place(start)], closed: false })
      const subpath = subpaths[subpaths.length - 1]
      if (command === 'Z') return void (subpath.closed = true)
      const curve =
        command === 'A'
          ? arc(start, end, numbers)
          : command === 'C' || command === 'Q'
            ? bezier([start, ...pointsIn(numbers)])
            : undefined
      if (curve) {
        subpath.vertices.pop()
        for (const vertex of fitArcs({ at: (t) => place(curve.at(t)), knots: curve.knots }, tolerance))
          subpath.vertices.push(vertex)
      }
      subpath.vertices.push(place(end))
    })
  return subpaths.filter(({ vertices }) => vertices.length > 1)
}

function ellipse(x: number, y: number, [rx, ry]: readonly number[]): string {
  return rx > 0 && ry > 0 ? `M${x + rx} ${y}A${rx} ${ry} 0 0 1 ${x - rx} ${y}A${rx} ${ry} 0 0 1 ${x + rx} ${y}Z` : ''
}

function rectangle(x: number, y: number, width: number, height: number, radii: readonly number[]): string {
  if (width <= 0 || height <= 0) return ''
  const rx = Math.min(radii[0], width / 2)
  const ry = Math.min(radii[1], height / 2)
  if (rx <= 0 || ry <= 0) return `M${x} ${y}h${width}v${height}h${-width}Z`
  const corner = (dx: number, dy: number): string => `a${rx} ${ry} 0 0 1 ${dx * rx} ${dy * ry}`
  const across = width - 2 * rx
  const down = height - 2 * ry
  return `M${x + rx} ${y}h${across}${corner(1, 1)}v${down}${corner(-1, 1)}h${-across}${corner(-1, -1)}v${-down}${corner(1, -1)}Z`
}

function pointsIn(numbers: readonly number[]): Point[] {
  return numbers.flatMap((x, index) => (index % 2 === 0 ? { x, y: numbers[index + 1] } : []))
}

function bezier(controls: readonly Point[]): Curve {
  const at = (t: number): Point => {
    let points = controls
    while (points.length > 1) points = points.slice(1).map((point, index) => between(points[index], point, t))
    return points[0]
  }
  return { at, knots: [0, 0.5, 1] }
}

/** The centre form of an arc, as in the implementation notes of SVG 1.1, F.6.5. Undefined for a straight line. */
function arc(
  start: Point,
  end: Point,
  [radiusX, radiusY, rotation, large, positive]: readonly number[]
): Curve | undefined {
  if (radiusX === 0 || radiusY === 0 || (start.x === end.x && start.y === end.y)) return undefined
  const middle = between(start, end, 0.5)
  const half = placePoint({ x: start.x - middle.x, y: start.y - middle.y }, { x: 0, y: 0, rotation: -rotation })
  const reach = Math.hypot(half.x / radiusX, half.y / radiusY)
  const rx = Math.abs(radiusX) * Math.max(1, reach)
  const ry = Math.abs(radiusY) * Math.max(1, reach)
  // Scaled by the radii, the ellipse is the unit circle.
  const from = { x: half.x / rx, y: half.y / ry }
  const offset = reach > 1 - 1e-12 ? 0 : (large === positive ? -1 : 1) * Math.sqrt(1 / reach ** 2 - 1)
  const centre = { x: offset * from.y, y: -offset * from.x }
  const first = Math.atan2(from.y - centre.y, from.x - centre.x)
  const short = 2 * Math.asin(offset === 0 ? 1 : reach)
  const sweep = (positive ? 1 : -1) * (large ? FULL_TURN - short : short)
  const at = (t: number): Point => {
    const angle = first + t * sweep
    return placePoint(
      { x: rx * (centre.x + Math.cos(angle)), y: ry * (centre.y + Math.sin(angle)) },
      { ...middle, rotation }
    )
  }
  return { at, knots: [0, 0.5, 1] }
}
