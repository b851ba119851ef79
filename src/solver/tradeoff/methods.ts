export interface TradeoffMethod {
  /** As given to `--method`. */
  readonly name: string
  /** One sentence for the planner. */
  readonly description: string
  /** The nesting method that gives the first layouts, and its share of the time. */
  readonly nester?: { readonly method: string; readonly share: number; readonly secondsPerCopy?: number }
  /** What follows. With `exact-tour`, the nester's last layout is the only point. */
  readonly search: 'walk' | 'strategy-1' | 'strategy-2' | 'exact-tour'
}

export const TRADEOFF_METHODS: readonly TradeoffMethod[] = [
  {
    name: 'auto',
    description: 'Nests the parts, then moves them to shorten the idle travel at each length.',
    nester: { method: 'auto', share: 0.25, secondsPerCopy: 0.2 },
    search: 'walk'
  },
  {
    name: 'brkga-1',
    description:
      'The genetic algorithm of Oliveira et al. (2023), discarding layouts that overlap. For about 10 parts.',
    search: 'strategy-1'
  },
  {
    name: 'brkga-2',
    description: 'The same algorithm, ranking layouts that overlap by how much they do. For about 15 parts.',
    search: 'strategy-2'
  },
  {
    name: 'sequential',
    description: 'The shortest layout by the no-fit covering model, then its shortest tour: a single point.',
    nester: { method: 'nfp-cover', share: 0.8 },
    search: 'exact-tour'
  }
]
