import type { ShearProgram } from '../../../cam/program'
import type { PunchPlayback } from '../../../cam/punch/program'
import { punchProgram } from '../../../cam/punch/punch-program'
import { shearProgram } from '../../../cam/shear-program'
import type { Catalogue } from '../../../model/catalogue'
import { InputError } from '../../../model/input-error'
import { hasTurret } from '../../../model/machine'
import type { Layout } from '../../../model/plan'
import { isPunchPost, pressOf, PUNCH_POSTS } from '../../../model/press'
import { postHits } from './post'

/** A press's program for the layout with index `sheet`. It has hits and a text only if the press has a turret. */
export function postedPunching(
  catalogue: Catalogue,
  layout: Layout,
  sheet: number,
  post: string = pressOf(catalogue.job.machine).post
): ShearProgram | PunchPlayback {
  if (!hasTurret(catalogue.job.machine)) return shearProgram(catalogue, layout)
  if (!isPunchPost(post)) {
    const reason = `the post "${post}" is for a cutter; a turret press takes ${PUNCH_POSTS.join(' or ')}`
    throw new InputError(undefined, undefined, reason)
  }
  return postHits(catalogue, layout, sheet, punchProgram(catalogue, layout), post)
}
