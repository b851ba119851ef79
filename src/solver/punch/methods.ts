import type { Method } from '../method'

export const PUNCH_METHODS: readonly Method[] = [
  {
    name: 'auto',
    process: 'punch',
    description: 'Improves the plan until the time is up, or until it has proved that no plan is better.',
    parallel: true,
    keepsPins: true,
    run: async (search) => (await import('./auto')).auto(search)
  },
  {
    name: 'greedy',
    process: 'punch',
    description: 'Fills one sheet after another, by precedence and then largest blank first. One plan, at once.',
    parallel: false,
    keepsPins: false,
    run: async (search) => (await import('./constructive/greedy')).greedy(search)
  },
  {
    name: 'pilot',
    process: 'punch',
    description: 'Like greedy, but puts each blank where the greedy rest of the plan wastes least.',
    parallel: false,
    keepsPins: false,
    run: async (search) => (await import('./constructive/pilot')).pilot(search)
  },
  {
    name: 'beam',
    process: 'punch',
    description: 'Follows several layouts of each sheet at once, and more of them on every pass.',
    parallel: true,
    keepsPins: false,
    run: async (search) => (await import('./constructive/beam')).beam(search)
  },
  {
    name: 'lexicographic',
    process: 'punch',
    description: 'Solves an exact model for waste and another for soft precedence. For a dozen blanks or so.',
    parallel: false,
    keepsPins: false,
    run: async (search) => (await import('./milp/lexicographic')).lexicographic(search)
  },
  {
    name: 'iterative',
    process: 'punch',
    description:
      'Solves the exact model for waste again and again, one precedence level more each time. For small orders.',
    parallel: false,
    keepsPins: false,
    run: async (search) => (await import('./milp/iterative')).iterative(search)
  }
]
