import { rectangle } from '../src/geometry/contour'
import type { JobInput } from '../src/model/job'
import { Random } from '../src/solver/random'

/** A seeded order of cabinet-sized blanks, half of them with margins on some sides, on two sizes of sheet. */
export function largeOrder(blanks: number, kinds: number, seed = 1): JobInput {
  const random = new Random(seed)
  const quantities = new Array<number>(kinds).fill(1)
  // Squaring the draw gives a few large quantities and many small ones.
  for (let left = blanks - kinds; left > 0; left--) quantities[Math.floor(random.next() ** 2 * kinds)]++
  const margin = (): number => random.pick([0, 0, 5, 12, 25])
  return {
    name: `${blanks} blanks of ${kinds} types`,
    machine: { process: 'punch' },
    parts: quantities.map((quantity, index) => ({
      id: String(index),
      name: `Blank ${index}`,
      thickness: 1.5,
      outline: rectangle(120 + random.below(1500), 80 + random.below(900)),
      quantity,
      margins: random.next() < 0.5 ? {} : { right: margin(), top: margin(), left: margin(), bottom: margin() },
      rotations: random.next() < 0.2 ? [0, 180] : undefined
    })),
    stock: [
      { kind: 'sheet', id: 'large', width: 3000, height: 1500 },
      { kind: 'sheet', id: 'medium', width: 2500, height: 1250 }
    ]
  }
}
