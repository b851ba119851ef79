/** Between the search's sheets and the plan's layouts. */
import type { Layout, Placement } from '../../model/plan'
import { turnOf } from './blanks'
import { Packing, placedAt, type PlacedItem } from './packing'
import type { PunchProblem } from './problem'

export function toLayouts(sheets: readonly Packing[]): Layout[] {
  const layouts: Layout[] = []
  sheets.forEach((sheet, index) => {
    if (sheet === sheets[index - 1]) layouts[layouts.length - 1].repeat++
    else layouts.push({ stock: sheet.type.id, repeat: 1, placements: sheet.placed.map(toPlacement) })
  })
  return layouts
}

function toPlacement(item: PlacedItem): Placement {
  const { blank, turn, optional, pinned } = item
  const { minX, minY } = blank.frame.box(item)
  const placement = {
    part: blank.part.id,
    x: minX - turn.cornerX,
    y: minY - turn.cornerY,
    rotation: turn.rotation,
    optional
  }
  return { ...placement, ...(turn.mirrored && { mirrored: true }), ...(pinned && { pinned }) }
}

/** The layouts must name only the batch's parts and stock. */
export function fromLayouts({ blanks, types, catalogue }: PunchProblem, layouts: readonly Layout[]): Packing[] {
  const byPart = new Map(blanks.map((blank) => [blank.part.id, blank]))
  return layouts.flatMap(({ stock, repeat, placements }) => {
    const placed = placements.flatMap(({ part, x, y, rotation, mirrored = false, optional, pinned }) => {
      const blank = byPart.get(part)
      if (!blank) return []
      const known = blank.turns.find((turn) => turn.rotation === rotation && turn.mirrored === mirrored)
      const turn = known ?? turnOf(catalogue, blank, rotation, mirrored)
      const { minX, minY } = blank.frame.box(placedAt(turn, x + turn.cornerX, y + turn.cornerY, optional))
      return placedAt(turn, minX, minY, optional, pinned)
    })
    const type = types.find(({ id }) => id === stock)
    return type ? new Array<Packing>(repeat).fill(new Packing(type, placed)) : []
  })
}
