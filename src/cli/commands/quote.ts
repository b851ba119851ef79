import type { Command } from 'commander'
import type { Quote } from '../../cam/quote'
import { Money } from '../../cam/quote/money'
import { isQuoteName } from '../../formats/export-options'
import { readPlanFile } from '../../formats/job-file'
import { oneLine } from '../../formats/plain-text'
import { decodeText } from '../../formats/text'
import { readBytes } from '../../main/files/disk'
import { loadJob } from '../../main/files/load-job'
import { writeExports } from '../../main/files/write-exports'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import { orderLabel } from '../../model/order-label'
import { parseWith } from '../../model/parse'
import { quoteTermsSchema } from '../../model/quote-terms'
import { nonNegativeNumber } from '../arguments'
import { EXIT } from '../exit-status'
import { say } from '../terminal'

interface QuoteOptions {
  readonly out?: string
  readonly json?: boolean
  readonly currency?: string
  readonly markUp?: number
  readonly setUp?: number
  readonly hourlyRate?: number
  readonly pricePerKg?: number
  readonly offcutCredit?: number
}

export function addCommand(program: Command): void {
  program
    .command('quote')
    .description('price each piece and order of a plan')
    .argument('<job>', 'a saved job, such as the job.json that nest writes')
    .argument('[plan]', 'a plan.json (default: the plan saved in the job)')
    .option('--out <dir>', "the folder for each customer's PDF, and for costing.xlsx")
    .option('--json', 'print JSON instead of a table')
    .option('--currency <code>', 'such as EUR or USD', (code) => code.toUpperCase())
    .option('--mark-up <percent>', 'added to all costs', nonNegativeNumber)
    .option('--set-up <amount>', 'the cost of setting up, once for each order', nonNegativeNumber)
    .option('--hourly-rate <amount>', "in place of the machine's", nonNegativeNumber)
    .option('--price-per-kg <amount>', 'for stock that has no price', nonNegativeNumber)
    .option('--offcut-credit <percent>', "how much of an offcut's value is taken off (default: 100)", nonNegativeNumber)
    .action(quote)
}

async function quote(jobPath: string, planPath: string | undefined, options: QuoteOptions): Promise<void> {
  const saved = await loadJob([jobPath])
  saved.warnings.forEach(say)
  const plan = planPath === undefined ? saved.plan : readPlanFile(decodeText(await readBytes(planPath)), planPath, say)
  if (!plan) throw new InputError(jobPath, undefined, 'this job holds no plan; name a plan.json after it')
  const job = withTerms(saved.job, options)
  const { quoteFiles, quotePlan } = await import('../../formats/quote')
  const { costingJson } = await import('../../formats/quote/costing')
  const priced = await quotePlan(job, plan, say)
  process.stdout.write(options.json ? costingJson(priced) : tableOf(priced))
  if (options.out !== undefined) {
    await writeExports(options.out, await quoteFiles(job, priced), { outdates: isQuoteName, onWarning: say })
  }
  for (const { message } of priced.gaps) say(`No price: ${message}`)
  if (priced.gaps.length > 0) process.exitCode = EXIT.refused
}

function withTerms(job: Job, options: QuoteOptions): Job {
  const { currency, markUp, setUp, pricePerKg, offcutCredit, hourlyRate = job.machine.cutting.hourlyRate } = options
  const given = { currency, pricePerKg, markUpPercent: markUp, setUpCost: setUp, offcutCreditPercent: offcutCredit }
  const terms = {
    ...job.quote,
    ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined))
  }
  const machine = { ...job.machine, cutting: { ...job.machine.cutting, hourlyRate } }
  return { ...job, machine, quote: parseWith(quoteTermsSchema, terms) }
}

function tableOf({ currency, orders }: Quote): string {
  const money = new Money(currency)
  const row = (name: string, ...cells: string[]): string =>
    `${cells.map((cell) => cell.padStart(14)).join('')}  ${oneLine(name)}\n`
  const tables = orders.map((order) =>
    [
      row(orderLabel(order) || 'No order', 'Quantity', 'Each', 'Price'),
      ...order.lines.map(({ part, piecePrice, price }) =>
        row(part.name || part.id, String(part.quantity), money.text(piecePrice), money.text(price))
      ),
      order.setUpPrice > 0 ? row('Set-up', '', '', money.text(order.setUpPrice)) : '',
      row('Total', '', '', money.text(order.total))
    ].join('')
  )
  return tables.join('\n')
}
