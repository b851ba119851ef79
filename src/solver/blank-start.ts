/** An order whose parts nearly fill their boxes is first nested as blanks, by the punch search. */
import { growBox } from '../geometry/box'
import { Catalogue } from '../model/catalogue'
import { type Job, partGapOf } from '../model/job'
import { machineSchema } from '../model/machine'
import { allowsRotation, QUARTER_TURNS } from '../model/part-rules'
import type { Layout } from '../model/plan'
import type { Budget } from './budget'
import { ALONE, type Search } from './method'
import { auto } from './punch/auto'

/** Offers layouts of the parts' boxes, and returns the best. They hold no optional copies, and may lack parts that fit only aslant. */
export async function nestAsBlanks(search: Search, budget: Budget): Promise<readonly Layout[]> {
  const batch = asPunchJob(search)
  let best: readonly Layout[] = []
  const offer = (layouts: readonly Layout[]): boolean => {
    best = layouts
    search.offer(layouts)
    return true
  }
  // What the punch search proves holds only for the boxes.
  await auto({ ...search, batch, catalogue: new Catalogue(batch), budget, peers: ALONE, offer, prove: () => undefined })
  return best
}

/** Margins may overlap each other, so the whole spacing on each side keeps blanks just that far apart. */
function asPunchJob({ batch, catalogue }: Search): Job {
  const gap = partGapOf(batch)
  const clamps = batch.machine.clamps.map((clamp) => growBox(clamp, batch.machine.kerf))
  return {
    ...batch,
    machine: machineSchema.parse({ process: 'punch' }),
    maxLayouts: undefined,
    stock: batch.stock.map((stock) => ({ ...stock, safetyMargin: 0 })),
    parts: batch.parts.map((part) => {
      const { rotations } = catalogue.rules(part.id)
      return {
        ...part,
        optionalQuantity: 0,
        rotations: QUARTER_TURNS.filter((turn) => allowsRotation(rotations, turn)),
        forbiddenZones: [...part.forbiddenZones, ...clamps],
        margins: { right: gap, top: gap, left: gap, bottom: gap },
        tools: {}
      }
    })
  }
}
