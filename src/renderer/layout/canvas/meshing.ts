/** Turns layers into instanced three.js geometry for the shaders in `shaders.ts`. */
import { BufferAttribute, InstancedBufferAttribute, InstancedBufferGeometry, ShapeUtils, Vector2 } from 'three'
import { flatten } from '../../../geometry/contour'
import { distance, type Point } from '../../../geometry/point'
import { cosineAndSine, placePoint } from '../../../geometry/pose'
import type { Shape } from '../../../geometry/shape'
import type { Layer, Stroke } from './layers'

interface Figure {
  readonly tolerance: number
  /** Coordinates count from here, so that a part drawn far from its origin keeps its digits in 32 bits. */
  readonly origin: Point
  readonly index: Uint32Array
  readonly position: Float32Array
  readonly chord?: Float32Array
}

const figures = new WeakMap<object, Figure>()

/** Arcs become chords that stray by at most `tolerance`. */
export function geometryOf(layer: Layer, tolerance: number): InstancedBufferGeometry {
  const source = layer.kind === 'fill' ? layer.shape : layer.strokes
  let figure = figures.get(source)
  if (figure?.tolerance !== tolerance) {
    figure = layer.kind === 'fill' ? triangles(layer.shape, tolerance) : quads(layer.strokes, tolerance)
    figures.set(source, figure)
  }
  const geometry = new InstancedBufferGeometry()
  geometry.setIndex(new BufferAttribute(figure.index, 1))
  geometry.setAttribute('position', new BufferAttribute(figure.position, 3))
  if (figure.chord) geometry.setAttribute('chord', new BufferAttribute(figure.chord, 4))
  addCopies(geometry, layer, figure.origin)
  return geometry
}

function addCopies(geometry: InstancedBufferGeometry, layer: Layer, origin: Point): void {
  const count = layer.poses.length
  const [poses, flips] = [new Float32Array(4 * count), new Float32Array(count)]
  layer.poses.forEach((pose, index) => {
    const { x, y } = placePoint(origin, pose)
    poses.set([x, y, ...cosineAndSine(pose.rotation)], 4 * index)
    flips[index] = pose.mirrored ? -1 : 1
  })
  const forAll = (values: number[]): InstancedBufferAttribute =>
    new InstancedBufferAttribute(new Float32Array(values), values.length, false, count)
  geometry.instanceCount = count
  geometry.setAttribute('pose', new InstancedBufferAttribute(poses, 4))
  geometry.setAttribute('flip', new InstancedBufferAttribute(flips, 1))
  geometry.setAttribute('tint', forAll(channelsOf(layer.colour)))
  if (layer.kind === 'line')
    geometry.setAttribute('pen', forAll([layer.pixels, layer.millimetres ?? 0, layer.dashed ? 1 : 0]))
}

function channelsOf(colour: string): number[] {
  return [1, 3, 5, 7].map((at) => parseInt(colour.slice(at, at + 2) || 'ff', 16) / 255)
}

function triangles({ outline, holes }: Shape, tolerance: number): Figure {
  const origin = outline[0]
  const [outer, ...inner] = [outline, ...holes].map((contour) =>
    flatten(contour, tolerance).map(({ x, y }) => new Vector2(x - origin.x, y - origin.y))
  )
  // This drops repeated end points from the rings, so they are read only after it.
  const index = new Uint32Array(ShapeUtils.triangulateShape(outer, inner).flat())
  const position = new Float32Array([outer, ...inner].flat().flatMap(({ x, y }) => [x, y, 0]))
  return { tolerance, origin, index, position }
}

/** Along the chord, and across it. */
const QUAD_CORNERS = [
  [0, -1],
  [1, -1],
  [1, 1],
  [0, 1]
]
const QUAD_TRIANGLES = [0, 1, 2, 0, 2, 3]

function quads(strokes: readonly Stroke[], tolerance: number): Figure {
  const origin = strokes[0].vertices[0]
  const [index, position, chord]: number[][] = [[], [], []]
  for (const { vertices, closed } of strokes) {
    const points = flatten(vertices, tolerance, closed)
    let travelled = 0
    for (let at = 0; at < points.length - (closed ? 0 : 1); at++) {
      const [from, to] = [points[at], points[(at + 1) % points.length]]
      for (const corner of QUAD_TRIANGLES) index.push(position.length / 3 + corner)
      for (const [along, across] of QUAD_CORNERS) {
        position.push(along, across, travelled)
        chord.push(from.x - origin.x, from.y - origin.y, to.x - origin.x, to.y - origin.y)
      }
      travelled += distance(from, to)
    }
  }
  return {
    tolerance,
    origin,
    index: new Uint32Array(index),
    position: new Float32Array(position),
    chord: new Float32Array(chord)
  }
}
