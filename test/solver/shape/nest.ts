import { expect } from 'vitest'
import { verify } from '../../../src/model/verify'
import { solve } from '../../../src/solver/solve'

/** Fails if the method so much as offers an invalid layout. */
export async function nest(job, options = {}) {
  const troubles = []
  const plan = await solve(job, { iterations: 1500, onTrouble: (message) => troubles.push(message), ...options })
  expect(troubles).toEqual([])
  expect(verify(job, plan)).toEqual([])
  return plan
}
