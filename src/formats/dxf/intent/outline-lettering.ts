/**
 * Text that was exploded into closed outlines. A letter is a hole whose strokes are thin for its size, and its counters,
 * the centres of an "O" or a "B", are loops inside it. Letters of like size and stroke that stand close make a word.
 */
import { type Box, boxHeight, boxWidth, commonBox, growBox } from '../../../geometry/box'
import type { Point } from '../../../geometry/point'
import type { ContourTree } from '../contours/contour-tree'
import type { Loop } from '../contours/loop'
import { circleOf, isConvex, meanWidth, roundOf, shapeKey } from '../contours/loop-shapes'
import { limitedSearch } from '../contours/near-pairs'
import { longerSide } from '../contours/pieces'
import type { Choice } from '../doubts'
import type { Sketch } from '../entities/sketch'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'

/** In millimetres. The larger the letters, the more it takes to tell them from windows with parts in them. */
const SIZE = { tiny: 15, small: 25, medium: 40, most: 200 }

/** As shares of a letter's size. */
const STROKE = { least: 0.04, most: 0.3 }
const COUNTER = { least: 0.1, leastIfRound: 0.3 }
const SPACE = { betweenLetters: 0.9, toPlainShape: 0.45 }

/** The most by which the sizes, or the strokes, of two letters of a word differ. */
const LIKENESS = 1.8

const MARKING_NOTE = /engrav|etch|scrib|\bmark(ed|ing)?\b|grav[uiea]|grabad|grawer|markier|marqu|incis|грав/i
const CUTTING_NOTE = /(letter|text|logo|schrift).*(cut|schneid)|(cut|schneid).*(letter|text|logo|schrift)/i
const SKETCH_WORD = /sketch/gi

interface Letter {
  readonly loop: Loop
  readonly counters: readonly Loop[]
  readonly size: number
  readonly stroke: number
  /** False for a bar, a dot or a ring, which is a letter only among others. */
  readonly telling: boolean
}

export interface Word {
  readonly letters: readonly Letter[]
  readonly likelier: Choice<'lettering'>
  readonly place: Point
}

export function readLettering(drawing: WorkingDrawing, sketch: Sketch): void {
  const { tree, report } = drawing
  const outlines = tree.loops.filter((loop) => loop.depth % 2 === 0 && tree.childrenOf(loop).length > 0)
  const note = outlines.length > 0 ? noteOf(sketch) : undefined
  const words = outlines.flatMap((outline) => wordsOn(outline, tree, note))
  const settled = report.settle('lettering', words, (places) => `Letter shapes in ${countedAt(places, 'group')}`)
  const lettersOf = (choice: Choice<'lettering'>): Letter[] =>
    (settled.get(choice) ?? []).flatMap(({ letters }) => letters)
  const lostCounters = lettersOf('cut').flatMap(({ counters }) => counters)
  report.warnAt(
    lostCounters.map(({ parent }) => (parent as Loop).segments[0].start),
    'letter centre',
    'held by no bridge, and will fall out'
  )
  drawing.reassign(lostCounters, 'ignore')
  drawing.reassign(
    lettersOf('mark').flatMap(({ loop, counters }) => [loop, ...counters]),
    'mark'
  )
}

/** What the drawing's notes ask for. Where it has a marking layer, a note about marking means that layer. */
function noteOf({ lettering, notes, paths }: Sketch): 'mark' | 'cut' | undefined {
  const texts = [...lettering, ...notes].map(({ text }) => text.replace(SKETCH_WORD, ''))
  if (texts.some((text) => MARKING_NOTE.test(text)))
    return paths.some(({ role }) => role === 'mark') ? undefined : 'mark'
  return texts.some((text) => CUTTING_NOTE.test(text)) ? 'cut' : undefined
}

/** The words among the holes of an outline. */
export function wordsOn(outline: Loop, tree: ContourTree, note?: 'mark' | 'cut'): Word[] {
  const holes = tree.childrenOf(outline).filter(({ box }) => longerSide(box) <= SIZE.most)
  // Circles are most of a perforated plate, and none of them starts a word.
  if (!holes.some((hole) => hole.segments.length > 2 && letterOf(hole, tree)?.telling)) return []
  const groups = groupsOf(holes.flatMap((hole) => letterOf(hole, tree) ?? []))
  const marked = groups.find((letters) => readingOf(letters, note) === 'mark')
  return groups.flatMap((letters) => {
    // A word without counters, such as "LIFT", goes the way of another of its size.
    const likelier = readingOf(letters, marked && isAlike(marked[0].size, letters[0].size) ? 'mark' : note)
    return likelier ? { letters, likelier, place: letters[0].loop.segments[0].start } : []
  })
}

function isAlike(a: number, b: number): boolean {
  return a <= LIKENESS * b && b <= LIKENESS * a
}

function letterOf(loop: Loop, tree: ContourTree): Letter | undefined {
  const counters = tree.childrenOf(loop)
  const size = longerSide(loop.box)
  const isCounter = (inner: Loop): boolean =>
    tree.childrenOf(inner).length === 0 &&
    longerSide(inner.box) >= (circleOf(inner) ? COUNTER.leastIfRound : COUNTER.least) * size
  if (counters.length > 3 || !counters.every(isCounter)) return undefined
  const stroke = meanWidth(loop, counters)
  const round = roundOf(loop)
  // A slot with round ends is a real hole, even beside a word.
  if (round && counters.length === 0 && !circleOf(loop)) return undefined
  const isThin = stroke >= STROKE.least * size && stroke <= STROKE.most * size
  return { loop, counters, size, stroke, telling: isThin && !round && (counters.length > 0 || !isConvex(loop)) }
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
  const width = isRoundHole ? letter.size : letter.stroke
  const fitsFont = width <= 1.5 * model.stroke && letter.size <= 1.5 * model.size
  return fitsFont && isInLine && space <= SPACE.toPlainShape * model.size
}

/** Undefined when the group is likelier a row of cut-outs, or windows with parts in them. */
function readingOf(letters: readonly Letter[], note: 'mark' | 'cut' | undefined): Choice<'lettering'> | undefined {
  const telling = letters.filter((letter) => letter.telling)
  const size = telling.reduce((most, letter) => Math.max(most, letter.size), 0)
  const shapes = new Set(telling.map(({ loop }) => shapeKey(loop))).size
  const hasConcave = telling.some(({ loop }) => !isConvex(loop))
  if (letters.every(({ counters }) => counters.length === 0)) {
    if (note === 'mark') return shapes >= 2 ? 'mark' : undefined
    return shapes >= 3 ? 'cut' : undefined
  }
  const isWord = hasConcave && shapes >= 2 && letters.length >= (size <= SIZE.medium ? 2 : 3)
  const alone = note ? SIZE.medium : hasConcave ? SIZE.small : SIZE.tiny
  if (isWord || size <= alone) return note ?? 'mark'
  return size <= SIZE.medium || letters.length > 1 ? 'parts' : undefined
}
