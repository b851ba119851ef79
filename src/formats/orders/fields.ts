/** What a column of an order list can hold. */
export const FIELD_LABELS = {
  name: 'Name',
  file: 'Drawing file',
  libraryPart: 'Library part',
  width: 'Width',
  height: 'Height',
  size: 'Width × height',
  units: 'Units',
  quantity: 'Quantity',
  totalQuantity: 'Total quantity',
  optionalQuantity: 'Optional quantity',
  material: 'Material',
  thickness: 'Thickness',
  gauge: 'Gauge',
  order: 'Order',
  customer: 'Customer',
  due: 'Due date',
  position: 'Item number (1.2)',
  level: 'Assembly level',
  source: 'Made or bought',
  margin: 'Margin, all sides',
  leftMargin: 'Left margin',
  rightMargin: 'Right margin',
  topMargin: 'Top margin',
  bottomMargin: 'Bottom margin',
  tools: 'Punch tools',
  leftTool: 'Left tool',
  rightTool: 'Right tool',
  topTool: 'Top tool',
  bottomTool: 'Bottom tool',
  rotations: 'Rotations',
  rotation0: 'Rotation 0',
  rotation90: 'Rotation 90',
  rotation180: 'Rotation 180',
  rotation270: 'Rotation 270',
  mayMirror: 'May mirror',
  oppositeHand: 'Opposite hand',
  kit: 'Kit',
  precedence: 'Precedence',
  hardPrecedence: 'Hard precedence'
} as const

export type OrderField = keyof typeof FIELD_LABELS
export const ORDER_FIELDS = Object.keys(FIELD_LABELS) as readonly OrderField[]

export const SIDE_FIELDS: readonly OrderField[] = ['width', 'height', 'size']

export function isSide(field: OrderField | null): boolean {
  return field !== null && SIDE_FIELDS.includes(field)
}
