/** A body as faces that meet in edges. */
import { Refusal } from '../../dxf/refusal'
import type { StepRecord } from '../file/record'
import type { ModelUnits } from '../file/units'
import { STEP_LIMITS } from '../limits'
import { edgeCurve, polyline } from './curves'
import { cross, dot, gap, minus, norm, ORIGIN, plus, pointOf, times, type Vector } from './space'
import { evenSteps, type SpaceCurve } from './splines'
import { type Surface, surfaceOf } from './surfaces'

export interface Edge {
  readonly curve: SpaceCurve
  /** Along the curve. The first and the last are its vertices, which the edges that meet there share. */
  readonly points: readonly Vector[]
  readonly sides: Side[]
}

/** An edge as one of its two faces uses it. Seen from outside, that face lies on its left. */
export interface Side {
  readonly edge: Edge
  readonly forwards: boolean
  readonly loop: FaceLoop
}

export interface FaceLoop {
  readonly face: Face
  readonly sides: Side[]
  /** In order, without the first again. */
  readonly points: Vector[]
}

export interface Face {
  readonly id: number
  /** On a plane, the outer one comes first. */
  readonly loops: FaceLoop[]
  surface?: Surface
}

/** The body is sound, but is no part that could be cut from a sheet. The message follows its name. */
export class NotSheet extends Error {}

const POINTS_PER_SPAN = 7

export function faceAcross(side: Side): Face {
  const [first, second] = side.edge.sides
  return (first === side ? second : first).loop.face
}

export function sidesOf(face: Face): Side[] {
  return face.loops.flatMap((loop) => loop.sides)
}

export function pointsOf(face: Face): Vector[] {
  return face.loops.flatMap((loop) => loop.points)
}

export function endsOf({ edge: { points }, forwards }: Side): { start: Vector; end: Vector } {
  const last = points[points.length - 1]
  return forwards ? { start: points[0], end: last } : { start: last, end: points[0] }
}

export function vectorArea(points: readonly Vector[]): Vector {
  let twice = ORIGIN
  for (let index = 2; index < points.length; index++)
    twice = plus(twice, cross(minus(points[index - 1], points[0]), minus(points[index], points[0])))
  return times(twice, 0.5)
}

export function readSolid(body: StepRecord, units: Required<ModelUnits>): Face[] {
  if (body.is('BREP_WITH_VOIDS')) throw new NotSheet('it is hollow')
  const isSurface = body.is('SHELL_BASED_SURFACE_MODEL')
  const shells = isSurface
    ? body.as('SHELL_BASED_SURFACE_MODEL').records(0)
    : [body.own('MANIFOLD_SOLID_BREP', 1).record(0)]
  const reader = new FaceReader(units)
  const faces = shells.flatMap((shell) => {
    const oriented = shell.is('ORIENTED_CLOSED_SHELL') ? shell.own('ORIENTED_CLOSED_SHELL', 2) : undefined
    const records = (oriented?.record(0) ?? shell).own('CONNECTED_FACE_SET', 1).records(0)
    if (records.length > STEP_LIMITS.faces) throw body.refusal(`has more than ${STEP_LIMITS.faces} faces`)
    return records.map((face) => reader.face(face, oriented?.isTrue(1) ?? true))
  })
  const sides = faces.flatMap(sidesOf)
  if (sides.length === 0 && faces.length > 0) throw new NotSheet('it has no edges')
  if (faces.length === 0 || sides.some(({ edge }) => edge.sides.length !== 2))
    throw isSurface ? new NotSheet('it is a surface without thickness') : body.refusal('is not closed')
  if (sides.some(({ edge }) => edge.sides[0].forwards === edge.sides[1].forwards))
    throw body.refusal('has faces that disagree about its outside')
  return faces
}

class FaceReader {
  private readonly edges = new Map<number | string, Edge>()
  private readonly vertices = new Map<number, Vector>()
  private pointCount = 0

  constructor(private readonly units: Required<ModelUnits>) {}

