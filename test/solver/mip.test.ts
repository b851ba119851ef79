import { describe, expect, it } from 'vitest'
import { Budget } from '../../src/solver/budget'
import { withMip } from '../../src/solver/mip'

const unlimited = () => new Budget({})

function knapsack(mip) {
  const items = [10, 13, 7, 8].map((profit) => mip.binary(-profit))
  mip.atMost(
    [3, 4, 2, 3].map((weight, index) => [items[index], weight]),
    7
  )
  return items
}

describe('the MIP builder', () => {
  it('solves, takes another row, and solves again', () =>
    withMip((mip) => {
      const items = knapsack(mip)
      const seen = []
      const first = mip.solve(unlimited(), { start: [0, 0, 1, 0], onSolution: (_, objective) => seen.push(objective) })
      expect(first).toMatchObject({ status: 'optimal', objective: -23, bound: -23 })
      expect(seen.at(-1)).toBe(-23)
      mip.atMost(
        [
          [items[0], 0.5],
          [items[1], 1],
          [items[0], 0.5]
        ],
        1
      )
      expect(mip.solve(unlimited(), { start: new Map([[items[3], 1]]) }).objective).toBe(-21)
      expect(mip.solve(unlimited(), { relaxed: true }).objective).toBeLessThan(-21)
      mip.minimise(items.map((item) => [item, -1]))
      expect(mip.solve(unlimited()).objective).toBe(-2)
      for (const item of items) mip.setBounds(item, 1, 1)
      expect(mip.solve(unlimited()).status).toBe('infeasible')
    }))

  it('gives duals and takes new columns', () =>
    withMip((mip) => {
      const rows = [mip.atLeast([], 4), mip.atLeast([], 6)]
      rows.forEach((row) => mip.variable({ cost: 1, column: [[row, 2]] }))
      expect([...mip.solve(unlimited()).duals]).toEqual([0.5, 0.5])
      mip.variable({
        cost: 1,
        column: [
          [rows[0], 2],
          [rows[1], 3]
        ]
      })
      expect(mip.solve(unlimited()).objective).toBeCloseTo(2)
      mip.setRowBounds(rows[1], 9, Infinity)
      expect(mip.solve(unlimited()).objective).toBeCloseTo(3)
    }))

  it('claims nothing when the budget is spent', () =>
    withMip((mip) => {
      knapsack(mip)
      expect(mip.solve(new Budget({}, () => true))).toEqual({
        status: 'stopped',
        objective: Infinity,
        bound: -Infinity
      })
    }))
})
