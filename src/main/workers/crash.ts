import { messageOf } from '../../model/input-error'
import { codeOf } from '../files/disk'

/** Why a worker thread died, in the planner's words. */
export function describeCrash(error: unknown): string {
  return codeOf(error) === 'ERR_WORKER_OUT_OF_MEMORY' ? 'it ran out of memory' : messageOf(error)
}
