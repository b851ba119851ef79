/** How the endless sheet that every job starts with gives way to the library's stock. */
import { isDefaultSheet } from '../../formats/job-defaults'
import { batchKey, suits } from '../../model/batches'
import type { Job } from '../../model/job'
import type { Stock } from '../../model/stock'
import { isMeantFor } from '../../model/stock-choice'
import type { LibraryStock } from '../host'
import { claimId, idsOf } from '../lists'
import { isAvailable, isRemnant, withLibraryStock } from './library-stock'

export interface StockOffer {
  /** What the library has for the job's parts. Empty if it could serve only once they name a material and thickness. */
  readonly entries: readonly LibraryStock[]
}

/** Undefined when the job is not on the default sheet, or the library has nothing that could replace it. */
export function stockOfferFor(job: Job, library: readonly LibraryStock[]): StockOffer | undefined {
  if (!job.stock.some(isDefaultSheet)) return undefined
  const usable = library.filter(
    (stock) => isAvailable(stock) && !isRemnant(stock) && (stock.kind === 'sheet' || job.machine.process === 'laser')
  )
  const meant = usable.filter((stock) => job.parts.some((part) => isMeantFor(stock, part)))
  // A batch is nested on sheets or on a coil, so a coil is offered only where there are no sheets.
  const isNeeded = (coil: Stock): boolean =>
    job.parts.some(
      (part) => isMeantFor(coil, part) && !meant.some((other) => other.kind === 'sheet' && isMeantFor(other, part))
    )
  const entries = meant.filter((stock) => stock.kind === 'sheet' || isNeeded(stock))
  const mayServe = usable.some((stock) => job.parts.some((part) => suits(stock, part)))
  return mayServe ? { entries } : undefined
}

/** Parts that the entries do not serve keep a sheet of the default size, in their own material and thickness. */
export function withOfferedStock(job: Job, entries: readonly LibraryStock[]): Job {
  const sheet = job.stock.find(isDefaultSheet)
  const grown = withLibraryStock({ ...job, stock: job.stock.filter((stock) => stock !== sheet) }, entries)
  if (!sheet) return grown
  const whole = grown.stock.filter((stock) => !isRemnant(stock))
  const unserved = job.parts.filter((part) => !whole.some((stock) => isMeantFor(stock, part)))
  const ids = idsOf([...job.stock, ...grown.stock])
  const batches = new Map(unserved.map((part) => [batchKey(part), part]))
  const kept = [...batches.values()].map(({ material, thickness }) => ({
    ...sheet,
    id: claimId(ids, 'sheet'),
    material,
    thickness
  }))
  return { ...grown, stock: [...grown.stock, ...kept] }
}

/** Makes the swap unasked if the library's sheets serve every part. */
export function withShopSheets(job: Job, library: readonly LibraryStock[]): Job {
  const sheets = stockOfferFor(job, library)?.entries.filter(({ kind }) => kind === 'sheet') ?? []
  const served = job.parts.every((part) => sheets.some((stock) => isMeantFor(stock, part)))
  return served && sheets.length > 0 && job.stock.length === 1 ? withOfferedStock(job, sheets) : job
}
