import { suits } from '../../model/batches'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import type { Placement } from '../../model/plan'
import type { Stock } from '../../model/stock'
import { freeSpot } from '../layout/editing/free-spot'
import { Room } from '../layout/editing/room'

export interface TrialFit {
  readonly stock: Stock
  /** Undefined when a quick look finds the part no place. */
  readonly placement: Placement | undefined
}

/** One copy alone on the first of the job's stock that takes it, whole sheets first. Undefined if no stock suits it. */
export function trialFit(job: Job, part: Part): TrialFit | undefined {
  const catalogue = new Catalogue({ ...job, parts: [part] })
  const isRemnant = (stock: Stock): number => Number(stock.kind === 'sheet' && stock.remnant)
  const stocks = job.stock.filter((stock) => suits(stock, part)).sort((a, b) => isRemnant(a) - isRemnant(b))
  for (const stock of stocks) {
    const room = new Room(catalogue, { stock: stock.id, repeat: 1, placements: [] })
    const placement = freeSpot(room, { part: part.id, x: 0, y: 0, rotation: 0, optional: false })
    if (placement) return { stock, placement }
  }
  return stocks[0] && { stock: stocks[0], placement: undefined }
}
