import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import { captionIn, type Picture } from '../drawing/picture'
import { CAPITAL_HEIGHT, LAYER_COLOURS, partFills, pathData, shapeData, SHEET_FILL } from '../drawing/style'
import { INK } from './page-flow'

/** Heights of capitals, in points. A name that would be smaller than the least is left to the tables. */
const [NUMBER_HEIGHT, LEAST_NUMBER_HEIGHT] = [7.5, 2.5]
const [NAME_HEIGHT, LEAST_NAME_HEIGHT] = [5.5, 3]

/**
 * Draws the sheet as large as fits from the top left of `frame`, with each part's place in the unloading order and
 * its name. `turns` is by placement. Gives the height used.
 */
export function drawSheet(pdf: PDFKit.PDFDocument, picture: Picture, turns: readonly number[], frame: Box): number {
  const { box, parts } = picture
  const scale = Math.min(boxWidth(frame) / boxWidth(box), boxHeight(frame) / boxHeight(box))
  const left = frame.minX + (boxWidth(frame) - scale * boxWidth(box)) / 2
  const [originX, originY] = [left - scale * box.minX, frame.minY + scale * box.maxY]
  const fills = partFills(parts)
  pdf
    .save()
    .transform(scale, 0, 0, scale, originX, originY)
    .lineWidth(0.35 / scale)
    .lineJoin('round')
  pdf.path(shapeData(picture.sheet)).fillAndStroke(SHEET_FILL, LAYER_COLOURS.SHEET, 'even-odd')
  for (const { id, shape } of parts)
    pdf.path(shapeData(shape)).fillAndStroke(fills.get(id), LAYER_COLOURS.CUT, 'even-odd')
  for (const { layer, vertices, closed } of picture.strokes) {
    if (layer === 'BEND') pdf.dash(2 / scale, { space: 1.5 / scale })
    pdf.path(pathData(vertices, closed)).stroke(LAYER_COLOURS[layer]).undash()
  }
  pdf.restore()
  parts.forEach(({ name, spot }, placement) => {
    const [minX, maxX] = [spot.minX, spot.maxX].map((x) => originX + scale * x)
    const [minY, maxY] = [spot.maxY, spot.minY].map((y) => originY - scale * y)
    drawLabel(pdf, String(turns[placement]), name, { minX, minY, maxX, maxY })
  })
  pdf.circle(originX, originY, 2).fill(INK.faint)
  return scale * boxHeight(box)
}

function drawLabel(pdf: PDFKit.PDFDocument, turn: string, name: string, spot: Box): void {
  const number = captionIn('ORDER', turn, spot, NUMBER_HEIGHT)
  const numberHeight = Math.max(number.height, LEAST_NUMBER_HEIGHT)
  const widthPerHeight = pdf
    .font('regular')
    .fontSize(1 / CAPITAL_HEIGHT)
    .widthOfString(name)
  const nameHeight = Math.min(
    NAME_HEIGHT,
    (0.9 * boxWidth(spot)) / widthPerHeight,
    (boxHeight(spot) - numberHeight) / 2.2
  )
  const named = nameHeight >= LEAST_NAME_HEIGHT
  const write = (text: string, font: string, height: number, baseline: number): void => {
    pdf
      .font(font)
      .fontSize(height / CAPITAL_HEIGHT)
      .fillColor(INK.text)
    pdf.text(text, number.x - pdf.widthOfString(text) / 2, baseline, { lineBreak: false, baseline: 'alphabetic' })
  }
  const baseline = number.y + (numberHeight - (named ? 1.5 * nameHeight : 0)) / 2
  write(turn, 'bold', numberHeight, baseline)
  if (named) write(name, 'regular', nameHeight, baseline + 1.5 * nameHeight)
}
