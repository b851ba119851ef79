/** The judge of every plan. It works on the exact outlines and shares no geometry with the searches, only the order rules. */
import { Catalogue } from '../catalogue'
import type { Job } from '../job'
import type { Plan } from '../plan'
import { isCut } from '../production'
import { type Fault, onSheet } from './fault'
import { layoutFaults } from './layout'
import { orderFaults } from './order'
import { quantityFaults, referenceFaults } from './quantities'

export type { Fault, Rule } from './fault'

/** Every rule that the plan breaks. A plan is valid when there is none; parts that it lists as unplaced break none. */
export function verify(job: Job, plan: Pick<Plan, 'sheets' | 'unplaced'>): Fault[] {
  return new Verifier(job).verify(plan)
}

/** For many plans of one job: layouts that were sound in the plan before are not examined again. */
export class Verifier {
  readonly catalogue: Catalogue
  private soundLayouts = new Set<string>()

  constructor(job: Job) {
    this.catalogue = new Catalogue(job)
  }

  verify(plan: Pick<Plan, 'sheets' | 'unplaced'>): Fault[] {
    const unknown = referenceFaults(this.catalogue, plan)
    if (unknown.length > 0) return unknown
    const sound = new Set<string>()
    const geometric = plan.sheets.flatMap((layout, sheet) => {
      // The rules may have changed since. No machine file is written for it again.
      if (isCut(layout)) return []
      const key = JSON.stringify([layout.stock, layout.placements])
      const faults = this.soundLayouts.has(key) || sound.has(key) ? [] : layoutFaults(this.catalogue, layout)
      if (faults.length === 0) sound.add(key)
      return faults.map((fault) => onSheet(sheet, fault))
    })
    this.soundLayouts = sound
    const counted = quantityFaults(this.catalogue, plan)
    // Following the order walks every copy, which is only bounded once the counts are right.
    return [...geometric, ...counted, ...(counted.length === 0 ? orderFaults(this.catalogue, plan.sheets) : [])]
  }
}
