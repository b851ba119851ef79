import { areaOf, type PunchProblem } from '../problem'
import { capacityOf } from '../sheet-types'

/** How many sheets of each type a plan uses. */
export interface Mix {
  readonly counts: readonly number[]
  readonly charge: number
  /** No plan with these sheets costs less. */
  bound: number
}

const MOST_STEPS = 200_000
const MOST_MIXES = 5000

/** Every mix that by area alone could cost at most `limit`, or `undefined` if there are too many. */
export function mixesUpTo(problem: PunchProblem, limit: number): Mix[] | undefined {
  const { types, compulsory, optional } = problem
  const needed = areaOf(problem, compulsory)
  const fillers = areaOf(problem, optional)
  const mixes: Mix[] = []
  let steps = 0
  const extend = (counts: number[], charge: number, capacity: number, sheetsLeft: number): void => {
    const type = types.at(counts.length)
    if (!type) {
      const bound = charge - Math.min(fillers, Math.max(0, capacity - needed))
      if (capacity >= needed * (1 - 1e-9) && bound <= limit) mixes.push({ counts, charge, bound })
      return
    }
    for (let count = 0; count <= Math.min(type.quantity, sheetsLeft); count++) {
      steps++
      if (steps > MOST_STEPS || charge + count * type.charge - fillers > limit) break
      extend([...counts, count], charge + count * type.charge, capacity + count * capacityOf(type), sheetsLeft - count)
    }
  }
  // Each sheet holds a compulsory copy.
  const mostSheets = compulsory.reduce((sum, copies) => sum + copies, 0)
  extend([], 0, 0, mostSheets)
  return steps > MOST_STEPS || mixes.length > MOST_MIXES ? undefined : mixes
}
