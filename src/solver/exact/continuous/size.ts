import type { Outline } from '../../kernel/collision/silhouette'
import { refusal } from '../../method'
import type { StripProblem } from '../strip-problem'
import type { Formulation } from './regions'

/** Coefficients in the matrix. At this many, building and presolving it takes several hundred megabytes. */
const MAX_COEFFICIENTS = 3e6
/** Beside its normals, a choice has this many rows for the axes, the turns, the positions and the length. */
const FIXED_ROWS = 14

/** Refuses a model that would not fit in memory, from the outlines alone. */
export function checkSize({ lots, container }: StripProblem, formulation: Formulation): void {
  const bodies = lots.flatMap(({ copies, turns }) =>
    Array.from({ length: copies }, () => ({ outline: turns[0].silhouette.outline, turns: turns.length }))
  )
  const earlier = container.obstacles.map(({ silhouette }) => ({ outline: silhouette.outline, turns: 1 }))
  let size = 0
  for (const [fitting, body] of bodies.entries()) {
    for (const other of earlier)
      size += coefficients(formulation, body.outline, other.outline, body.turns * other.turns)
    earlier.push(body)
    if (size <= MAX_COEFFICIENTS) continue
    const fits =
      fitting > 1 ? `about ${fitting} of these ${bodies.length} copies would fit` : 'plainer outlines would fit'
    throw refusal(
      `the "${formulation}" model of this job is too large for memory; ${fits}, or more with fewer rotations. ` +
        'The method "dotted-board" takes larger jobs'
    )
  }
}

/** An estimate for one pair of copies: the cells of each choice times its rows. */
function coefficients(formulation: Formulation, a: Outline, b: Outline, pairings: number): number {
  const choices = formulation === 'slices' ? 1 : a.parts.length * b.parts.length
  const edges = ({ vertexCount, parts }: Outline): number =>
    formulation === 'slices' ? vertexCount + parts.length : (vertexCount - 2) / parts.length + 2
  const cells = edges(a) + edges(b)
  return choices * pairings * cells * (2 * Math.sqrt(pairings) * cells + FIXED_ROWS)
}
