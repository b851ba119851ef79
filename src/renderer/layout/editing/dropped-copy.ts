/** A copy that is dragged from the list of parts onto a sheet. */
import type { Point } from '../../../geometry/point'
import { Catalogue } from '../../../model/catalogue'
import type { Job } from '../../../model/job'
import type { Plan } from '../../../model/plan'
import { centreOf, shift } from './moves'
import { addCopy, type Spot } from './plan-edits'
import { Room } from './room'
import { snap } from './snap'

/** The type of the drag's data, which is the part's id. */
export const PART_DRAG = 'application/x-nestwright-part'

/** It is one of the unplaced copies. If there is none, the job orders one more. */
export function dropCopy(
  before: Job,
  plan: Plan,
  sheet: number,
  id: string,
  at: Point,
  reach: number
): Spot & { job: Job } {
  const isDue = plan.unplaced.some(({ part }) => part === id)
  const more = before.parts.map((part) => (part.id === id ? { ...part, quantity: part.quantity + 1 } : part))
  const job = isDue ? before : { ...before, parts: more }
  const catalogue = new Catalogue(job)
  const { rotations } = catalogue.rules(id)
  const copy = { part: id, x: 0, y: 0, rotation: rotations === 'free' ? 0 : (rotations[0] ?? 0), optional: false }
  const centre = centreOf(catalogue.box(copy))
  const centred = shift([copy], { x: at.x - centre.x, y: at.y - centre.y })
  const [placed] = snap(new Room(catalogue, plan.sheets[sheet]), centred, reach)
  return { ...addCopy(catalogue, plan, sheet, placed), job }
}
