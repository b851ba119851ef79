import { computed, type ComputedRef } from 'vue'
import { isError } from '../../formats/program-findings'
import { partWarnings } from '../../model/part-warnings'
import { usePrograms } from '../stores/programs'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import type { Problem } from './problem'

/** What the planner must see before files are written: the faults of the programs, and the doubts about the drawings. */
export function useOutputProblems(): ComputedRef<Problem[]> {
  const work = useWork()
  const programs = usePrograms()
  const screen = useScreen()

  function showPart(id: string): void {
    const layouts = work.plan?.sheets ?? []
    const sheet = layouts.findIndex(({ placements }) => placements.some(({ part }) => part === id))
    if (sheet < 0) screen.wantedRow = id
    else screen.showSheet(sheet, [layouts[sheet].placements.findIndex(({ part }) => part === id)])
  }

  return computed(() => [
    ...programs.findings.map((finding): Problem => ({
      kind: isError(finding) ? 'Unsafe program' : 'Program',
      tone: isError(finding) ? 'danger' : 'warning',
      message: finding.message,
      show: () => screen.showSheet(finding.sheet, finding.placements ?? [], finding.at)
    })),
    ...partWarnings(work.job).map(({ parts, message }): Problem => ({
      kind: 'Drawing',
      tone: 'warning',
      message,
      show: () => showPart(parts[0])
    }))
  ])
}
