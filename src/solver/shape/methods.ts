import type { Method } from '../method'
import type { Variant } from './constructive'

export const SHAPE_METHODS: readonly Method[] = [
  {
    name: 'auto',
    process: 'laser',
    description: 'Lets parts overlap and works the overlap out, on ever less material, until the time is up.',
    parallel: true,
    keepsPins: true,
    run: async (search) => (await import('./order')).nestOrder(search)
  },
  constructive('greedy', 'Places one part after another, largest first. One plan, at once.'),
  constructive('beam', 'Keeps the partial layouts that are most compact, in an ever wider beam.'),
  constructive('beam-global', 'Keeps the partial layouts that finish best, in an ever wider beam.')
]

export const FILL_GAPS: Method = {
  name: 'fill-gaps',
  process: 'laser',
  description: 'Adds unplaced and optional parts to the holes and gaps of a plan, and moves nothing.',
  parallel: true,
  keepsPins: true,
  run: async (search) => (await import('./fill')).fillGaps(search)
}

function constructive(name: Variant, description: string): Method {
  return {
    name,
    process: 'laser',
    description,
    parallel: name !== 'greedy',
    keepsPins: false,
    run: async (search) => (await import('./constructive')).construct(search, name)
  }
}