  face(record: StepRecord, outwards: boolean): Face {
    const oriented = record.is('ORIENTED_FACE') ? record.own('ORIENTED_FACE', 2) : undefined
    const plain = oriented?.record(0) ?? record
    const face: Face = { id: plain.id, loops: [] }
    for (const bound of plain.own('FACE', 1).records(0)) {
      const fields = bound.own('FACE_BOUND', 1)
      const forwards = (fields.isTrue(1) === outwards) === (oriented?.isTrue(1) ?? true)
      if (!fields.record(0).is('VERTEX_LOOP')) face.loops.push(this.loop(fields.record(0), forwards, face))
    }
    const areas = new Map(face.loops.map((loop) => [loop, vectorArea(loop.points)]))
    face.loops.sort((a, b) => norm(areas.get(b) ?? ORIGIN) - norm(areas.get(a) ?? ORIGIN))
    if (face.loops.length === 0) return face
    const area = areas.get(face.loops[0]) ?? ORIGIN
    if (!plain.is('FACE'))
      face.surface = surfaceOf(plain.own('FACE_SURFACE', 2).record(0), pointsOf(face), area, this.units)
    if (face.surface?.kind === 'plane' && [...areas.values()].filter((each) => dot(each, area) > 0).length > 1)
      throw new NotSheet(`its face #${face.id} is in several pieces`)
    return face
  }

  private loop(record: StepRecord, forwards: boolean, face: Face): FaceLoop {
    const uses = record.is('POLY_LOOP') ? this.polygon(record) : this.edgeLoop(record)
    if (uses.length === 0) throw record.refusal('has no edges')
    const loop: FaceLoop = { face, sides: [], points: [] }
    for (const use of forwards ? uses : uses.reverse())
      loop.sides.push({ edge: use.edge, forwards: use.forwards === forwards, loop })
    // Some programs reverse the edges of a loop but not their order.
    if (!isChain(loop.sides)) loop.sides.reverse()
    if (!isChain(loop.sides)) throw record.refusal('has edges that do not follow on from each other')
    for (const side of loop.sides) {
      side.edge.sides.push(side)
      const { points } = side.edge
      for (const point of side.forwards ? points.slice(0, -1) : points.slice(1).reverse()) loop.points.push(point)
    }
    this.pointCount += loop.points.length
    if (this.pointCount > STEP_LIMITS.points)
      throw new Refusal(`a solid has more than ${STEP_LIMITS.points} points on its edges`)
    return loop
  }

  private edgeLoop(record: StepRecord): Omit<Side, 'loop'>[] {
    return record
      .as('EDGE_LOOP')
      .records(0)
      .map((oriented) => {
        const fields = oriented.as('ORIENTED_EDGE', 3)
        return { edge: this.edge(fields.record(0)), forwards: fields.isTrue(1) }
      })
  }

  private edge(record: StepRecord): Edge {
    const known = this.edges.get(record.id)
    if (known) return known
    const fields = record.as('EDGE_CURVE', 3)
    const [start, end] = [0, 1].map((index) =>
      this.vertex(record.own('EDGE', 1).record(index).as('VERTEX_POINT').record(0))
    )
    const curve = edgeCurve(fields.record(0), start, end, fields.isTrue(1), this.units.millimetres)
    const edge: Edge = { curve, points: [start, ...innerPoints(curve), end], sides: [] }
    this.edges.set(record.id, edge)
    return edge
  }

  private polygon(record: StepRecord): Omit<Side, 'loop'>[] {
    const corners = record.as('POLY_LOOP').records(0)
    return corners.map((corner, index) => {
      const ends = [corner, corners[(index + 1) % corners.length]].sort((a, b) => a.id - b.id)
      const key = `${ends[0].id} ${ends[1].id}`
      const points = ends.map((each) => this.vertex(each))
      const edge = this.edges.get(key) ?? { curve: polyline(points), points, sides: [] }
      this.edges.set(key, edge)
      return { edge, forwards: ends[0] === corner }
    })
  }

  private vertex(point: StepRecord): Vector {
    const vertex = this.vertices.get(point.id) ?? pointOf(point, this.units.millimetres)
    this.vertices.set(point.id, vertex)
    return vertex
  }
}

function isChain(sides: readonly Side[]): boolean {
  return sides.every((side, index) => gap(endsOf(side).end, endsOf(sides[(index + 1) % sides.length]).start) <= 1e-4)
}

/** A straight edge has none. */
function innerPoints({ at, knots }: SpaceCurve): Vector[] {
  const perSpan = Math.max(2, Math.min(POINTS_PER_SPAN, Math.ceil(64 / knots.length)))
  const points = knots.slice(1).flatMap((knot, span) => evenSteps([knots[span], knot], perSpan).slice(1).map(at))
  const start = at(knots[0])
  const chord = minus(points[points.length - 1], start)
  const straight = points.every((point) => norm(cross(minus(point, start), chord)) < 1e-5 * norm(chord))
  return straight ? [] : points.slice(0, -1)
}
