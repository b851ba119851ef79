/** Small drawings for the cells of a table. */
import { boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Shape } from '../../geometry/shape'
import { LAYER_COLOURS, shapeData } from '../drawing/style'
import { type Figure, INK } from './page-flow'

const TICK_SIDE = 7.5
/** A perforated panel would only turn grey, and swell the file. */
const MAX_HOLES = 150
const PICTURE_FILL = '#dfe5ec'

export const TICK_BOX: Figure = {
  height: TICK_SIDE,
  draw: (pdf, box) => drawTickBox(pdf, box.minX + 0.5, (box.minY + box.maxY - TICK_SIDE) / 2, TICK_SIDE)
}

export function drawTickBox(pdf: PDFKit.PDFDocument, x: number, y: number, side: number): void {
  pdf.rect(x, y, side, side).lineWidth(0.6).stroke(INK.text)
}

/** As it is drawn, and as large as fits its cell. */
export function shapePicture({ outline, holes }: Shape, height: number): Figure {
  return {
    height,
    draw(pdf, cell) {
      const box = contourBox(outline)
      const scale = Math.min(boxWidth(cell) / boxWidth(box), boxHeight(cell) / boxHeight(box))
      const x = (cell.minX + cell.maxX - scale * (box.minX + box.maxX)) / 2
      const y = (cell.minY + cell.maxY + scale * (box.minY + box.maxY)) / 2
      pdf.save().transform(scale, 0, 0, scale, x, y)
      pdf.lineWidth(0.3 / scale).lineJoin('round')
      pdf.path(shapeData({ outline, holes: holes.slice(0, MAX_HOLES) }))
      pdf.fillAndStroke(PICTURE_FILL, LAYER_COLOURS.CUT, 'even-odd').restore()
    }
  }
}
