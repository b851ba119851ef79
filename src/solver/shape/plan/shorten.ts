import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { Shrinker } from '../search/shrinker'
import { TUNING } from '../tuning'
import type { Workshop } from '../workshop'
import { leastEnd } from './bounds'
import type { Mail } from './mail'
import { countKinds, endOf, type Nest } from './nest'

export interface Shortening {
  readonly workshop: Workshop
  readonly mail: Mail
  readonly random: Random
  readonly budget: Budget
  onShorter(nest: Nest): void
  /** Called between attempts. */
  onIdle(): void
}

/** An array gives way only to a layout this much shorter. */
const ARRAY_GAIN = 0.98

/** Packs a nest towards its start for as long as the budget lasts. Threads with the same copies share their layouts. */
export function shorten(nest: Nest, { workshop, mail, random, budget, onShorter, onIdle }: Shortening): Nest {
  const { container } = nest
  if (nest.pieces.length === 0) return nest
  const copies = countKinds(nest.pieces)
  const topic = JSON.stringify([container.index, [...copies].map(([kind, count]) => [kind.index, count]).sort()])
  const least = leastEnd(container, copies, workshop.tolerance)
  let best = nest
  let toBeat = endOf(container, nest.pieces) * (nest.isArray ? ARRAY_GAIN : 1)
  const hear = (): void => {
    for (const [heard] of mail.receive(topic)) shrinker.hear(heard.pieces, endOf(container, heard.pieces))
  }
  const shrinker: Shrinker = new Shrinker(
    workshop,
    container,
    nest.pieces,
    least,
    random,
    budget.portion(1, () => (hear(), shrinker.isOvertaken()))
  )
  mail.send(topic, [nest])
  while (!budget.exhausted() && shrinker.end > least + 2 * workshop.tolerance) {
    hear()
    const spent = budget.spent()
    const found =
      spent < TUNING.exploreShare
        ? shrinker.explore(spent / TUNING.exploreShare)
        : shrinker.squeeze((spent - TUNING.exploreShare) / (1 - TUNING.exploreShare))
    const shorter = { container, pieces: shrinker.best, repeat: nest.repeat }
    if (found) mail.send(topic, [shorter])
    if (shrinker.end < toBeat) {
      toBeat = shrinker.end
      onShorter((best = shorter))
    } else onIdle()
    budget.step()
  }
  return best
}
