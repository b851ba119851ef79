import { splitIntoBatches } from '../../model/batches'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import { stockArea } from '../../model/stock'

/** With more outlines and holes than this, finding one tour takes many seconds. */
const MAX_CONTOURS = 1500

/** Parts that tile the sheet may sum to this share more than its area. */
const ROUNDING = 1e-9

export const ONE_SHEET_ADVICE =
  'The trade-off is drawn for one sheet or a coil: take fewer parts, a larger sheet or a coil'

/**
 * The job as the front sees it: its compulsory copies alone, by material. Lengths can only be compared on one stock,
 * so each batch keeps just its widest coil or, without one, its largest sheet.
 */
export function frontBatches(job: Job): Job[] {
  const parts = job.parts.filter((part) => part.quantity > 0).map((part) => ({ ...part, optionalQuantity: 0 }))
  return splitIntoBatches({ ...job, parts }).map((batch) => {
    const coils = batch.stock.filter((entry) => entry.kind === 'coil')
    const sheets = batch.stock.filter((entry) => entry.kind === 'sheet' && entry.quantity !== 0)
    const roomiestFirst = (coils.length > 0 ? coils : sheets).sort((a, b) => stockArea(b, 1) - stockArea(a, 1))
    return { ...batch, stock: roomiestFirst.slice(0, 1) }
  })
}

/** Why the job can have no front, as far as that is plain without nesting it. */
export function tradeoffObjection(job: Job): string | undefined {
  if (job.machine.process === 'punch')
    return 'A punch-shear has no cutting path, so the trade-off is for laser jobs only'
  const batches = frontBatches(job)
  if (batches.length === 0) return 'The job has no compulsory parts'
  if (batches.length > 1) {
    return `The parts are of ${batches.length} materials or thicknesses, and the trade-off is drawn for one at a time`
  }
  const [{ parts, stock }] = batches
  if (stock.length === 0) return 'The job has no stock that suits its parts'
  const catalogue = new Catalogue(job)
  const area = parts.reduce((sum, part) => sum + part.quantity * catalogue.area(part.id), 0)
  if (stock[0].kind === 'sheet' && area > (1 + ROUNDING) * stockArea(stock[0], 0)) {
    return `The parts have more area than any sheet. ${ONE_SHEET_ADVICE}`
  }
  const contours = parts.reduce((sum, part) => sum + part.quantity * (1 + part.holes.length), 0)
  if (contours <= MAX_CONTOURS) return undefined
  return `The parts have ${contours} outlines and holes, and the trade-off is drawn for at most ${MAX_CONTOURS}`
}
