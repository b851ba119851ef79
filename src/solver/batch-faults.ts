import { missingCopies } from '../model/figures'
import type { Layout } from '../model/plan'
import type { Fault, Verifier } from '../model/verify'

/** Faults in a batch's layouts, given that whatever they lack will be listed as unplaced. */
export function batchFaults(verifier: Verifier, layouts: readonly Layout[]): Fault[] {
  const unplaced = [...missingCopies(verifier.catalogue, layouts)]
    .filter(([part, quantity]) => quantity > 0 && verifier.catalogue.hasPart(part))
    .map(([part, quantity]) => ({ part, quantity, reason: '' }))
  return verifier.verify({ sheets: [...layouts], unplaced })
}
