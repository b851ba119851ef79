import { boxCorners } from '../../src/geometry/box'
import { clockwise, segmentsOf } from '../../src/geometry/contour'
import { componentsOf } from '../../src/cam/path/edge-graph'
import { oddOnes } from '../../src/solver/postman/problem'

export function postmanProblem(graph) {
  const components = componentsOf(graph)
  const ends = []
  let first = 0
  for (const { nodes, edges } of components) {
    for (const { from, to } of edges) ends.push(first + from, first + to)
    first += nodes.length
  }
  return {
    nodes: components.flatMap(({ nodes }) => nodes),
    componentOf: components.flatMap(({ nodes }, component) => nodes.map(() => component)),
    componentCount: components.length,
    odd: oddOnes(ends)
  }
}

export function loopOfBox(minX, minY, maxX, maxY) {
  return segmentsOf(clockwise(boxCorners({ minX, minY, maxX, maxY })))
}

/** Rectangles on a coarse grid that do not overlap, so that many share sides or corners. */
export function randomBoxes(random, count, size) {
  const boxes = []
  for (let tries = 0; boxes.length < count && tries < 500; tries++) {
    const [x, y] = [random.below(size), random.below(size)]
    const box = [x, y, x + 1 + random.below(3), y + 1 + random.below(3)]
    if (boxes.every((o) => o[0] >= box[2] || box[0] >= o[2] || o[1] >= box[3] || box[1] >= o[3])) boxes.push(box)
  }
  return boxes.map((box) => loopOfBox(...box.map((value) => 10 * value)))
}
