import type { Catalogue } from '../catalogue'
import { missingCopies } from '../figures'
import { partLabel } from '../job'
import type { Plan } from '../plan'
import { stockLabel } from '../stock'
import { type Fault, onSheet } from './fault'
import { productionFaults } from './production'

type Contents = Pick<Plan, 'sheets' | 'unplaced'>

export function referenceFaults(catalogue: Catalogue, plan: Contents): Fault[] {
  const faults = productionFaults(plan.sheets)
  plan.sheets.forEach(({ stock, placements }, sheet) => {
    if (!catalogue.hasStock(stock))
      faults.push(onSheet(sheet, { rule: 'reference', message: `the job has no stock "${stock}"` }))
    placements.forEach(({ part, x, y, rotation }, index) => {
      const refuse = (message: string): number =>
        faults.push(onSheet(sheet, { rule: 'reference', message, placements: [index] }))
      if (!catalogue.hasPart(part)) refuse(`the job has no part "${part}"`)
      else if (!Number.isFinite(x + y + rotation)) refuse(`${partLabel(catalogue.part(part))} has no position`)
    })
  })
  for (const { part } of plan.unplaced) {
    if (!catalogue.hasPart(part)) faults.push({ rule: 'reference', message: `The job has no part "${part}"` })
  }
  return faults
}

export function quantityFaults(catalogue: Catalogue, plan: Contents): Fault[] {
  const [declared, fillers, drawn] = [new Tally(), new Tally(), new Tally()]
  for (const { part, quantity } of plan.unplaced) declared.add(part, quantity)
  for (const { stock, repeat, placements } of plan.sheets) {
    drawn.add(stock, repeat)
    for (const { part, optional } of placements) if (optional) fillers.add(part, repeat)
  }
  const missing = missingCopies(catalogue, plan.sheets)
  const faults: Fault[] = []
  for (const part of catalogue.job.parts) {
    const short = missing.get(part.id) ?? 0
    if (short !== declared.of(part.id)) {
      const counts = `${part.quantity - short} placed and ${declared.of(part.id)} listed as unplaced, but ${part.quantity} ordered`
      faults.push({ rule: 'quantity', message: `Part ${partLabel(part)}: ${counts}` })
    }
    if (fillers.of(part.id) > part.optionalQuantity) {
      const counts = `${fillers.of(part.id)} optional copies placed, but only ${part.optionalQuantity} allowed`
      faults.push({ rule: 'quantity', message: `Part ${partLabel(part)}: ${counts}` })
    }
  }
  for (const stock of catalogue.job.stock) {
    if (stock.kind === 'sheet' && drawn.of(stock.id) > (stock.quantity ?? Infinity)) {
      const counts = `${drawn.of(stock.id)} sheets used, but only ${stock.quantity} in stock`
      faults.push({ rule: 'stock', message: `Stock ${stockLabel(stock, catalogue.job.units)}: ${counts}` })
    }
  }
  return faults
}

class Tally {
  private readonly counts = new Map<string, number>()

  add(id: string, count: number): void {
    this.counts.set(id, this.of(id) + count)
  }

  of(id: string): number {
    return this.counts.get(id) ?? 0
  }
}
