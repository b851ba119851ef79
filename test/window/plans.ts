import { Catalogue } from '../../src/model/catalogue'
import { Room } from '../../src/renderer/layout/editing/room'
import { assemblePlan } from '../../src/solver/assemble'
import { layout } from '../support/jobs'

/** The sheet with its last placement lifted, and that placement. */
export function liftLast(job, placements) {
  const room = new Room(new Catalogue(job), layout(placements), [placements.length - 1])
  return { room, movers: placements.slice(-1) }
}

export function planOf(job, layouts, proof = {}) {
  return assemblePlan(new Catalogue(job), layouts, proof)
}
