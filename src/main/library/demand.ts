/** What has been ordered and not yet released. A line stays on record when it is met, since scrap may open it again. */
import { randomUUID } from 'node:crypto'
import type { Part } from '../../model/part'
import type { Checked, DemandLine } from '../api'
import type { Table } from './table'

export class Demand {
  constructor(private readonly table: Table<DemandLine>) {}

  open(): DemandLine[] {
    return this.table.all().filter(({ quantity }) => quantity > 0)
  }

  /** Undefined for a line that has been deleted. */
  copiesOpen(id: string): number | undefined {
    return this.table.find(id)?.quantity
  }

  save({ lines }: Checked<'saveDemand'>): undefined {
    for (const line of lines) this.put(line.id, line, line.quantity, line.job)
  }

  delete({ ids }: Checked<'deleteDemand'>): undefined {
    for (const id of ids) this.table.delete(id)
  }

  /** Gives the number of copies by which the line changed, which never leaves it below none. */
  change(id: string, copies: number): number {
    const line = this.table.find(id)
    if (!line) return 0
    const quantity = Math.max(0, line.quantity + copies)
    this.table.put(id, { ...line, quantity })
    return quantity - line.quantity
  }

  report({ part, scrapped, lacking, job }: Checked<'reportDemand'>): string {
    const id = part.demandId ?? randomUUID()
    const open = this.copiesOpen(id)
    this.put(id, part, open === undefined ? lacking : Math.max(scrapped === 0 ? lacking : 0, open + scrapped), job)
    return id
  }

  private put(id: string, part: Part, quantity: number, job: string | undefined): void {
    const { replacedBy, precedence, ...line } = part
    this.table.put(id, { ...line, id, demandId: id, quantity, job })
  }
}
