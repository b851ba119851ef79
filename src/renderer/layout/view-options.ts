import { reactive } from 'vue'
import type { Job } from '../../model/job'
import type { ColourBy } from './colours'

/** Shared by every view and thumbnail in the window, so that they agree, and outlive a change of screen. */
export const viewOptions = reactive({
  labels: true,
  margins: false,
  commonCuts: true,
  zones: true,
  mesh: false,
  snap: true,
  colourBy: 'part' as ColourBy
})

/** The ways to colour that mean something for this job. */
export function colourChoices(job: Job): ColourBy[] {
  const has = { part: true, kit: job.kits.length > 0, precedence: job.parts.some((part) => part.precedence) }
  return (['part', 'kit', 'precedence'] as const).filter((choice) => has[choice])
}

export function colourBy(job: Job): ColourBy {
  return colourChoices(job).includes(viewOptions.colourBy) ? viewOptions.colourBy : 'part'
}
