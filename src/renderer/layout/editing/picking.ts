import { type Box, boxArea, boxContains, boxOfPoints, growBox } from '../../../geometry/box'
import { encloses, segmentsOf } from '../../../geometry/contour'
import { distance, type Point } from '../../../geometry/point'
import { placeVertices } from '../../../geometry/pose'
import { distanceToSegment, nearestShare, pointAt, type Segment } from '../../../geometry/segment'
import { boundaryOf, placeShape } from '../../../geometry/shape'
import { sheetShape } from '../scene/sheet-layers'
import type { Room } from './room'

function edgesAt(room: Room, index: number): Segment[] {
  const placement = room.layout.placements[index]
  return boundaryOf(placeShape(room.catalogue.part(placement.part), placement))
}

/** The copy whose metal is under the point, the smallest if several; failing that, one within `reach`, or its blank. */
export function pickCopy(room: Room, point: Point, reach: number): number | undefined {
  const spot = boxOfPoints([point])
  const near = room
    .neighbours(growBox(spot, reach))
    .sort((a, b) => boxArea(room.boxes[a]) - boxArea(room.boxes[b]))
    .map((index) => ({ index, edges: edgesAt(room, index) }))
  const found =
    near.find(({ edges }) => encloses(edges, point)) ??
    near.find(({ edges }) => edges.some((edge) => distanceToSegment(edge, point) <= reach)) ??
    near.find(({ index }) => room.punching && boxContains(room.boxes[index], spot))
  return found?.index
}

/** Those wholly inside the box. */
export function copiesWithin(room: Room, box: Box): number[] {
  return room.neighbours(box).filter((index) => boxContains(box, room.boxes[index]))
}

/** These copies, and after them all that lie in their holes. */
export function withPassengers(room: Room, indices: readonly number[]): number[] {
  const passengers = indices.flatMap((host) => {
    const placement = room.layout.placements[host]
    const { holes } = room.catalogue.part(placement.part)
    const inside = room.punching || holes.length === 0 ? [] : copiesWithin(room, room.boxes[host])
    if (inside.length < 2) return []
    const rims = holes.flatMap((hole) => segmentsOf(placeVertices(hole, placement)))
    return inside.filter((index) => edgesAt(room, index).every((edge) => encloses(rims, pointAt(edge, 0.5))))
  })
  return [...new Set([...indices, ...passengers])]
}

/** Where a measurement should catch: a corner or the centre of an arc within `reach`, or else an edge, or the point. */
export function catchPoint(room: Room, point: Point, reach: number): Point {
  const { outline, holes } = sheetShape(room.catalogue, room.layout)
  const edges = [
    ...[outline, ...holes].flatMap((contour) => segmentsOf(contour)),
    ...room.neighbours(growBox(boxOfPoints([point]), reach)).flatMap((index) => edgesAt(room, index))
  ]
  const nearest = (points: Point[]): Point | undefined =>
    points.filter((each) => distance(each, point) <= reach).sort((a, b) => distance(a, point) - distance(b, point))[0]
  // The ends of a round hole's two arcs are no corners, and would hide its centre.
  const features = edges.flatMap((edge) => (edge.kind === 'arc' ? [edge.centre] : [edge.start, edge.end]))
  return nearest(features) ?? nearest(edges.map((edge) => pointAt(edge, nearestShare(edge, point)))) ?? point
}
