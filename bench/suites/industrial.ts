import type { Suite } from '../suite'
import { compareWithSparrow } from './strips'

export const suite: Suite = {
  description: 'density in percent on five industrial strips and two with free rotation, beside sparrow',
  run: (options) => compareWithSparrow(options, options.time ?? 30, (row) => row.density_30s !== '')
}
