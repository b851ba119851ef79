/** Judges the job and its plan away from the window's thread, since a large plan takes seconds. */
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import { type Fault, Verifier } from '../../model/verify'
import { type Contradiction, contradictionsOf } from '../../solver/explain'
import { type LatePart, lateParts } from './precedences'

export interface CheckRequest {
  /** Left out while it is the same as before, so that sound layouts are not examined again. */
  readonly job?: Job
  readonly plan?: Plan
}

export interface Findings {
  /** Why the job cannot be met, whatever the plan. */
  readonly contradictions: readonly Contradiction[]
  readonly faults: readonly Fault[]
  readonly late: readonly LatePart[]
}

let judge: { verifier: Verifier; contradictions: Contradiction[] }

self.onmessage = ({ data: { job, plan } }: MessageEvent<CheckRequest>): void => {
  if (job) judge = { verifier: new Verifier(job), contradictions: contradictionsOf(job) }
  const { verifier, contradictions } = judge
  const faults = plan ? verifier.verify(plan) : []
  const late = plan ? lateParts(verifier.catalogue, plan.sheets) : []
  self.postMessage({ contradictions, faults, late } satisfies Findings)
}
