/** A part as it is modelled, for showing. The lists hold positions in `points`: three to a triangle, two to a line. */
export interface FoldedShape {
  /** x, y and z of each point, in millimetres. */
  readonly points: readonly number[]
  /** The side that is up in the flat pattern. */
  readonly top: readonly number[]
  readonly rest: readonly number[]
  readonly lines: readonly number[]
}
