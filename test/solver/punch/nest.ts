import { expect } from 'vitest'
import { verify } from '../../../src/model/verify'
import { solve } from '../../../src/solver/solve'

/** Nests repeatably, and fails if the method so much as offered a plan that breaks a rule. */
export async function nest(job, method, options = {}) {
  const troubles = []
  const plan = await solve(job, {
    method,
    iterations: 2000,
    onTrouble: (message) => troubles.push(message),
    ...options
  })
  expect(troubles).toEqual([])
  expect(verify(job, plan)).toEqual([])
  return plan
}
