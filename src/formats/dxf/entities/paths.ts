/** Turns each kind of entity that can carry a cut into lines and arcs, as seen from above. */
import { type Vertex, vertexAt } from '../../../geometry/contour'
import type { Point } from '../../../geometry/point'
import { toRadians } from '../../../geometry/pose'
import { FULL_TURN, pointAt, segmentBetween } from '../../../geometry/segment'
import type { Entity } from '../file/entity'
import { LIMITS } from '../limits'
import { fitArcs } from './arc-fit'
import { smoothStretches, splineOf } from './spline'
import { compose, cross, mapPoint, moving, objectSpace, ORIGIN, times, type Transform, type Vector } from './transform'

export interface Path {
  readonly vertices: readonly Vertex[]
  readonly closed: boolean
  /** Points in space that span the entity's plane, to tell whether the drawing is flat. May be empty at z = 0. */
  readonly spanning: readonly Vector[]
}

type PathReader = (entity: Entity, transform: Transform, tolerance: number) => Path

const POLYLINE = { closed: 1, spatial: 8, mesh: 16 | 64 }
const SPLINE_FRAME_VERTEX = 16

/** Angles are often written to six decimals, so a full turn can come out a little over or under. */
const TURN_ROUNDING = 1e-5

/** Axes that differ by less than this share keep a circle round. */
const ROUND = 1e-7

const READERS = new Map<string, PathReader>([
  ['LINE', (entity, transform) => straightPath(entity, [entity.point(10), entity.point(11)], false, transform)],
  ['CIRCLE', readArc],
  ['ARC', readArc],
  ['ELLIPSE', readEllipse],
  ['LWPOLYLINE', readLightPolyline],
  ['POLYLINE', readPolyline],
  ['SPLINE', readSpline]
])

export function pathReaderFor(entity: Entity): PathReader | undefined {
  return entity.type === 'POLYLINE' && entity.flag(POLYLINE.mesh) ? undefined : READERS.get(entity.type)
}

export function entitySpace(entity: Entity, transform: Transform): Transform {
  return compose(transform, objectSpace(entity.optionalPoint(210, 1)))
}

function readArc(entity: Entity, transform: Transform, tolerance: number): Path {
  const radius = Math.abs(entity.number(40))
  const [from, to] = entity.type === 'ARC' ? [entity.number(50), entity.number(51)] : [0, 360]
  const { vertices, closed } = arcAboutOrigin(radius, toRadians(from), toRadians(to))
  const space = compose(entitySpace(entity, transform), moving(entity.point(10)))
  return planarPath(entity, vertices, closed, space, tolerance)
}

/** An ellipse is the unit circle in the space of its own axes. */
function readEllipse(entity: Entity, transform: Transform, tolerance: number): Path {
  const extrusion = entity.optionalPoint(210, 1)
  const xAxis = entity.point(11)
  const zAxis = objectSpace(extrusion).zAxis
  const axes = { origin: entity.point(10), xAxis, yAxis: times(cross(zAxis, xAxis), entity.number(40)), zAxis }
  const from = entity.number(41, 0)
  const to = entity.number(42, FULL_TURN)
  const { vertices, closed } = arcAboutOrigin(1, from, from === to ? from + FULL_TURN : to)
  return planarPath(entity, vertices, closed, compose(transform, axes), tolerance)
}

/** Anticlockwise, in pieces of at most half a turn. */
function arcAboutOrigin(radius: number, from: number, to: number): Omit<Path, 'spanning'> {
  const turns = Math.round((to - from) / FULL_TURN)
  const closed = turns !== 0 && Math.abs(to - from - turns * FULL_TURN) < TURN_ROUNDING
  const backwards = to < from && from - to < TURN_ROUNDING
  const sweep = closed ? FULL_TURN : backwards ? 0 : (((to - from) % FULL_TURN) + FULL_TURN) % FULL_TURN
  const pieces = sweep > Math.PI + TURN_ROUNDING ? 2 : 1
  const bulge = closed ? 1 : Math.tan(sweep / pieces / 4)
  const vertices: Vertex[] = []
  for (let index = 0; index < (closed ? pieces : pieces + 1); index++) {
    const radians = from + (sweep * index) / pieces
    vertices.push({ x: radius * Math.cos(radians), y: radius * Math.sin(radians), bulge })
  }
  return { vertices, closed }
}

