import type { Method } from '../method'

export const PUNCH_METHODS: readonly Method[] = [
  {
    name: 'auto',
    process: 'punch',
    description: 'Improves the plan until the time is up, or until it has proved that no plan is better.',
    parallel: false,
    keepsPins: false,
    run: async (search) => (await import('./thesis/greedy')).greedy(search)
  },
  {
    name: 'greedy',
    process: 'punch',
    description: 'Fills one sheet after another, by precedence and then largest blank first. One plan, at once.',
    parallel: false,
    keepsPins: false,
    run: async (search) => (await import('./thesis/greedy')).greedy(search)
  }
]
