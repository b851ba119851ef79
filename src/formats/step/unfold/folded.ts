import earcut, { refine } from 'earcut'
import type { FoldedShape } from '../folded-shape'
import { type Face, faceAcross, pointsOf, sidesOf } from '../solid/solid'
import { inFrame, plus, type Vector } from '../solid/space'
import { type Chart, outwardAt } from './chart'
import type { Skin } from './skin'

/** A part with more points on its edges gets no picture, which would weigh more than its file. */
const MAX_POINTS = 120_000

/** Stretched across its axis by this much, a bend is split into triangles that follow its curve. */
const STRETCH = 50

/** Seen from above `top`'s first face. The cut edges are drawn square, and machining only by its lines. */
export function foldedShapeOf(
  faces: readonly Face[],
  top: Skin,
  bottom: Skin,
  thickness: number
): FoldedShape | undefined {
  if (faces.reduce((sum, face) => sum + pointsOf(face).length, 0) > MAX_POINTS) return undefined
  const [first] = top.charts.values()
  const numbers = new Map<Vector, number>()
  const numberOf = (point: Vector): number => {
    if (!numbers.has(point)) numbers.set(point, numbers.size)
    return numbers.get(point) ?? 0
  }
  const walls: Vector[] = []
  for (const [face, { patch }] of top.charts) {
    for (const { edge } of sidesOf(face).filter((side) => !top.charts.has(faceAcross(side)))) {
      const under = edge.points.map((point) => plus(point, outwardAt(patch, point), -thickness))
      for (let at = 1; at < under.length; at++)
        walls.push(edge.points[at - 1], edge.points[at], under[at], edge.points[at - 1], under[at], under[at - 1])
    }
  }
  const edges = new Set(faces.flatMap(sidesOf).map(({ edge }) => edge))
  const shape = {
    top: [...top.charts.values()].flatMap(trianglesOf).map(numberOf),
    rest: [...[...bottom.charts.values()].flatMap(trianglesOf), ...walls].map(numberOf),
    lines: [...edges].flatMap(({ points }) => points.slice(1).flatMap((point, at) => [points[at], point])).map(numberOf)
  }
  const local = [...numbers.keys()].map((point) => inFrame(first.patch.surface.frame, point))
  return { ...shape, points: local.flatMap(({ x, y, z }) => [x, y, z].map((each) => Math.round(each * 1000) / 1000)) }
}

function trianglesOf(chart: Chart): Vector[] {
  const { face, surface } = chart.patch
  const unmoved = chart.unmoved()
  const points = pointsOf(face)
  const stretch = surface.kind === 'round' && surface.slope === 0 ? STRETCH : 1
  const coordinates = points.map((point) => unmoved.flat(point)).flatMap(({ x, y }) => [x * stretch, y])
  let start = 0
  const holeStarts = face.loops.slice(0, -1).map((loop) => (start += loop.points.length))
  const indices = earcut(coordinates, holeStarts)
  if (surface.kind === 'round') refine(indices, coordinates)
  return indices.map((index) => points[index])
}
