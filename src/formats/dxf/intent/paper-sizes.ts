import { type Box, boxHeight, boxWidth } from '../../../geometry/box'

/** ISO A4 to A0 and ANSI A to E, in millimetres, and what the usual borders take off their length and width. */
// prettier-ignore
const PAPERS = [
  [297, 210], [420, 297], [594, 420], [841, 594], [1189, 841],
  [279.4, 215.9], [431.8, 279.4], [558.8, 431.8], [863.6, 558.8], [1117.6, 863.6]
]
// prettier-ignore
const PAPER_MARGINS = [[0, 0], [10, 10], [20, 20], [25, 10], [10, 25], [30, 20], [20, 30], [25.4, 25.4], [12.7, 12.7]]

/** Whether the box is a sheet of paper or its border, drawn `enlargement` times as large. */
export function isPaperSize(box: Box, enlargement = 1): boolean {
  const [short, long] = [boxWidth(box), boxHeight(box)].map((side) => side / enlargement).sort((a, b) => a - b)
  return PAPERS.some(([length, width]) =>
    PAPER_MARGINS.some(([along, across]) => Math.abs(length - along - long) + Math.abs(width - across - short) < 0.5)
  )
}
