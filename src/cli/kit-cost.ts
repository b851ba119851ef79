import { WorkerCrew } from '../main/workers/worker-crew'
import type { Job } from '../model/job'
import { describeKitCost, withoutKits } from '../model/kits/cost'
import type { Plan } from '../model/plan'
import { releasedPart } from '../model/production'
import { solve } from '../solver/solve'
import type { SearchOptions } from './job-options'

/** Nests the job without its kits, and compares. */
export async function kitCost(job: Job, plan: Plan, { time, threads, seed, method }: SearchOptions): Promise<string> {
  if (job.kits.length === 0) return 'The job has no kits.'
  const crew = new WorkerCrew(threads)
  try {
    const free = await solve(withoutKits(job), { seconds: time, crew, seed, method, startFrom: releasedPart(plan) })
    return describeKitCost(job, plan, free)
  } finally {
    await crew.dismiss()
  }
}
