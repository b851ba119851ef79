import type { Suite } from '../suite'
import { compareWithSparrow } from './strips'

const STRIPS = ['gardeyn0', 'gardeyn2', 'gardeyn4', 'gardeyn6', 'gardeyn8', 'gardeyn0_c', 'swim_c']

export const suite: Suite = {
  description: 'density in percent on five industrial strips and two with free rotation, beside sparrow',
  run: (options) => compareWithSparrow(options, options.time ?? 30, STRIPS)
}
