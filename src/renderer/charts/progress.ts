import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'

export interface ProgressPoint {
  readonly seconds: number
  /** From 0 to 1. */
  readonly utilisation: number
  /** The utilisation that the placed parts would have at the plan's lower bound. */
  readonly bound?: number
}

export function progressPoint(job: Job, { sheets, summary }: Plan, seconds: number): ProgressPoint {
  const { utilisation, lowerBound, waste, length } = summary
  if (lowerBound === undefined || utilisation === 0) return { seconds, utilisation }
  const onCoil = sheets.some((layout) => job.stock.find(({ id }) => id === layout.stock)?.kind === 'coil')
  // The bound is on length for a coil and on waste for sheets; either gives the share of the stock that must stay.
  const kept = onCoil ? lowerBound / length : utilisation + (waste > 0 ? ((1 - utilisation) * lowerBound) / waste : 0)
  return { seconds, utilisation, bound: Math.min(1, Math.max(utilisation, utilisation / kept)) }
}
