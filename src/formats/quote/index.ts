import { type Quote, quoteOf } from '../../cam/quote'
import { Catalogue } from '../../model/catalogue'
import type { Job } from '../../model/job'
import { orderLabel } from '../../model/order-label'
import type { Plan } from '../../model/plan'
import type { ExportFile } from '../export-options'
import { programFindings } from '../program-findings'
import { reviewPrograms } from '../program-review'
import { plainStem } from '../sheet-names'

/** Makes the plan's programs, for their times. A plan that fails `verify` is refused. */
export async function quotePlan(job: Job, plan: Plan, onWarning?: (message: string) => void): Promise<Quote> {
  const reviews = await reviewPrograms(job, plan)
  // A guessed feed is a guessed price.
  for (const { message } of programFindings(reviews.entries())) onWarning?.(message)
  return quoteOf(new Catalogue(job), plan.sheets, reviews)
}

/** A PDF for each order that has its total, so that none shows one customer's prices to another, and the shop's costing. */
export async function quoteFiles(job: Job, quote: Quote, date = new Date()): Promise<ExportFile[]> {
  const { writeCustomerPage } = await import('./customer-page')
  const { costingTables } = await import('./costing')
  const { workbookOf } = await import('../report/xlsx')
  const files: ExportFile[] = []
  for (const [index, order] of quote.orders.entries()) {
    if (order.total === undefined) continue
    const words = ['quote', String(index + 1).padStart(2, '0'), plainStem(orderLabel(order))]
    files.push({ name: `${words.filter(Boolean).join('-')}.pdf`, bytes: await writeCustomerPage(job, order, date) })
  }
  return [...files, { name: 'costing.xlsx', bytes: workbookOf(costingTables(quote)) }]
}
