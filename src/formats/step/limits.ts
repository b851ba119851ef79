/** Well above real use. Past any of them a file is refused, so that none can exhaust time or memory. */
export const STEP_LIMITS = {
  records: 3_000_000,
  /** Of brackets in a record, of curves or units defined by others, and of assemblies. */
  depth: 64,
  solids: 5_000,
  /** Of one solid. */
  faces: 100_000,
  /** Along the edges of one solid. */
  points: 4_000_000,
  splineDegree: 25,
  /** Of all parts together, after assemblies are multiplied out. */
  copies: 1_000_000,
  /** From the origin, in millimetres. */
  coordinate: 1e8
} as const

/** In millimetres: how far CAD systems let an edge stray from its faces, and two faces from being parallel. */
export const MODEL_TOLERANCE = 0.02
