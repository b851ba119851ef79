/**
 * Fills one sheet with as much value as it can, from many kinds of blank. Where the greedy method finds a place for the
 * next blank, this finds a blank for the next place: the valuable one that best fills the gap and lines up with its
 * neighbours. It then redoes the end of the best fill so far, again and again, with other weights.
 */
import type { Random } from '../../random'
import type { Turn } from '../blanks'
import { fillInTurn } from '../construct'
import type { Demand } from '../demand'
import { type Copy, type Packing, placedAt, type PlacedItem } from '../packing'
import { EPSILON, type Space, spaceHeight, spaceWidth, startBetween } from '../spaces'
import { leftmost } from '../spots'

/** The kinds of copy on offer, compulsory first, and what one of each is worth, in square millimetres. */
export interface Offer {
  readonly kinds: readonly Copy[]
  worth(copy: Copy): number
}

/** The weights of one fill. */
interface Style {
  /** Whether the sheet is filled in columns from the left, or in rows from the bottom. */
  readonly inColumns: boolean
  /** A blank that exactly fills a gap or ends level with a neighbour counts so many times more. */
  readonly snugness: number
  /** The difference in length at which half of that is left. */
  readonly nearness: number
  readonly noise: number
}

export function worthOf({ placed }: Packing, offer: Offer): number {
  return placed.reduce((sum, copy) => sum + offer.worth(copy), 0)
}

export class ValuedFill {
  private readonly kinds: Copy[]
  /** By kind. */
  private readonly appeal: number[]
  private readonly shortestSide: number
  private readonly typicalSide: number

  constructor(
    private readonly demand: Demand,
    private readonly offer: Offer,
    private readonly random: Random
  ) {
    const appealOf = (copy: Copy): number =>
      (offer.worth(copy) / copy.blank.area) ** demand.problem.tuning.ratePower * copy.blank.area
    const left = offer.kinds.filter(
      ({ blank, optional }) => (optional ? demand.optional : demand.compulsory)[blank.index] > 0
    )
    const rated = left.map((copy) => ({ copy, appeal: appealOf(copy) })).sort((a, b) => b.appeal - a.appeal)
    this.kinds = rated.map(({ copy }) => copy)
    this.appeal = rated.map(({ appeal }) => appeal)
    this.shortestSide = left.reduce(
      (least, { blank: { turns } }) => Math.min(least, turns[0].width, turns[0].height),
      Infinity
    )
    this.typicalSide = left.reduce((sum, { blank }) => sum + Math.sqrt(blank.area), 0) / left.length
  }

  /** The demand must not yet have the copies of `start` taken from it. It is left as it was. */
  best(start: Packing, tries: number): Packing {
    const { random, offer } = this
    let stages = [start]
    let style = this.anyStyle(random.next() < 0.5)
    let worth = -Infinity
    for (let attempt = 0; attempt < tries; attempt++) {
      const from = random.next() < this.demand.problem.tuning.restartChance ? 0 : random.below(stages.length)
      const trialStyle = this.anyStyle(from === 0 ? random.next() < 0.5 : style.inColumns)
      const trial = this.complete(stages.slice(0, from + 1), trialStyle)
      const trialWorth = worthOf(trial[trial.length - 1], offer)
      if (trialWorth >= worth) {
        stages = trial
        style = trialStyle
        worth = trialWorth
      }
    }
    const sheet = stages[stages.length - 1]
    const left = this.demand.clone()
    left.cut(sheet)
    // Zones and the cut order can leave room that only the full search for a spot finds.
    return fillInTurn(sheet, left, offer.kinds, leftmost)
  }

  private anyStyle(inColumns: boolean): Style {
    const { tuning } = this.demand.problem
    const vary = (value: number): number => value * 2 ** this.random.between(-1.5, 1.5)
    return {
      inColumns,
      snugness: vary(tuning.snugness),
      nearness: vary(tuning.nearnessShare * this.typicalSide),
      noise: tuning.fillNoise * 2 ** this.random.between(-3, this.kinds.length < tuning.fewKinds ? 5 : 0)
    }
  }

