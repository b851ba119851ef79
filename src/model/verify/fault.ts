export type Rule =
  | 'reference'
  | 'contour'
  | 'quantity'
  | 'stock'
  | 'material'
  | 'rotation'
  | 'edge'
  | 'zone'
  | 'spacing'
  | 'precedence'
  | 'kit'
  | 'release'

/** One broken rule. */
export interface Fault {
  readonly rule: Rule
  /** In the planner's words, naming the sheet and the parts. */
  readonly message: string
  /** Index into the plan's sheets. */
  readonly sheet?: number
  /** Indices into that sheet's placements. */
  readonly placements?: readonly number[]
}

/** A fault within one layout, before it is known where that layout stands in the plan. */
export type LayoutFault = Omit<Fault, 'sheet'>

export function onSheet(sheet: number, fault: LayoutFault): Fault {
  return { ...fault, sheet, message: `Layout ${sheet + 1}: ${fault.message}` }
}
