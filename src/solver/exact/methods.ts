import type { Method } from '../method'

export const EXACT_METHODS: readonly Method[] = [
  {
    name: 'dotted-board',
    process: 'laser',
    description: 'Finds the shortest layout of one sheet or coil with every part on a mesh of dots, and proves it.',
    parallel: true,
    keepsPins: true,
    run: async (search) => (await import('./dots')).dottedBoard(search)
  },
  {
    name: 'slices',
    process: 'laser',
    description: 'Proves the shortest layout of a few parts, placed freely, by slicing the room around each pair.',
    parallel: true,
    keepsPins: true,
    run: async (search) => (await import('./continuous')).placeFreely(search, 'slices')
  },
  {
    name: 'nfp-cover',
    process: 'laser',
    description: 'Proves the shortest layout of a few parts, placed freely, by keeping their convex parts apart.',
    parallel: true,
    keepsPins: true,
    run: async (search) => (await import('./continuous')).placeFreely(search, 'nfp-cover')
  }
]
