import type { DxfOptions } from '../../formats/dxf/reading'

/** How the drawings among the inputs are read. */
export interface InputOptions extends DxfOptions {
  /** Takes quantity, material and thickness from the names of the drawings that no order list names. */
  readonly fromNames?: boolean
}

/** Only these are sent to the import's threads: other settings may hold what cannot be copied there. */
export function inputOptionsOf(settings: InputOptions): InputOptions {
  const { units, joinTolerance, curveTolerance, kFactor, layers, colours, contours, readAs, fromNames } = settings
  return { units, joinTolerance, curveTolerance, kFactor, layers, colours, contours, readAs, fromNames }
}
