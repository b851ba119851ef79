import type { Method } from '../method'

export const SHAPE_METHODS: readonly Method[] = [
  {
    name: 'auto',
    process: 'laser',
    description: 'Lets parts overlap and works the overlap out, on ever less material, until the time is up.',
    parallel: true,
    keepsPins: true,
    run: async (search) => (await import('./auto')).auto(search)
  }
]