function readLightPolyline(entity: Entity, transform: Transform, tolerance: number): Path {
  const vertices: Vertex[] = entity.points(10)
  let vertex = -1
  for (const { code, value } of entity.groups()) {
    if (code === 10) vertex++
    if (code === 42 && vertex >= 0) vertices[vertex] = vertexAt(vertices[vertex], Number(value))
  }
  const space = compose(entitySpace(entity, transform), moving({ ...ORIGIN, z: entity.number(38, 0) }))
  return planarPath(entity, vertices, entity.flag(POLYLINE.closed), space, tolerance)
}

/** A spline-fit polyline lists the frame that it was fitted to among the points of its curve. */
function readPolyline(entity: Entity, transform: Transform, tolerance: number): Path {
  const records = (entity.vertices ?? []).filter((vertex) => !vertex.flag(SPLINE_FRAME_VERTEX))
  const closed = entity.flag(POLYLINE.closed)
  const points = records.map((vertex) => vertex.point(10))
  if (entity.flag(POLYLINE.spatial)) return straightPath(entity, points, closed, transform)
  const vertices = records.map((vertex, index) => vertexAt(points[index], vertex.number(42, 0)))
  const elevation = entity.number(30, 0) || (points[0]?.z ?? 0)
  const space = compose(entitySpace(entity, transform), moving({ ...ORIGIN, z: elevation }))
  return planarPath(entity, vertices, closed, space, tolerance)
}

function readSpline(entity: Entity, transform: Transform, tolerance: number): Path {
  const spline = splineOf(entity)
  if (!spline) return { vertices: [], closed: false, spanning: [] }
  const controls = spline.controls.map((control) => placed(entity, transform, control))
  const stretches = smoothStretches({ ...spline, controls })
  const vertices = stretches.flatMap((stretch) => fitArcs(stretch, tolerance))
  const { at, knots } = stretches[stretches.length - 1]
  vertices.push(at(knots[knots.length - 1]))

  return { vertices, closed: false, spanning: controls }
}

function straightPath(entity: Entity, points: readonly Vector[], closed: boolean, transform: Transform): Path {
  const spanning = points.map((point) => placed(entity, transform, point))
  return { vertices: spanning.map((point) => vertexAt(point)), closed, spanning }
}

/** Arcs stay arcs where `space` keeps circles round, and are fitted afresh where it makes them elliptical. */
function planarPath(
  entity: Entity,
  own: readonly Vertex[],
  closed: boolean,
  space: Transform,
  tolerance: number
): Path {
  const { xAxis, yAxis } = space
  const hand = Math.sign(xAxis.x * yAxis.y - xAxis.y * yAxis.x)
  const distortion = Math.abs(xAxis.x - hand * yAxis.y) + Math.abs(xAxis.y + hand * yAxis.x)
  const round = distortion <= ROUND * Math.hypot(xAxis.x, xAxis.y)
  const place = ({ x, y }: Point): Vector => placed(entity, space, { x, y, z: 0 })
  const vertices: Vertex[] = []
  const spanning: Vector[] = []
  own.forEach((vertex, index) => {
    const point = place(vertex)
    spanning.push(point)
    if (!vertex.bulge || (!closed && index === own.length - 1)) return void vertices.push(vertexAt(point))
    const arc = segmentBetween(vertex, own[(index + 1) % own.length], vertex.bulge)
    spanning.push(place(pointAt(arc, 0.5)))
    if (round) vertices.push(vertexAt(point, hand * vertex.bulge))
    else vertices.push(...fitArcs({ at: (t) => place(pointAt(arc, t)), knots: [0, 0.5, 1] }, tolerance))
  })
  return { vertices, closed, spanning }
}

function placed(entity: Entity, transform: Transform, point: Vector): Vector {
  const result = mapPoint(transform, point)
  if (!(Math.abs(result.x) + Math.abs(result.y) + Math.abs(result.z) <= LIMITS.coordinate)) {
    throw entity.refusal('lies impossibly far from the origin')
  }
  return result
}
