import { expect } from 'vitest'
import { verify } from '../../../src/model/verify'
import { solve } from '../../../src/solver/solve'
import { laserJob } from '../../support/jobs'

export function ring(...corners) {
  return corners.map(([x, y]) => ({ x, y }))
}

export function shaped(id, corners, more = {}) {
  return { id, name: id, outline: ring(...corners), rotations: [0], ...more }
}

export function onCoil(height, parts, more = {}) {
  return laserJob(parts, [{ kind: 'coil', id: 'sheet', height }], more)
}

export const WEDGE = [
  [0, 0],
  [4, 0],
  [0, 3]
]
export const ANGLE = [
  [0, 0],
  [3, 0],
  [3, 1],
  [1, 1],
  [1, 3],
  [0, 3]
]
export const KITE = [
  [2, 0],
  [3, 2],
  [2, 3],
  [0, 2]
]

/** Solves, and checks that the plan is valid, that no offer was discarded and that no bound passed a length. */
export async function solved(job, options) {
  const troubles = []
  const bounds = []
  const plan = await solve(
    job,
    { iterations: 1e6, ...options, onTrouble: (message) => troubles.push(message) },
    ({ summary }) => bounds.push(summary.lowerBound ?? 0)
  )
  expect(troubles).toEqual([])
  expect(verify(job, plan)).toEqual([])
  if (job.stock[0].kind === 'coil') expect(Math.max(0, ...bounds)).toBeLessThanOrEqual(plan.summary.length + 1e-6)
  return plan
}
