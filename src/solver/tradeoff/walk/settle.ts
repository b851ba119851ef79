/** Shifts many pieces at once by a linear programme, each pair staying on the side of each other where it is. */
import type { Budget } from '../../budget'
import { withMip } from '../../mip'
import { Groups } from '../../path/groups'
import type { IdleMove } from '../front'
import { clearanceOf, type Side } from '../no-fit-parts'
import { type Encounter, encountersOf, type Scene } from '../scene'
import { type Freedom, Shifts, SMALL_PROGRAMME } from '../shifts'
import type { Studio } from '../studio'
import { part, type Parting, type Separation, shorten, tie } from './wishes'

export interface Settling extends Freedom {
  /** Whether to aim at single points of contact. */
  readonly byPoints?: boolean
  /** Idle moves to shorten. */
  readonly idleMoves?: readonly IdleMove[]
}

/** The radius is halved until the programme has no more rows than this, or it has been halved this often. */
const MAX_ROWS = 1200
const MAX_HALVINGS = 6

/** The pieces may overlap at first. Undefined if they cannot be parted, or not within the end. */
export function settle(studio: Studio, scene: Scene, settling: Settling, budget: Budget): Promise<Scene | undefined> {
  const { isFree, byPoints, idleMoves = [] } = settling
  const { radius, chosen } = chooseSides(studio, scene, settling)
  const held = [...scene.pieces.keys()].filter((index) => !isFree(index))
  return withMip((mip) => {
    const shifts = new Shifts(mip, scene, { ...settling, radius })
    // Between pieces that are held, the nester's slight overlaps may be impossible to undo.
    const tolerance = held.length > 0 ? studio.tolerance : 0
    const separations = chosen.map((each) => ({ ...each, row: shifts.separate(each, each.side, tolerance) }))
    let partings: Parting[] = []
    if (byPoints) {
      const groups = new Groups(scene.pieces.length)
      for (const index of held) groups.join(index, held[0])
      const tree = tie(studio, shifts, separations, groups)
      const untied = separations.filter((separation) => !tree.has(separation))
      partings = part(studio, shifts, untied)
    }
    shorten(studio, shifts, scene, idleMoves)
    const first = mip.solve(budget, SMALL_PROGRAMME)
    if (first.status !== 'optimal' || !first.values) return undefined
    const second = closeHairlines(studio, shifts, partings, first.values) ? mip.solve(budget, SMALL_PROGRAMME) : first
    return shifts.sceneAt((second.status === 'optimal' && second.values) || first.values)
  })
}

function chooseSides(
  studio: Studio,
  scene: Scene,
  { isFree, radius: wanted }: Freedom
): { radius: number; chosen: Omit<Separation, 'row'>[] } {
  for (let [radius, halvings] = [wanted, 0]; ; radius /= 2, halvings++) {
    const encounters = encountersOf(studio.noFit, scene, 2 * radius, isFree)
    if (encounters.length > MAX_ROWS && halvings < MAX_HALVINGS) continue
    const chosen = encounters
      .map((encounter) => ({ ...encounter, side: sideFor(studio, encounter) }))
      .filter(({ side, offset }) => clearanceOf(side, offset) < 2 * Math.SQRT2 * radius)
    return { radius, chosen }
  }
}

/** The side with the most room, or the least overlap, give or take some chance. */
function sideFor({ random, tolerance }: Studio, { part: sides, offset }: Encounter): Side {
  let [best, most] = [sides[0], -Infinity]
  for (const side of sides) {
    const room = (clearanceOf(side, offset) + tolerance) * random.between(0.3, 1)
    if (room > most) [best, most] = [side, room]
  }
  return best
}

/** Where only part of a gap could be had, the edges are to meet. Returns whether there was such a place. */
function closeHairlines(studio: Studio, { mip }: Shifts, partings: readonly Parting[], values: Float64Array): boolean {
  const { leastGap, tolerance } = studio
  const missed = partings.filter(({ shortfall }) => {
    const gap = leastGap - values[shortfall]
    return gap > tolerance && gap < leastGap / 2
  })
  for (const { separation } of missed) {
    const closing = -clearanceOf(separation.side, separation.offset)
    mip.setRowBounds(separation.row, closing, closing)
  }
  return missed.length > 0
}
