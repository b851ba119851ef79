/** Well above real use. Past any of them a file is refused, so that none can exhaust time or memory. */
export const LIMITS = {
  /** In the file, and again after blocks and arrays are expanded. */
  entities: 1_000_000,
  /** Lines and arcs, after curves are fitted. */
  segments: 2_000_000,
  /** Of the ignored layers, in the search for a frame or for pieces of an outline. The rest are passed over. */
  ignoredSegments: 50_000,
  blockDepth: 32,
  /** Rows times columns of one arrayed block. */
  arrayCells: 100_000,
  splineDegree: 25,
  /** Pairs of lines near enough to be compared. */
  nearPairs: 20_000_000,
  /** From the origin, in millimetres. */
  coordinate: 1e11,
  /** Across the drawing, in millimetres. */
  extent: 1e9
} as const
