import { type Box, boxHeight, boxWidth, moveBox } from '../../geometry/box'
import { type Contour, contourBox } from '../../geometry/contour'
import { bearing, distance, type Point } from '../../geometry/point'
import { normalDegrees, placePoint, placeVertices, sameDirection, toDegrees } from '../../geometry/pose'
import type { Part } from '../../model/part'
import { type PartRules, QUARTER_TURNS } from '../../model/part-rules'
import type { Placement } from '../../model/plan'
import { distinctBy } from '../collections'
import { type Outline, Silhouette } from './collision/silhouette'

/** One way for a part to lie. Everything is measured from the part's centre, about which the search turns it. */
export interface Turn {
  readonly item: Item
  readonly silhouette: Silhouette
  readonly mirrored: boolean
  /** Around the exact outline, without the gap that the silhouette carries. */
  readonly reach: Box
}

/** One copy, with its centre at (x, y). */
export interface PlacedItem {
  readonly turn: Turn
  readonly x: number
  readonly y: number
}

/** Round the copy's exact outline. */
export function boxOf({ turn, x, y }: PlacedItem): Box {
  return moveBox(turn.reach, x, y)
}

export interface ItemSource {
  readonly part: Part
  readonly rules: PartRules
  readonly area: number
  /** In the part's own coordinates. */
  readonly centre: Point
  /** The exact outline, moved so that the centre is the origin. */
  readonly contour: Contour
  /** The outline as drawn and, if the part may be mirrored, its mirror image. */
  readonly outlines: readonly Outline[]
}

/** What is to be placed: the compulsory copies of a part, or its optional ones. */
export class Item {
  readonly part: Part
  readonly area: number
  readonly size: number
  readonly quantity: number
  readonly freelyTurning: boolean
  /** The allowed turns that differ in shape. For a freely turning part: those that lay a long side along an axis. */
  readonly turns: readonly Turn[]
  private readonly turnsByStep = new Map<number, Turn>()
  /** By rotation: as drawn, and mirrored. */
  private readonly turnsBetweenSteps = [new Map<number, Turn>(), new Map<number, Turn>()]

  /** `index` is the place in the problem's list. A full turn has `steps` steps. */
  constructor(
    readonly index: number,
    readonly source: ItemSource,
    readonly optional: boolean,
    readonly steps: number
  ) {
    const { part, rules, area, outlines } = source
    this.part = part
    this.area = area
    this.size = outlines[0].size
    this.quantity = optional ? part.optionalQuantity : part.quantity
    this.freelyTurning = rules.rotations === 'free'
    this.turns = distinct(
      outlines.flatMap((outline, side) =>
        (rules.rotations === 'free' ? squareAngles(outline, steps) : rules.rotations).map((angle) =>
          this.turnAt(angle, side === 1)
        )
      )
    )
  }

  turnAt(rotation: number, mirrored: boolean): Turn {
    const nearest = Math.round((normalDegrees(rotation) * this.steps) / 360) % this.steps
    const onStep = sameDirection(rotation, (nearest * 360) / this.steps)
    return onStep ? this.turnAtStep(nearest, mirrored) : this.turnBetweenSteps(rotation, mirrored)
  }

  /** Whether the part may lie so is the caller's to know. */
  turnAtStep(anyStep: number, mirrored: boolean): Turn {
    const step = ((anyStep % this.steps) + this.steps) % this.steps
    const key = mirrored ? step + this.steps : step
    const known = this.turnsByStep.get(key)
    if (known) return known
    const turn = this.makeTurn((step * 360) / this.steps, step, mirrored)
    this.turnsByStep.set(key, turn)
    return turn
  }

  /** Every allowed turn, to the fineness of the search. */
  allTurns(): readonly Turn[] {
    if (!this.freelyTurning) return this.turns
    return this.source.outlines.flatMap((_, side) =>
      Array.from({ length: this.steps }, (__, step) => this.turnAtStep(step, side === 1))
    )
  }

  placedItemOf({ x, y, rotation, mirrored = false }: Placement): PlacedItem {
    return { turn: this.turnAt(rotation, mirrored), ...placePoint(this.source.centre, { x, y, rotation, mirrored }) }
  }

  private turnBetweenSteps(rotation: number, mirrored: boolean): Turn {
    const known = this.turnsBetweenSteps[Number(mirrored)]
    const turn = known.get(rotation) ?? this.makeTurn(rotation, -1, mirrored)
    known.set(rotation, turn)
    return turn
  }

  private makeTurn(rotation: number, step: number, mirrored: boolean): Turn {
    const { contour, outlines } = this.source
    const silhouette = new Silhouette(outlines[mirrored ? 1 : 0], rotation, step)
    return {
      item: this,
      silhouette,
      mirrored,
      reach: contourBox(placeVertices(contour, { x: 0, y: 0, rotation, mirrored }))
    }
  }
}

export function placementOf({ turn, x, y }: PlacedItem): Placement {
  const { item, mirrored, silhouette } = turn
  const { rotation } = silhouette
  const centre = placePoint(item.source.centre, { x: 0, y: 0, rotation, mirrored })
  return {
    part: item.part.id,
    x: x - centre.x,
    y: y - centre.y,
    rotation,
    ...(mirrored && { mirrored }),
    optional: item.optional
  }
}

export function areaOf(placed: readonly PlacedItem[]): number {
  return placed.reduce((area, placedItem) => area + placedItem.turn.item.area, 0)
}

/** How many of a freely turning part's longest sides are each tried along the axes. */
const SQUARED_SIDES = 2

function squareAngles({ hull }: Outline, steps: number): number[] {
  const sides = hull.map((from, index) => ({ from, to: hull[(index + 1) % hull.length] }))
  const longest = sides.sort((a, b) => distance(b.from, b.to) - distance(a.from, a.to)).slice(0, SQUARED_SIDES)
  const angles = longest.map(
    ({ from, to }) => (Math.round((-toDegrees(bearing(from, to)) * steps) / 360) * 360) / steps
  )
  return [0, ...angles].flatMap((angle) => QUARTER_TURNS.map((quarter) => normalDegrees(angle + quarter)))
}

/** Corners closer than this share of the part's size are the same corner. */
const SYMMETRY_SHARE = 1e-8

/** A rectangle at 0° and at 180° is one turn to the search. */
function distinct(turns: readonly Turn[]): Turn[] {
  return distinctBy(turns, ({ silhouette: { outline, rotation }, reach }) => {
    const unit = SYMMETRY_SHARE * outline.size
    const corners = placeVertices(outline.polygon.flat(), { x: -reach.minX, y: -reach.minY, rotation })
    const numbers = [[boxWidth(reach), boxHeight(reach)], ...corners.map(({ x, y }) => [x, y])]
    return numbers
      .map((pair) => pair.map((value) => Math.round(value / unit)).join())
      .sort()
      .join(' ')
  })
}
