/** The pieces of a sheet that go back into stock, under the names that the shop packet gives them. */
import { boxHeight, boxWidth } from '../../../geometry/box'
import { labelSpot } from '../../../geometry/label-spot'
import type { Catalogue } from '../../../model/catalogue'
import { offcutName, sheetOffcuts } from '../../../model/offcuts'
import type { Layout } from '../../../model/plan'
import { formatSize } from '../../units'
import { edgesOf, IN_PLACE, type Layer, perObject } from '../canvas/layers'
import type { Overlay } from '../canvas/pen'
import type { Palette } from '../colours'
import { centreOf } from '../editing/moves'

const WASH_ALPHA = '14'
const LINE_PIXELS = 14

const piecesOf = perObject((catalogue: Catalogue) =>
  perObject((layout: Layout) => sheetOffcuts(catalogue, layout).pieces)
)

export function offcutLayers(catalogue: Catalogue, layout: Layout, { good }: Palette): Layer[] {
  return piecesOf(catalogue)(layout).flatMap(({ shape }): Layer[] => [
    { kind: 'fill', shape, poses: IN_PLACE, colour: good + WASH_ALPHA },
    { kind: 'line', strokes: edgesOf(shape), poses: IN_PLACE, colour: good, pixels: 1, dashed: true }
  ])
}

/** Each has as much of its name and size as fits. */
export function offcutLabels(catalogue: Catalogue, layout: Layout, sheet: number, palette: Palette): Overlay {
  const labels = piecesOf(catalogue)(layout).map(({ shape, stock }, piece) => ({
    name: offcutName(sheet, piece),
    size: formatSize(stock.width, stock.height),
    spot: labelSpot(shape)
  }))
  return (pen) => {
    for (const { name, size, spot } of labels) {
      const fits = (text: string): boolean => pen.textWidth(text) < boxWidth(spot) * pen.camera.scale
      const room = Math.floor((boxHeight(spot) * pen.camera.scale) / LINE_PIXELS)
      const lines = [[`Offcut ${name}`, size], [`Offcut ${name}`], [name]].find(
        (texts) => texts.length <= room && texts.every(fits)
      )
      lines?.forEach((text, line) => {
        const offset = { x: 0, y: (line - (lines.length - 1) / 2) * LINE_PIXELS }
        pen.text(text, centreOf(spot), { colour: palette.good, offset })
      })
    }
  }
}
