/**
 * Vertices as one flat array of x, y and bulge. As objects they take four times the memory, and as segments ten times,
 * so what is kept of a large drawing is packed, and unpacked for as long as it is worked on.
 */
import { type Vertex, vertexAt } from '../../geometry/contour'

export type PackedVertices = readonly number[]

export function pack(vertices: readonly Vertex[]): PackedVertices {
  const numbers = new Array<number>(3 * vertices.length)
  for (let index = 0; index < vertices.length; index++) {
    const { x, y, bulge = 0 } = vertices[index]
    numbers[3 * index] = x
    numbers[3 * index + 1] = y
    numbers[3 * index + 2] = bulge
  }
  return numbers
}

export function unpack(numbers: PackedVertices): Vertex[] {
  const vertices = new Array<Vertex>(numbers.length / 3)
  for (let at = 0; at < numbers.length; at += 3) {
    vertices[at / 3] = vertexAt({ x: numbers[at], y: numbers[at + 1] }, numbers[at + 2])
  }
  return vertices
}