  /** Adds the sheet after each further copy to `stages`. */
  private complete(stages: Packing[], style: Style): Packing[] {
    let sheet = stages[stages.length - 1]
    const left = this.demand.clone()
    left.cut(sheet)
    const useless = new Set<Space>()
    for (;;) {
      const space = firstSpace(left.problem.chains ? sheet.steps : sheet.spaces, useless, style.inColumns)
      if (!space) return stages
      const copy = this.choose(sheet, space, left, style)
      if (!copy) useless.add(space)
      else {
        left.take(copy)
        sheet = sheet.with(copy)
        stages.push(sheet)
      }
    }
  }

  private choose(sheet: Packing, space: Space, left: Demand, style: Style): PlacedItem | undefined {
    const { tuning } = this.demand.problem
    const { kinds, appeal, random, shortestSide } = this
    const { snugness, nearness, noise, inColumns } = style
    const width = spaceWidth(space) + EPSILON
    const height = spaceHeight(space) + EPSILON
    if (Math.min(width, height) < shortestSide) return undefined
    const level = neighbourLevel(sheet, space, inColumns)
    const mostBonus = (1 + snugness) ** 2 * (1 + tuning.alignment * snugness) * (1 + noise)
    let best: PlacedItem | undefined
    let bestScore = -1
    for (let kind = 0; kind < kinds.length && appeal[kind] * mostBonus > bestScore; kind++) {
      const copy = kinds[kind]
      if (copy.blank.area > width * height || (copy.optional && sheet.compulsoryCount === 0)) continue
      for (const turn of copy.blank.turns) {
        const spareX = width - turn.width
        const spareY = height - turn.height
        if (spareX < 0 || spareY < 0) continue
        const lost =
          (spareX < shortestSide ? spareX / turn.width : 0) + (spareY < shortestSide ? spareY / turn.height : 0)
        const step = Math.abs(level - (inColumns ? turn.width : turn.height))
        const bonus =
          (1 + (snugness * nearness) / (nearness + spareX)) *
          (1 + (snugness * nearness) / (nearness + spareY)) *
          (1 + (tuning.alignment * snugness * nearness) / (nearness + step))
        const plain = (appeal[kind] * bonus) / (1 + tuning.lossWeight * lost)
        if (plain * (1 + noise) <= bestScore) continue
        const score = plain * (1 + noise * random.next())
        const placed = score > bestScore && left.allows(copy) ? inCorner(sheet, space, turn, copy.optional) : undefined
        if (!placed) continue
        best = placed
        bestScore = score
      }
    }
    return best
  }
}

function firstSpace(spaces: readonly Space[], useless: ReadonlySet<Space>, inColumns: boolean): Space | undefined {
  let first: Space | undefined
  for (const space of spaces) {
    const along = first ? space.left.flush - first.left.flush : -1
    const across = first ? space.bottom.flush - first.bottom.flush : -1
    if ((inColumns ? along || across : across || along) < 0 && !useless.has(space)) first = space
  }
  return first
}

/** How far the blank beside the space's corner reaches past it, in the direction in which the sheet fills. */
function neighbourLevel({ placed }: Packing, { left, bottom }: Space, inColumns: boolean): number {
  const neighbour = placed.findLast(
    inColumns
      ? ({ maxX, maxY }) => maxY === bottom.edge && maxX > left.flush
      : ({ maxX, maxY }) => maxX === left.edge && maxY > bottom.flush
  )
  return !neighbour ? Infinity : inColumns ? neighbour.maxX - left.flush : neighbour.maxY - bottom.flush
}

function inCorner({ type }: Packing, space: Space, turn: Turn, optional: boolean): PlacedItem | undefined {
  const { window, keepOuts } = turn.blank
  const x = startBetween(space.left, space.right, turn.width, turn.left, turn.right, window.minX, window.maxX)
  const y = startBetween(space.bottom, space.top, turn.height, turn.bottom, turn.top, window.minY, window.maxY)
  if (Number.isNaN(x + y)) return undefined
  const isBarred = keepOuts[type.index].some(
    (box) => x < box.maxX && x + turn.width > box.minX && y < box.maxY && y + turn.height > box.minY
  )
  return isBarred ? undefined : placedAt(turn, x, y, optional)
}
