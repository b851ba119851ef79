/**
 * Text that was exploded into closed outlines. A letter is a loop whose strokes are thin for its size, and its counters,
 * the centres of an "O" or a "B", are loops inside it. Letters of like size and stroke that stand close make a word.
 */
import { type Box, boxHeight, boxWidth, commonBox, growBox } from '../../../geometry/box'
import type { ContourTree } from '../contours/contour-tree'
import type { Loop } from '../contours/loop'
import { circleOf, isConvex, meanWidth, roundOf } from '../contours/loop-shapes'
import { limitedSearch } from '../contours/near-pairs'
import { longerSide } from '../contours/pieces'

/** As shares of a letter's size. */
const STROKE = { least: 0.04, most: 0.3 }
const COUNTER = { least: 0.1, leastIfRound: 0.3 }
const DOT = 0.22
const LEVEL = 0.03
const SPACE = { betweenLetters: 0.9, toPlainShape: 0.45 }

/** The most by which the sizes, or the strokes, of two letters of a word differ. */
const LIKENESS = 1.8

export interface Letter {
  readonly loop: Loop
  readonly counters: readonly Loop[]
  readonly size: number
  readonly stroke: number
  /** False for a bar, a dot or a ring, which is a letter only among others. */
  readonly telling: boolean
}

/** The groups among loops of one parent. Each starts with a telling letter. */
export function letterGroups(loops: readonly Loop[], tree: ContourTree): Letter[][] {
  // Circles are most of a perforated plate, and none of them starts a word.
  if (
    !loops.some(
      (loop) =>
        loop.lineCount + loop.arcCount > 2 &&
        isThin(meanWidth(loop, tree.childrenOf(loop)), longerSide(loop.box)) &&
        letterOf(loop, tree)?.telling
    )
  )
    return []
  return groupsOf(loops.flatMap((loop) => letterOf(loop, tree) ?? []))
}

/** Whether most share the foot of the first, upright or turned a quarter. Some letters hang below the line. */
export function standOnBaseline(letters: readonly Letter[]): boolean {
  const [{ loop: first, size }] = letters
  return (['minY', 'minX', 'maxX'] as const).some((foot) => {
    const level = letters.filter(({ loop }) => Math.abs(loop.box[foot] - first.box[foot]) <= LEVEL * size)
    return 2 * level.length > letters.length
  })
}

export function isAlike(a: number, b: number): boolean {
  return a <= LIKENESS * b && b <= LIKENESS * a
}

function isThin(stroke: number, size: number): boolean {
  return stroke >= STROKE.least * size && stroke <= STROKE.most * size
}

function letterOf(loop: Loop, tree: ContourTree): Letter | undefined {
  const counters = tree.childrenOf(loop)
  const size = longerSide(loop.box)
  const isCounter = (inner: Loop): boolean =>
    isEmptyOrDotted(inner, size, tree) &&
    longerSide(inner.box) >= (circleOf(inner) ? COUNTER.leastIfRound : COUNTER.least) * size
  if (counters.length > 3 || !counters.every(isCounter)) return undefined
  const stroke = meanWidth(loop, counters)
  const round = roundOf(loop)
  // A slot with round ends is a real hole, even beside a word.
  if (round && counters.length === 0 && !circleOf(loop)) return undefined
  const dots = counters.flatMap((counter) => tree.childrenOf(counter))
  return {
    loop,
    counters: [...counters, ...dots],
    size,
    stroke,
    telling: isThin(stroke, size) && !round && (counters.length > 0 || !isConvex(loop))
  }
}

/** Some fonts put a dot in their zero. */
function isEmptyOrDotted(counter: Loop, letterSize: number, tree: ContourTree): boolean {
  const [dot, ...more] = tree.childrenOf(counter)
  return !dot || (more.length === 0 && tree.childrenOf(dot).length === 0 && longerSide(dot.box) <= DOT * letterSize)
}

function groupsOf(letters: readonly Letter[]): Letter[][] {
  const search = limitedSearch(letters.map(({ loop }) => loop.box))
  const taken = new Set<Letter>()
  const groups: Letter[][] = []
  for (const first of letters) {
    if (!first.telling || taken.has(first)) continue
    const group = [first]
    taken.add(first)
    for (const member of group) {
      const model = member.telling ? member : first
      for (const index of search(growBox(member.loop.box, SPACE.betweenLetters * model.size))) {
        const other = letters[index]
        if (taken.has(other) || !follows(other, member.loop.box, model)) continue
        taken.add(other)
        group.push(other)
      }
    }
    groups.push(group)
  }
  return groups
}

/** Whether a letter stands next to `box` and could be in the same font as `model`. */
function follows(letter: Letter, box: Box, model: Letter): boolean {
  const common = commonBox(box, letter.loop.box)
  const space = -Math.min(boxWidth(common), boxHeight(common))
  const isInLine = Math.max(boxWidth(common), boxHeight(common)) > 0
  if (letter.telling) {
    const isNear = isInLine || space <= SPACE.toPlainShape * model.size
    return isNear && isAlike(letter.size, model.size) && isAlike(letter.stroke, model.stroke)
  }
  const isRoundHole = letter.counters.length === 0 && circleOf(letter.loop) !== undefined
  const fitsFont = isRoundHole
    ? letter.size <= Math.max(1.5 * model.stroke, DOT * model.size)
    : letter.stroke <= 1.5 * model.stroke && letter.size <= 1.5 * model.size
  return fitsFont && isInLine && space <= SPACE.toPlainShape * model.size
}
