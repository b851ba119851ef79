import { Catalogue } from '../model/catalogue'
import { savedCutLength } from '../model/common-cuts'
import { byId, type Job, partLabel } from '../model/job'
import type { Plan } from '../model/plan'
import { formatDistance, formatLength } from '../model/units'

export function describePlan(job: Job, { sheets: layouts, summary }: Plan): string {
  const stock = byId(job.stock)
  const onCoil = layouts.length === 1 && stock.get(layouts[0].stock)?.kind === 'coil'
  const length = (decimals: number): string =>
    job.units === 'in' ? formatLength(summary.length, 'in') : `${summary.length.toFixed(decimals)} mm`
  const facts = [
    onCoil ? `${length(2)} of coil` : `${summary.sheets} ${summary.sheets === 1 ? 'sheet' : 'sheets'}`,
    `${(100 * summary.utilisation).toFixed(2)}% used`
  ]
  if (!onCoil && layouts.length > 0) facts.push(`the last up to ${length(0)}`)
  const saved = job.commonLines ? savedCutLength(new Catalogue(job), layouts) : undefined
  if (saved !== undefined) facts.push(`${formatDistance(saved, job.units)} of cut saved by common lines`)
  const free = summary.withoutLayoutLimit
  if (free) facts.push(`layouts: ${layouts.length} (without the limit ${free.layouts}, on ${free.sheets} sheets)`)
  if (summary.softViolations > 0) facts.push(`${summary.softViolations} soft precedence violations`)
  if (summary.status === 'optimal') facts.push(`proved optimal ${summary.proofScope ?? ''}`.trim())
  return facts.join(', ')
}

export function describeUnplaced(job: Job, plan: Plan): string[] {
  const parts = byId(job.parts)
  return plan.unplaced.map(({ part: id, quantity, reason }) => {
    const part = parts.get(id)
    return `Not placed: ${quantity} × ${part ? partLabel(part) : id}${reason && `: ${reason}`}`
  })
}
