import { type Box, boxHeight, boxOfPoints, boxWidth } from '../../geometry/box'
import { labelSpot } from '../../geometry/label-spot'
import type { Point } from '../../geometry/point'
import { type Caption, captionIn, type Picture } from '../drawing/picture'
import { CAPITAL_HEIGHT, LAYER_COLOURS, partFills, pathData, shapeData, SHEET_FILL } from '../drawing/style'
import { INK } from './page-flow'
import type { SheetReport } from './shop-report'

/** Heights of capitals, in points. A name that would be smaller than the least is left to the tables. */
const NUMBER_HEIGHT = 7.5
const LEAST_NUMBER_HEIGHT = 2.5
const NAME_HEIGHT = 5.5
const LEAST_NAME_HEIGHT = 3
const BEND_NOTE_HEIGHT = 3.6
const OFFCUT_NAME_HEIGHT = 13
const OFFCUT_FILL = '#e7f3e8'

/**
 * Draws the sheet as large as fits from the top of `frame`, with each part's place in the unloading order and its name.
 * A copy that lies face down has a bold outline. Gives the height used.
 */
export function drawSheet(pdf: PDFKit.PDFDocument, picture: Picture, sheet: SheetReport, frame: Box): number {
  const { box, parts } = picture
  const scale = Math.min(boxWidth(frame) / boxWidth(box), boxHeight(frame) / boxHeight(box))
  const left = frame.minX + (boxWidth(frame) - scale * boxWidth(box)) / 2
  const origin = { x: left - scale * box.minX, y: frame.minY + scale * box.maxY }
  const onPage = ({ x, y }: Point): Point => ({ x: origin.x + scale * x, y: origin.y - scale * y })
  const boxOnPage = (spot: Box): Box =>
    boxOfPoints([onPage({ x: spot.minX, y: spot.minY }), onPage({ x: spot.maxX, y: spot.maxY })])
  pdf.save().transform(scale, 0, 0, scale, origin.x, origin.y)
  drawShapes(pdf, picture, sheet, 1 / scale)
  pdf.restore()
  for (const note of picture.bendNotes) {
    // Legible text may be somewhat larger than the drawing's own, but not so much that it covers its neighbours.
    const height = Math.min(BEND_NOTE_HEIGHT, 2 * scale * note.height)
    if (height >= LEAST_NUMBER_HEIGHT)
      drawCaption(pdf, { ...note, ...onPage(note), height }, 'regular', LAYER_COLOURS.BEND)
  }
  sheet.unloading.forEach(({ placement }, turn) => {
    const { name, faceDown, spot } = parts[placement]
    drawLabel(pdf, String(turn + 1), faceDown ? `${name}, face down` : name, boxOnPage(spot))
  })
  for (const { name, shape } of sheet.offcuts) {
    const caption = captionIn('OFFCUT', `Offcut ${name}`, boxOnPage(labelSpot(shape)), OFFCUT_NAME_HEIGHT)
    drawCaption(pdf, caption, 'bold', LAYER_COLOURS.OFFCUT)
  }
  pdf.circle(origin.x, origin.y, 2).fill(INK.faint)
  return scale * boxHeight(box)
}

/** In sheet coordinates, where a point of the page is `point` long. */
function drawShapes(pdf: PDFKit.PDFDocument, picture: Picture, { offcuts }: SheetReport, point: number): void {
  const fills = partFills(picture.parts)
  pdf.lineWidth(0.35 * point).lineJoin('round')
  pdf.path(shapeData(picture.sheet)).fillAndStroke(SHEET_FILL, LAYER_COLOURS.SHEET, 'even-odd')
  pdf.dash(4 * point, { space: 2 * point })
  for (const { shape } of offcuts)
    pdf.path(shapeData(shape)).fillAndStroke(OFFCUT_FILL, LAYER_COLOURS.OFFCUT, 'even-odd')
  pdf.undash()
  for (const { id, shape, faceDown } of picture.parts) {
    pdf.path(shapeData(shape)).fillAndStroke(fills.get(id), LAYER_COLOURS.CUT, 'even-odd')
    if (faceDown)
      pdf
        .save()
        .path(pathData(shape.outline, true))
        .lineWidth(1.3 * point)
        .stroke(INK.warning)
        .restore()
  }
  for (const { layer, vertices, closed } of picture.strokes) {
    if (layer === 'BEND') pdf.dash(2 * point, { space: 1.5 * point })
    pdf.path(pathData(vertices, closed)).stroke(LAYER_COLOURS[layer]).undash()
  }
}

/** A centred caption, in the page's coordinates. */
function drawCaption(pdf: PDFKit.PDFDocument, caption: Caption, font: string, colour: string): void {
  const { text, x, y, height, rotation } = caption
  pdf.save().rotate(-rotation, { origin: [x, y] })
  pdf.font(font).fontSize(height / CAPITAL_HEIGHT)
  pdf.fillColor(colour)
  pdf.text(text, x - pdf.widthOfString(text) / 2, y + height / 2, { lineBreak: false, baseline: 'alphabetic' })
  pdf.restore()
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
