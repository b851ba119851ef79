import type { Point } from '../../../geometry/point'
import { type Mip, ones, significant, type Term } from '../../mip'
import { roomFor } from '../container'
import type { Packing } from '../packing'
import type { NoFitConstraint } from './constraints'
import { clearanceOf, type Side } from './no-fit-parts'

export interface Freedom {
  isFree(index: number): boolean
  /** How far a copy may shift on each axis. */
  readonly radius: number
  /** Where along x the copies must end. */
  readonly end: number
  /** What a unit of length costs. */
  readonly lengthCost: number
  /** What a unit of each copy's shift along x costs. */
  readonly gravity?: number
  /** Whether a copy may pass the upper edge, at a cost of 1 for each unit. */
  readonly mayOverhang?: boolean
}

/**
 * The covering model of Cherri et al. (2016) once a side of each no-fit part is chosen: a linear programme in how far
 * each copy shifts from where the packing has it.
 */
export class ShiftModel {
  /** For each free copy, the variable of its shift along x. That along y is the next. */
  private readonly variables: (number | undefined)[]
  private readonly length: number
  private readonly radius: number

  constructor(
    readonly mip: Mip,
    private readonly packing: Packing,
    { isFree, radius, end, lengthCost, gravity = 0, mayOverhang }: Freedom
  ) {
    const { container, placed } = packing
    this.radius = radius
    const held = placed.flatMap(({ turn, x }, index) => (isFree(index) ? [] : x + turn.reach.maxX))
    const lower = Math.max(container.pinnedEnd, ...held)
    this.length = mip.variable({ lower, upper: Math.max(lower, end), cost: lengthCost })
    this.variables = placed.map(({ turn: { item, reach }, x, y }, index) => {
      if (!isFree(index)) return undefined
      const room = roomFor(item, container.bounds)
      const within = (least: number, most: number, cost = 0): number => {
        const lowest = Math.max(-radius, least)
        return mip.variable({ lower: lowest, upper: Math.max(lowest, Math.min(radius, most)), cost })
      }
      const headroom = room.maxY - reach.maxY - y
      const shiftX = within(room.minX - reach.minX - x, room.maxX - reach.maxX - x, gravity)
      const shiftY = within(room.minY - reach.minY - y, mayOverhang ? Infinity : headroom)
      if (mayOverhang) this.atLeastOrPay([[shiftY, -1]], -headroom)
      mip.atLeast([[this.length, 1], ...ones([shiftX], -1)], x + reach.maxX)
      return shiftX
    })
  }

  /** How much the offset from one hazard to another grows in this direction. */
  growth({ fixed, moving }: Pick<NoFitConstraint, 'fixed' | 'moving'>, { x, y }: Point): Term[] {
    const termsOf = (variable: number | undefined, sign: number): Term[] =>
      variable === undefined ? [] : [sign * x, sign * y].map((coefficient, axis) => [variable + axis, coefficient])
    return significant([...termsOf(this.variables[moving], 1), ...termsOf(this.variables[fixed], -1)])
  }

  /** Whether shifts within the radius could carry the offset across the side. */
  canReach({ offset }: NoFitConstraint, side: Side): boolean {
    return clearanceOf(side, offset) < 2 * this.radius * (Math.abs(side.normal.x) + Math.abs(side.normal.y))
  }

  /** Keeps the offset beyond the side. An overlap up to `tolerance` that is there already may stay. */
  separate(constraint: NoFitConstraint, side: Side, tolerance = 0): void {
    const overlap = -clearanceOf(side, constraint.offset)
    this.mip.atLeast(this.growth(constraint, side.normal), overlap > tolerance ? overlap : Math.min(0, overlap))
  }

  /** Each unit that the sum falls short costs 1. */
  atLeastOrPay(terms: readonly Term[], least: number): void {
    this.mip.atLeast([...terms, [this.mip.variable({ cost: 1 }), 1]], least)
  }

  endAt(values: Float64Array): number {
    return values[this.length]
  }

  packingAt(values: Float64Array): Packing {
    const placed = this.packing.placed.map((placedItem, index) => {
      const variable = this.variables[index]
      if (variable === undefined) return placedItem
      return { turn: placedItem.turn, x: placedItem.x + values[variable], y: placedItem.y + values[variable + 1] }
    })
    return { ...this.packing, placed }
  }
}

/** Presolve costs more than it saves on programmes this small. */
export const SMALL_PROGRAMME = { settings: { presolve: 'off' } } as const
