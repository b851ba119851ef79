import type { Box } from '../../geometry/box'
import { BLANK_TOLERANCE } from '../../model/blockers'
import { type Blank, NO_LEVEL, type Turn } from './blanks'
import type { SheetType } from './sheet-types'
import { carve, type Space } from './spaces'

/** One copy of a blank. */
export interface Copy {
  readonly blank: Blank
  readonly optional: boolean
}

/** A copy on a sheet. */
export interface PlacedItem extends Copy, Box {
  readonly turn: Turn
  readonly pinned: boolean
}

export function placedAt(turn: Turn, minX: number, minY: number, optional: boolean, pinned = false): PlacedItem {
  return { blank: turn.blank, optional, turn, pinned, minX, minY, maxX: minX + turn.width, maxY: minY + turn.height }
}

/** Whether the shear must free `a` before it can reach `b`. */
export function blocks(a: Box, b: Box): boolean {
  return a.minX <= b.maxX - BLANK_TOLERANCE && a.minY <= b.maxY - BLANK_TOLERANCE
}

/**
 * A `Layout` in the punch search's own terms. It never changes, so that searches can share it, and what follows from it
 * is worked out when first asked for.
 */
export class Packing {
  readonly area: number
  readonly optionalArea: number
  readonly compulsoryCount: number
  readonly hasPins: boolean
  private knownSpaces: readonly Space[] | undefined
  private knownSteps: readonly Space[] | undefined
  private knownLevels: readonly number[] | undefined
  /** The one copy that the known spaces and steps do not yet allow for. */
  private newcomer: PlacedItem | undefined

  /** Under kits or hard precedences, `placed` is the order in which the blanks come off. */
  constructor(
    readonly type: SheetType,
    readonly placed: readonly PlacedItem[] = []
  ) {
    let area = 0
    let optionalArea = 0
    let compulsoryCount = 0
    let hasPins = false
    for (const { blank, optional, pinned } of placed) {
      area += blank.area
      if (optional) optionalArea += blank.area
      else compulsoryCount++
      hasPins ||= pinned
    }
    this.area = area
    this.optionalArea = optionalArea
    this.compulsoryCount = compulsoryCount
    this.hasPins = hasPins
    this.knownSpaces = this.knownSteps = this.knownLevels = this.newcomer = undefined
  }

  /** The sheet's share of the objective: charged waste, but for the compulsory area, which every full plan places. */
  get cost(): number {
    return this.type.charge - this.optionalArea
  }

  get freeArea(): number {
    return this.type.area - this.area
  }

  get length(): number {
    return this.placed.reduce((end, { maxX }) => Math.max(end, maxX), 0)
  }

  get spaces(): readonly Space[] {
    this.catchUp()
    return (this.knownSpaces ??= this.placed.reduce(
      (left, copy) => carve(left, copy, copy.turn, this.type),
      this.type.emptySpaces
    ))
  }

  /** The spaces in which a blank stands between the shear and none of the others, and so may come off last. */
  get steps(): readonly Space[] {
    this.catchUp()
    return (this.knownSteps ??= this.placed.reduce((left, copy) => this.carveShadow(left, copy), this.type.emptySpaces))
  }

  /** The precedence levels of the compulsory copies, rising. */
  get levels(): readonly number[] {
    return (this.knownLevels ??= this.placed
      .filter(({ blank, optional }) => !optional && blank.level !== NO_LEVEL)
      .map(({ blank }) => blank.level)
      .sort((a, b) => a - b))
  }

  /** The same layout without what has been worked out for it, which takes most of its memory. */
  bare(): Packing {
    return new Packing(this.type, this.placed)
  }

  with(copy: PlacedItem, index = this.placed.length): Packing {
    this.catchUp()
    const next = new Packing(this.type, this.placed.toSpliced(index, 0, copy))
    next.knownSpaces = this.knownSpaces
    next.knownSteps = this.knownSteps
    next.newcomer = copy
    return next
  }

  private catchUp(): void {
    const copy = this.newcomer
    if (!copy) return
    this.knownSpaces &&= carve(this.knownSpaces, copy, copy.turn, this.type)
    this.knownSteps &&= this.carveShadow(this.knownSteps, copy)
    this.newcomer = undefined
  }

  private carveShadow(spaces: readonly Space[], { maxX, maxY, turn }: PlacedItem): Space[] {
    return carve(spaces, { minX: -Infinity, minY: -Infinity, maxX, maxY }, turn, this.type)
  }
}
