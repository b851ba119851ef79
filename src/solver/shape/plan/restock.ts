import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { type Container, fittingTurns, keepWithin } from '../container'
import { areaOf } from '../kind'
import { Arena } from '../search/arena'
import { type Effort, Separator } from '../search/separator'
import type { Workshop } from '../workshop'
import { endOf, isCoil, type Nest } from './nest'

function chargeOf(container: Container): number {
  return container.chargeRate * container.area
}

/** The nest on the cheapest of these sheets that the separator can fit it into, if any is cheaper than its own. */
export function onCheaperStock(
  workshop: Workshop,
  nest: Nest,
  choices: readonly Container[],
  search: { random: Random; budget: Budget; effort: Effort }
): Nest | undefined {
  const { container: own, pieces } = nest
  if (isCoil(own) || own.pinned.length > 0) return undefined
  const { collider, tolerance } = workshop
  const cheaper = choices.filter((other) => chargeOf(other) < chargeOf(own) && other.area >= areaOf(pieces))
  for (const container of cheaper.sort((a, b) => chargeOf(a) - chargeOf(b))) {
    const { bounds } = container
    if (search.budget.exhausted()) return undefined
    if (pieces.some(({ turn }) => fittingTurns(turn.kind, bounds, tolerance).length === 0)) continue
    const scaleX = Math.min(1, (bounds.maxX - bounds.minX) / (endOf(own, pieces) - own.bounds.minX))
    const scaleY = Math.min(1, (bounds.maxY - bounds.minY) / (own.bounds.maxY - own.bounds.minY))
    const squeezed = pieces.map(({ turn, x, y }) => {
      const piece = {
        turn,
        x: bounds.minX + (x - own.bounds.minX) * scaleX,
        y: bounds.minY + (y - own.bounds.minY) * scaleY
      }
      return keepWithin(piece, bounds, tolerance)
    })
    const arena = new Arena(collider, container, bounds, squeezed)
    if (new Separator(arena, search.random, search.budget).separate(search.effort) === 0)
      return { container, pieces: arena.pieces(), repeat: nest.repeat }
  }
  return undefined
}
