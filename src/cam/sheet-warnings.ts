import { partLabel } from '../model/job'
import { COMMON_LINE_TOLERANCE, type Network } from './common-lines'
import { hasBindingOrder } from './cut-stages'
import { kerfWarnings } from './kerf-paths'
import { marksToMake } from './mark-operations'
import type { Sheet } from './operation'
import type { CuttingProgram } from './program'

interface Outcome extends Pick<CuttingProgram, 'moves' | 'freed'> {
  readonly networks: readonly Network[]
  readonly canMark: boolean
}

/** Where the program falls short of the drawing or the job, in the planner's words. */
export function sheetWarnings(sheet: Sheet, outcome: Outcome): string[] {
  const { catalogue, layout, kerf, profile } = sheet
  const parts = [...new Set(layout.placements.map(({ part }) => catalogue.part(part)))]
  const warnings = parts.flatMap((part) => kerfWarnings(part, kerf, catalogue.job.units))
  if (kerf === 0) warnings.push('The kerf is 0, so the beam runs on the outlines themselves.')
  if (!profile.commonLines && sheet.loops.closePairs(COMMON_LINE_TOLERANCE).length > 0) {
    warnings.push(
      "Parts lie one kerf apart but the machine's common lines are off, so the edges between them are cut twice."
    )
  }
  for (const part of parts.filter(({ marks }) => marks.some((mark) => mark.kind === 'form'))) {
    warnings.push(`Part ${partLabel(part)} has a form, such as a louvre, which a beam cannot make. It is left out.`)
  }
  if (!outcome.canMark && parts.some((part) => marksToMake(sheet, part).length > 0)) {
    warnings.push('Marks are left out: this post has no way to mark without cutting through.')
  }
  if (!profile.markText && parts.some((part) => part.marks.some((mark) => mark.kind === 'text'))) {
    warnings.push(
      "Text on the parts is drawn but not marked, since the machine's profile has marking of text turned off."
    )
  }
  return [...warnings, ...orderWarnings(sheet, outcome), ...pierceWarnings(sheet, outcome)]
}

function orderWarnings({ catalogue, layout, stages }: Sheet, { freed }: Outcome): string[] {
  const staged = freed.map(({ placement }) => placement).filter((placement) => stages[placement] !== undefined)
  const late = staged.findIndex(
    (placement, index) => index > 0 && (stages[placement] ?? 0) < (stages[staged[index - 1]] ?? 0)
  )
  if (late < 0 || !hasBindingOrder(catalogue, layout)) return []
  const [early, due] = [late - 1, late].map((index) => partLabel(catalogue.part(layout.placements[staged[index]].part)))
  return [
    `Part ${early} comes free before ${due}, against the planned order: they lie so close that there is no other safe way. Sort them when unloading, or nest with more spacing.`
  ]
}

/** A common line has no scrap beside it, and is pierced on the line as a matter of course. */
function pierceWarnings({ catalogue, layout, profile }: Sheet, { moves, networks }: Outcome): string[] {
  if (profile.leads.inLength === 0) return []
  const sharing = new Set(networks.flatMap(({ loops }) => loops))
  const scarred = moves.filter(
    (move, index) =>
      move.kind === 'cut' &&
      moves[index - 1].kind === 'pierce' &&
      (move.role === 'hole' || (move.role === 'outline' && !sharing.has(move.placement)))
  )
  const parts = new Set(scarred.map(({ placement }) => catalogue.part(layout.placements[placement].part)))
  return [...parts].map(
    (part) => `Part ${partLabel(part)}: a contour has no room for a lead-in, and is pierced on its path.`
  )
}
