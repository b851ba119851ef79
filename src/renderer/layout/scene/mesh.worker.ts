import { InputError } from '../../../model/input-error'
import type { Job } from '../../../model/job'
import type { Layout } from '../../../model/plan'
import { meshDots } from '../../../solver/exact/dots/mesh-dots'
import type { MeshChoice } from '../../../solver/method'

export interface MeshRequest {
  readonly job: Job
  readonly layout: Layout
  readonly choice: MeshChoice
}

onmessage = ({ data: { job, layout, choice } }: MessageEvent<MeshRequest>) => {
  try {
    postMessage(meshDots(job, layout, choice))
  } catch (error) {
    // A mesh too fine to nest on has no dots to show, and the nester says so itself.
    if (!(error instanceof InputError)) throw error
  }
}
