/** Lettering on a part, drawn as closed outlines on a cut layer. Read as drawn, its counters would be parts. */
import type { Point } from '../../../geometry/point'
import type { ContourTree } from '../contours/contour-tree'
import type { Loop } from '../contours/loop'
import { isConvex, shapeKey } from '../contours/loop-shapes'
import { longerSide } from '../contours/pieces'
import type { Choice } from '../doubts'
import type { Sketch } from '../entities/sketch'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'
import { isAlike, type Letter, letterGroups, standOnBaseline } from './letters'

/** In millimetres. The larger the letters, the more it takes to tell them from windows with parts in them. */
const SIZE = { tiny: 15, medium: 40, most: 200 }

const MARKING_NOTE = /engrav|etch|scrib|\bmark(ed|ing)?\b|grav[uiea]|grabad|grawer|markier|marqu|incis|грав/i
const CUTTING_NOTE = /(letter|text|logo|schrift).*(cut|schneid)|(cut|schneid).*(letter|text|logo|schrift)/i
const SKETCH_WORD = /sketch/gi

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
    lostCounters.map(({ parent }) => (parent as Loop).start),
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
  const groups = letterGroups(holes, tree)
  const marked = groups.find((letters) => readingOf(letters, note) === 'mark')
  return groups.flatMap((letters) => {
    // A word without counters, such as "LIFT", goes the way of another of its size.
    const likelier = readingOf(letters, marked && isAlike(marked[0].size, letters[0].size) ? 'mark' : note)
    return likelier ? { letters, likelier, place: letters[0].loop.start } : []
  })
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
  const isWord = hasConcave && shapes >= 2 && (size <= SIZE.medium || standOnBaseline(telling))
  const alone = note || hasConcave ? SIZE.medium : SIZE.tiny
  if (isWord || size <= alone) return note ?? 'mark'
  return size <= SIZE.medium || letters.length > 1 ? 'parts' : undefined
}
