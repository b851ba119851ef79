/** Notes beside the parts, such as "5X", that were exploded into outlines. Each letter would be a part. */
import { boxHeight } from '../../../geometry/box'
import { shapeKey } from '../contours/loop-shapes'
import { countedAt } from '../report'
import type { WorkingDrawing } from '../working-drawing'
import { type Letter, letterGroups, standOnBaseline } from './letters'

/** In millimetres. Taller letters are likelier cut for a sign. */
const TALLEST = 60

/** As a share of a letter's size. */
const MAX_STROKE = 0.22

/** Brackets in a row look like a word too, but seldom make so many different letters. */
const FEWEST_SHAPES = 3

/** A caption stands beside a part with at least this many times the area of its largest letter. */
const PART_OVER_LETTER = 3

export function dropCaptions(drawing: WorkingDrawing): void {
  const { tree, report } = drawing
  const outlines = tree.loops.filter(({ depth }) => depth === 0)
  const words = outlines.length > FEWEST_SHAPES ? letterGroups(outlines, tree).filter(isLineOfText) : []
  const letters = new Set(words.flat().map(({ loop }) => loop))
  const part = outlines.find((outline) => !letters.has(outline))
  const shapes = new Set([...letters].map(shapeKey)).size
  if (!part || shapes < FEWEST_SHAPES || [...letters].some(({ area }) => PART_OVER_LETTER * area > part.area)) return
  const findings = words.map((word) => ({
    word,
    likelier: boxHeight(word[0].loop.box) <= TALLEST ? ('ignore' as const) : ('cut' as const),
    place: word[0].loop.start
  }))
  const settled = report.settle('captions', findings, (places) => `Beside the parts, ${countedAt(places, 'word')}`)
  const dropped = (settled.get('ignore') ?? []).flatMap(({ word }) => word)
  drawing.reassign(
    dropped.flatMap(({ loop, counters }) => [loop, ...counters]),
    'ignore'
  )
}

function isLineOfText(group: readonly Letter[]): boolean {
  const telling = group.filter((letter) => letter.telling)
  return (
    telling.every(({ stroke, size }) => stroke <= MAX_STROKE * size) &&
    standOnBaseline(telling) &&
    new Set(telling.map(({ loop }) => shapeKey(loop))).size > 1
  )
}
