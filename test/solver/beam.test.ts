import { describe, expect, it } from 'vitest'
import { beamSearch, doubleSearchEffort } from '../../src/solver/beam'
import { Budget } from '../../src/solver/budget'

/** The best leaf hides behind the worse first step. */
const VALUES = { a: 1, b: 2, aa: 5, ab: 4, ba: 3, bb: 0 }
const tree = {
  children: (node, width) => (node.length < 2 ? [`${node}a`, `${node}b`].slice(0, width) : []),
  evaluate: (node) => VALUES[node]
}
const search = (filterWidth, beamWidth, limits = {}) =>
  beamSearch(tree, '', { filterWidth, beamWidth }, new Budget(limits))

describe('beam search', () => {
  it('finds more as the filter and the beam widen', () => {
    expect([search(1, 9), search(2, 1), search(2, 2)].map(({ best }) => best)).toEqual(['aa', 'ab', 'bb'])
  })

  it('returns an unfinished node when the budget is spent', () => {
    expect(search(2, 1, { iterations: 1 })).toMatchObject({ isLeaf: false, narrowed: true })
  })

  it('stops widening once no node is dropped', () => {
    const widths = []
    doubleSearchEffort(new Budget({}), (width) => {
      widths.push(width)
      return search(2, width)
    })
    expect(widths).toEqual([1, 2, 3, 5])
  })
})
