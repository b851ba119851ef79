import { boxContains, boxCorners, growBox } from '../geometry/box'
import { segmentsOf } from '../geometry/contour'
import { segmentDistance } from '../geometry/intersect'
import { segmentBox } from '../geometry/segment'
import { partGapOf, partLabel } from '../model/job'
import { COMMON_LINE_TOLERANCE } from './common-lines'
import { kerfPathsOf } from './kerf-paths'
import { marksToMake } from './mark-operations'
import type { Sheet } from './operation'
import type { CuttingProgram } from './program'
import { hasBindingOrder } from './release-stages'

interface Outcome extends Pick<CuttingProgram, 'moves' | 'freed'> {
  /** Some kerfs touch. */
  readonly touching: boolean
  readonly canMark: boolean
}

/** Where the program falls short of the drawing or the job, in the planner's words. */
export function sheetWarnings(sheet: Sheet, outcome: Outcome): string[] {
  const { catalogue, layout, kerf, profile } = sheet
  const parts = [...new Set(layout.placements.map(({ part }) => catalogue.part(part)))]
  const warnings = parts.flatMap((part) => kerfPathsOf(part, kerf).warnings)
  const gap = partGapOf(catalogue.job)
  if (kerf === 0) warnings.push('The kerf is 0, so the beam runs on the outlines themselves.')
  if (layout.placements.length > 1 && gap > kerf + COMMON_LINE_TOLERANCE && gap < 2 * kerf) {
    warnings.push(
      `A spacing of ${gap} mm is under two kerfs: no scrap is left between close parts, and some may come loose early.`
    )
  }
  if (outcome.touching && !profile.commonLines) {
    warnings.push(
      "Parts lie one kerf apart but common lines are off, so a part may come loose by its neighbours' cuts."
    )
  }
  if (!outcome.canMark && parts.some((part) => marksToMake(sheet, part).length > 0)) {
    warnings.push('Marks are left out: this post has no way to mark without cutting through.')
  }
  if (!profile.markText && parts.some((part) => part.marks.some((mark) => mark.kind === 'text'))) {
    warnings.push(
      "Text on the parts is drawn but not marked, since the machine's profile has marking of text turned off."
    )
  }
  return [
    ...warnings,
    ...orderWarnings(sheet, outcome),
    ...pierceWarnings(sheet, outcome),
    ...reachWarnings(sheet, outcome)
  ]
}

/** The nester keeps a part's outline on the sheet and off the clamps, but the beam runs beside that outline. */
function reachWarnings({ catalogue, scrap, kerf }: Sheet, { moves }: Outcome): string[] {
  const paths = moves.flatMap((move) => (move.kind === 'cut' ? [move.path] : []))
  const bed = growBox(scrap.sheet.box, COMMON_LINE_TOLERANCE)
  const clampSides = catalogue.job.machine.clamps.flatMap((clamp) => segmentsOf(boxCorners(clamp)))
  const warnings: string[] = []
  if (catalogue.job.edgeGap < kerf / 2 && paths.some((path) => !boxContains(bed, segmentBox(path)))) {
    warnings.push("The beam runs off the sheet's edge. Leave an edge gap of at least one kerf.")
  }
  if (clampSides.some((side) => paths.some((path) => segmentDistance(path, side) < kerf / 2 - COMMON_LINE_TOLERANCE))) {
    warnings.push("The beam runs into a clamp's zone. Check that the zone allows for the kerf and the head.")
  }
  return warnings
}

function orderWarnings({ catalogue, layout, stages }: Sheet, { freed }: Outcome): string[] {
  const staged = freed.map(({ placement }) => placement).filter((placement) => stages[placement] !== undefined)
  const late = staged.findIndex(
    (placement, index) => index > 0 && (stages[placement] ?? 0) < (stages[staged[index - 1]] ?? 0)
  )
  if (late < 0 || !hasBindingOrder(catalogue, layout)) return []
  const [early, due] = [late - 1, late].map((index) => partLabel(catalogue.part(layout.placements[staged[index]].part)))
  return [
    `Part ${early} comes free before ${due}, against the planned order: their common lines allow no other safe way. Sort them when unloading, or nest with more spacing.`
  ]
}

/** A common line has no scrap beside it, and is pierced on the line as a matter of course. */
function pierceWarnings({ catalogue, layout, profile }: Sheet, { moves, touching }: Outcome): string[] {
  if (profile.leads.inLength === 0) return []
  const scarred = moves.filter(
    (move, index) =>
      move.kind === 'cut' &&
      moves[index - 1].kind === 'pierce' &&
      (move.role === 'hole' || (move.role === 'outline' && !touching))
  )
  const parts = new Set(scarred.map(({ placement }) => catalogue.part(layout.placements[placement].part)))
  return [...parts].map(
    (part) => `Part ${partLabel(part)}: a contour has no room for a lead-in, and is pierced on its path.`
  )
}
