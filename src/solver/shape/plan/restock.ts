import { boxContains } from '../../../geometry/box'
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import { type Container, fittingTurns, keepWithin } from '../container'
import { areaOf } from '../kind'
import { Arena } from '../search/arena'
import { type Effort, Separator } from '../search/separator'
import type { Workshop } from '../workshop'
import type { Demand } from './demand'
import { endOf, isCoil, type Nest } from './nest'

export function chargeOf(container: Container): number {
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

/** Sheets are enlarged until the order would fill them at most this many times as densely as they are filled now. */
const TIGHTENING = 1.02

/**
 * The same layouts, some on larger sheets, with room for all that `demand` has left and for less than `saving` more
 * charge. Undefined if there is room already, or none to be had. The sheets are drawn at random.
 */
export function onLargerStock(
  nests: readonly Nest[],
  demand: Demand,
  saving: number,
  random: Random
): Nest[] | undefined {
  const sum = (measure: (nest: Nest) => number): number =>
    nests.reduce((total, nest) => total + nest.repeat * measure(nest), 0)
  const [placed, area] = [sum(({ pieces }) => areaOf(pieces)), sum(({ container }) => container.area)]
  let lacking = ((placed + demand.compulsoryArea) * area) / (TIGHTENING * placed) - area
  if (lacking <= 0) return undefined
  const left = demand.clone()
  const enlarged = nests.map((nest) => [nest])
  const order = [...nests.keys()]
  random.shuffle(order)
  for (const sheet of order) {
    const nest = nests[sheet]
    const extraFor = (larger: Container): number => chargeOf(larger) - chargeOf(nest.container)
    const choices = demand.book.workshop.containers.filter(
      (larger) => takesAsItIs(larger, nest) && extraFor(larger) < saving && left.sheetsLeft(larger.stock) > 0
    )
    if (choices.length === 0) continue
    const container = random.pick(choices)
    const others = nest.repeat > 1 ? [{ ...nest, repeat: nest.repeat - 1 }] : []
    enlarged[sheet] = [...others, { ...nest, container, repeat: 1 }]
    left.cut({ container, pieces: [], repeat: 1 })
    saving -= extraFor(container)
    lacking -= container.area - nest.container.area
    if (lacking <= 0) return enlarged.flat()
  }
  return undefined
}

function takesAsItIs(larger: Container, { container, isArray }: Nest): boolean {
  return (
    !isArray &&
    container.pinned.length === 0 &&
    larger.area > container.area &&
    boxContains(larger.bounds, container.bounds) &&
    larger.obstacles.every((obstacle) => container.obstacles.includes(obstacle))
  )
}
