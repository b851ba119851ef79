import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import type { Catalogue } from '../../model/catalogue'
import type { Part } from '../../model/part'
import { turnMargins } from '../../model/part-rules'
import type { Frame } from './frame'
import { keepOutsOf, type SheetType } from './sheet-types'
import type { Sides } from './spaces'

/** One part's bounding rectangle and its rules. */
export interface Blank {
  /** Blanks are numbered by falling area. */
  readonly index: number
  readonly part: Part
  readonly area: number
  /** The place of its precedence level among the batch's, from 0; or `NO_LEVEL`. */
  readonly level: number
  /** The allowed ways to lie that differ in size or margins. */
  readonly turns: readonly Turn[]
  /** It must lie within this. */
  readonly window: Box
  /** By sheet type: what this blank must avoid beyond what all must. */
  readonly keepOuts: readonly (readonly Box[])[]
  readonly frame: Frame
}

/** A blank at one quarter turn, with its margins as they face on the sheet. */
export interface Turn extends Sides {
  readonly blank: Blank
  readonly rotation: number
  readonly mirrored: boolean
  readonly width: number
  readonly height: number
  /** The lower left corner, seen from the part's own origin. */
  readonly cornerX: number
  readonly cornerY: number
}

export const NO_LEVEL = -1

const ANYWHERE: Box = { minX: -Infinity, minY: -Infinity, maxX: Infinity, maxY: Infinity }

export function blankOf(
  catalogue: Catalogue,
  part: Part,
  index: number,
  level: number,
  types: readonly SheetType[],
  frame: Frame
): Blank {
  const { rotations, mayMirror, mandatoryZone } = catalogue.rules(part.id)
  const turns: Turn[] = []
  const keepOuts = types.map((type) => keepOutsOf(catalogue, part, type))
  const blank = {
    index,
    part,
    area: catalogue.area(part.id),
    level,
    turns,
    window: mandatoryZone ? frame.box(mandatoryZone) : ANYWHERE,
    keepOuts,
    frame
  }
  for (const mirrored of mayMirror ? [false, true] : [false]) {
    for (const rotation of rotations === 'free' ? [] : rotations) {
      const turn = turnOf(catalogue, blank, rotation, mirrored)
      if (!turns.some((other) => areAlike(other, turn))) turns.push(turn)
    }
  }
  return blank
}

export function turnOf(catalogue: Catalogue, blank: Blank, rotation: number, mirrored: boolean): Turn {
  const box = catalogue.box({ part: blank.part.id, x: 0, y: 0, rotation, mirrored })
  const margins = turnMargins(catalogue.rules(blank.part.id).margins, { rotation, mirrored })
  const { right, top, left, bottom } = blank.frame.sides(margins)
  const width = boxWidth(box)
  const height = boxHeight(box)
  return { blank, rotation, mirrored, width, height, right, top, left, bottom, cornerX: box.minX, cornerY: box.minY }
}

function areAlike(a: Turn, b: Turn): boolean {
  return (['width', 'height', 'right', 'top', 'left', 'bottom'] as const).every((field) => a[field] === b[field])
}

/** Whether the blank may lie wherever there is room on this kind of sheet. */
export function isUnrestricted(blank: Blank, type: SheetType): boolean {
  return blank.window === ANYWHERE && blank.keepOuts[type.index].length === 0
}
