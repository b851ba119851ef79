import type { Point } from '../../geometry/point'
import { type Mip, significant, type Term } from '../mip'
import { roomFor } from '../shape/container'
import type { Nest } from '../shape/plan/nest'
import { clearanceOf, type Side } from './no-fit-parts'
import type { Encounter } from './scene'

export interface Freedom {
  isFree(index: number): boolean
  /** How far a piece may shift on each axis. */
  readonly radius: number
  /** Where along x the pieces must end. */
  readonly end: number
  /** What a unit of length costs. */
  readonly lengthCost: number
  /** What a unit of each piece's shift along x costs. */
  readonly gravity?: number
  /** Whether a piece may pass the upper edge, at a cost of 1 for each unit. */
  readonly mayOverhang?: boolean
}

/**
 * The covering model of Cherri et al. (2016) once a side of each no-fit part is chosen: a linear programme in how far
 * each piece shifts from where the scene has it.
 */
export class Shifts {
  /** For each free piece, the variable of its shift along x. That along y is the next. */
  private readonly variables: (number | undefined)[]
  private readonly length: number
  private readonly radius: number

  constructor(
    readonly mip: Mip,
    private readonly scene: Nest,
    { isFree, radius, end, lengthCost, gravity = 0, mayOverhang }: Freedom
  ) {
    const { container, pieces } = scene
    this.radius = radius
    const held = pieces.flatMap(({ turn, x }, index) => (isFree(index) ? [] : x + turn.reach.maxX))
    const lower = Math.max(container.pinnedEnd, ...held)
    this.length = mip.variable({ lower, upper: Math.max(lower, end), cost: lengthCost })
    this.variables = pieces.map(({ turn: { kind, reach }, x, y }, index) => {
      if (!isFree(index)) return undefined
      const room = roomFor(kind, container.bounds)
      const within = (least: number, most: number, cost = 0): number => {
        const lowest = Math.max(-radius, least)
        return mip.variable({ lower: lowest, upper: Math.max(lowest, Math.min(radius, most)), cost })
      }
      const headroom = room.maxY - reach.maxY - y
      const shiftX = within(room.minX - reach.minX - x, room.maxX - reach.maxX - x, gravity)
      const shiftY = within(room.minY - reach.minY - y, mayOverhang ? Infinity : headroom)
      if (mayOverhang) this.atLeastOrPay([[shiftY, -1]], -headroom)
      mip.atLeast(difference(this.length, shiftX), x + reach.maxX)
      return shiftX
    })
  }

  /** How much the offset from one body to another grows in this direction. */
  growth({ fixed, moving }: Pick<Encounter, 'fixed' | 'moving'>, { x, y }: Point): Term[] {
    const termsOf = (variable: number | undefined, sign: number): Term[] =>
      variable === undefined ? [] : [sign * x, sign * y].map((coefficient, axis) => [variable + axis, coefficient])
    return significant([...termsOf(this.variables[moving], 1), ...termsOf(this.variables[fixed], -1)])
  }

  /** Whether shifts within the radius could carry the offset across the side. */
  canReach({ offset }: Encounter, side: Side): boolean {
    return clearanceOf(side, offset) < 2 * this.radius * (Math.abs(side.normal.x) + Math.abs(side.normal.y))
  }

  /** Keeps the offset beyond the side. An overlap up to `tolerance` that is there already may stay. */
  separate(encounter: Encounter, side: Side, tolerance = 0): void {
    const overlap = -clearanceOf(side, encounter.offset)
    this.mip.atLeast(this.growth(encounter, side.normal), overlap > tolerance ? overlap : Math.min(0, overlap))
  }

  /** Each unit that the sum falls short costs 1. */
  atLeastOrPay(terms: readonly Term[], least: number): void {
    this.mip.atLeast([...terms, [this.mip.variable({ cost: 1 }), 1]], least)
  }

  endAt(values: Float64Array): number {
    return values[this.length]
  }

  sceneAt(values: Float64Array): Nest {
    const pieces = this.scene.pieces.map((piece, index) => {
      const variable = this.variables[index]
      if (variable === undefined) return piece
      return { turn: piece.turn, x: piece.x + values[variable], y: piece.y + values[variable + 1] }
    })
    return { ...this.scene, pieces }
  }
}

/** Presolve costs more than it saves on programmes this small. */
export const SMALL_PROGRAMME = { settings: { presolve: 'off' } } as const

function difference(plus: number, minus: number): Term[] {
  return [
    [plus, 1],
    [minus, -1]
  ]
}
