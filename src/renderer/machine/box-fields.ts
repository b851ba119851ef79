import { type Box, boxHeight, boxWidth } from '../../geometry/box'

interface BoxField {
  readonly label: string
  readonly rules: { readonly length: true; readonly positive?: true; readonly min?: number }
  get(box: Box): number
  put(box: Box, value: number): Box
}

const POSITION = { length: true, min: -1e6 } as const
const SIZE = { length: true, positive: true } as const

/** A rectangle on the sheet as a corner and a size, in which form no single entry can turn it inside out. */
export const BOX_FIELDS: readonly BoxField[] = [
  {
    label: 'X',
    rules: POSITION,
    get: (box) => box.minX,
    put: (box, x) => ({ ...box, minX: x, maxX: x + boxWidth(box) })
  },
  {
    label: 'Y',
    rules: POSITION,
    get: (box) => box.minY,
    put: (box, y) => ({ ...box, minY: y, maxY: y + boxHeight(box) })
  },
  { label: 'Length', rules: SIZE, get: boxWidth, put: (box, length) => ({ ...box, maxX: box.minX + length }) },
  { label: 'Width', rules: SIZE, get: boxHeight, put: (box, width) => ({ ...box, maxY: box.minY + width }) }
]
