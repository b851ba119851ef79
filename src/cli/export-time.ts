import type { ExportFormat } from '../formats/export-options'
import type { Job } from '../model/job'

/** Seconds that each format takes to load, for each copy of a part, and for each vertex of one. */
const COSTS: Readonly<Record<ExportFormat, readonly [number, number, number]>> = {
  dxf: [0.01, 1e-4, 4e-6],
  svg: [0.01, 1e-4, 3e-6],
  gcode: [0.15, 6e-4, 4e-5],
  csv: [0.15, 6e-4, 4e-5],
  pdf: [0.8, 1.5e-3, 5e-5]
}
/** Results are due a second after the limit; this much of that second may go to exports. */
const GRACE_SECONDS = 0.3
const MAX_SHARE = 0.6

/** How much of a time limit the search must leave for writing the exports. */
export function secondsForExports(job: Job, formats: readonly ExportFormat[], limit: number): number {
  let [copies, vertices] = [0, 0]
  for (const { quantity, optionalQuantity, outline, holes } of job.parts) {
    const count = quantity + optionalQuantity
    copies += count
    vertices += count * holes.reduce((sum, hole) => sum + hole.length + 2, outline.length)
  }
  let seconds = 0
  for (const format of new Set(formats)) {
    const [toLoad, perCopy, perVertex] = COSTS[format]
    seconds += toLoad + perCopy * copies + perVertex * vertices
  }
  return Math.min(MAX_SHARE * limit, Math.max(0, seconds - GRACE_SECONDS))
}
