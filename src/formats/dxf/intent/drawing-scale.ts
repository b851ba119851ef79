/** The scale of a view, as the number of times that the part is larger than drawn. */
import { boxContains } from '../../../geometry/box'
import { boxAt } from '../contours/pieces'
import type { Dimension } from '../entities/dimensions'
import type { Lettering } from '../entities/lettering'
import type { Frame } from './frames'
import { isPaperSize } from './paper-sizes'
import { holdsPoint, type View } from './views'

export interface StatedScale {
  readonly factor: number
  /** Such as "its dimensions". */
  readonly source: string
  /** False when the view is likelier drawn at full size in spite of it. */
  readonly applies: boolean
}

const SCALE_WORD = 'scale|ma(?:ß|ss)stab|[ée]chelle|e?scala|schaal|skala|m[ěe][řr][íi]tko|масштаб|(?<!\\p{L})[mм]'
const NUMBER = '(\\d{1,3}(?:[.,]\\d+)?)'
const NAMED_SCALE = new RegExp(`(?:${SCALE_WORD})[\\s:=.]*${NUMBER}\\s*[:/=]\\s*${NUMBER}(?!\\d)`, 'iu')
const BARE_SCALE = new RegExp(`(?:^|\\()\\s*${NUMBER}\\s*:\\s*${NUMBER}\\s*(?:\\)|$)`)

/** Dimensions are given such a factor to show other units, too. */
const UNIT_FACTORS = [10, 100, 0.1, 0.01]

/** In millimetres on the paper. */
const USUAL_TEXT_HEIGHT = 3.2
const DIMENSION_REACH = 5

export function scaleText(factor: number): string {
  const rounded = (value: number): number => Number(value.toPrecision(3))
  return factor >= 1 ? `1:${rounded(factor)}` : `${rounded(1 / factor)}:1`
}

/** Dimensions are believed before texts: they are what the designer checked, and a title block is often a leftover. */
export function scaleOfView(
  view: View,
  frame: Frame,
  texts: readonly Lettering[],
  dimensions: readonly Dimension[]
): StatedScale | undefined {
  const inFrame = texts.filter((text) => boxContains(frame.box, boxAt(text)))
  const inTitle = inFrame.filter((text) => !frame.title || boxContains(frame.title, boxAt(text)))
  const written = writtenScale(view.captions) ?? writtenScale(inTitle)
  const measured = commonFactor(dimensions.filter(({ place }) => holdsPoint(view, place, DIMENSION_REACH)))
  const showsUnits =
    measured !== undefined && written !== undefined && written !== measured && UNIT_FACTORS.includes(measured)
  if (measured !== undefined && measured !== 1 && !showsUnits) {
    return {
      factor: measured,
      source: 'its dimensions',
      applies: written !== undefined || !UNIT_FACTORS.includes(measured)
    }
  }
  if (written === undefined || written === 1) return undefined
  return { factor: written, source: 'its text', applies: measured !== 1 && !isEnlarged(frame, written, inFrame) }
}

/** Without a frame, a drawing is made for cutting, and is rescaled only if its text and its dimensions agree. */
export function scaleWithoutFrame(
  texts: readonly Lettering[],
  dimensions: readonly Dimension[]
): StatedScale | undefined {
  const written = writtenScale(texts.filter(({ text }) => NAMED_SCALE.test(text)))
  const measured = commonFactor(dimensions)
  if (measured !== undefined && measured !== 1 && (measured === written || !UNIT_FACTORS.includes(measured))) {
    return { factor: measured, source: 'its dimensions', applies: measured === written }
  }
  if (written === undefined || written === 1 || measured === 1) return undefined
  return { factor: written, source: 'its text', applies: false }
}

function writtenScale(texts: readonly Lettering[]): number | undefined {
  const matches = [NAMED_SCALE, BARE_SCALE].flatMap((pattern) => texts.map(({ text }) => pattern.exec(text)))
  for (const match of matches) {
    const [drawn, real] = (match?.slice(1) ?? []).map((number) => Number(number.replace(',', '.')))
    // One side is 1, which a time of day or a thread's pitch seldom has.
    if (Math.min(drawn, real) === 1) return real / drawn
  }
  return undefined
}

/** That of more than half of the dimensions. */
function commonFactor(dimensions: readonly Dimension[]): number | undefined {
  const factors = dimensions.map(({ factor }) => factor).sort((a, b) => a - b)
  const median = factors.at(factors.length >> 1)
  return 2 * factors.filter((factor) => factor === median).length > factors.length ? median : undefined
}

/** In model space it is usual to leave the part at full size, and to scale the frame and its texts instead. */
function isEnlarged({ borders }: Frame, factor: number, texts: readonly Lettering[]): boolean {
  const isPaperAt = (enlargement: number): boolean => borders.some(({ box }) => isPaperSize(box, enlargement))
  if (isPaperAt(1) !== isPaperAt(factor)) return isPaperAt(factor)
  const height = texts.map((text) => text.height).sort((a, b) => a - b)[texts.length >> 1]
  const oddness = (enlargement: number): number => Math.abs(Math.log(height / enlargement / USUAL_TEXT_HEIGHT))
  return oddness(factor) < oddness(1)
}
