import { computed, type ComputedRef } from 'vue'
import { byId, partLabel } from '../../model/job'
import { useChecks } from '../stores/checks'
import { useNesting } from '../stores/nesting'
import { useRevisions } from '../stores/revisions'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { NOT_NESTED_YET } from './carried-plan'
import { useOutputProblems } from './output-problems'
import type { Problem } from './problem'

/** All that the planner should know about the job and its plan, the gravest first. */
export function useProblems(): ComputedRef<Problem[]> {
  const [work, checks, screen, nesting] = [useWork(), useChecks(), useScreen(), useNesting()]
  const output = useOutputProblems()
  const at = ({ sheet, placements }: { sheet?: number; placements?: readonly number[] }): Problem['show'] =>
    sheet === undefined ? undefined : () => screen.showSheet(sheet, placements)

  function unplaced(): Problem[] {
    const parts = byId(work.job.parts)
    return (work.plan?.unplaced ?? []).map(({ part: id, quantity, reason }) => {
      const part = parts.get(id)
      const message = `${counted(quantity, 'copy', 'copies')} of ${part ? partLabel(part) : id}${reason && `: ${reason}`}`
      return { kind: 'Not placed', tone: 'warning', message, show: () => (screen.wantedRow = id) }
    })
  }

  /** Once a part is listed as not placed, that line gives its reason. */
  function contradictions(): Problem[] {
    const told = new Set(
      nesting.running ? [] : work.plan?.unplaced.flatMap(({ part, reason }) => (reason === NOT_NESTED_YET ? [] : part))
    )
    return checks.contradictions
      .filter(({ part }) => part === undefined || !told.has(part))
      .map(({ part, kit, message }) => {
        const show = kit ? () => (screen.current = 'kits') : part ? () => (screen.wantedRow = part) : undefined
        return { kind: 'Cannot be met', tone: 'warning', message, show }
      })
  }

  return computed(() => {
    if (nesting.running) return contradictions()
    return [
      ...checks.faults.map((fault): Problem => ({
        kind: 'Broken rule',
        tone: 'danger',
        message: fault.message,
        show: at(fault)
      })),
      ...output.value.filter(({ tone }) => tone === 'danger'),
      ...unplaced(),
      ...contradictions(),
      ...useRevisions().superseded.map((old): Problem => ({ ...old, kind: 'Old revision', tone: 'warning' })),
      ...output.value.filter(({ tone }) => tone !== 'danger'),
      ...checks.late.map((late): Problem => ({
        kind: 'Out of order',
        tone: 'info',
        message: late.message,
        show: at(late)
      }))
    ]
  })
}
