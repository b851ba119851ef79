import { computed, type ComputedRef } from 'vue'
import { type Kit, partLabel } from '../../model/job'
import type { Part } from '../../model/part'
import { squaringNote } from '../../model/squaring'
import { host } from '../host'
import { namesakesIn, revisionsAmong } from '../revisions/revise'
import { useFiles } from '../stores/files'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { useRevisions } from '../stores/revisions'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { withShopSheets } from './default-sheet'
import { newRectangle, withoutParts, withParts } from './edits'

interface PartActions {
  readonly selected: ComputedRef<readonly Part[]>
  /** A job without a name takes `jobName`. */
  add(parts: readonly Part[], kits?: readonly Kit[], jobName?: string): void
  /**
   * Adds the parts, but first offers to put changed drawings in the place of the job's own. Rows that `areOrders` bring a
   * quantity with them. Gives false if the planner cancels.
   */
  bring(
    parts: readonly Part[],
    kits?: readonly Kit[],
    how?: { jobName?: string; areOrders?: boolean }
  ): Promise<boolean>
  addRectangle(): void
  duplicate(): void
  remove(parts?: readonly Part[]): void
  /** Saves the parts to the library, and gives their ids there. */
  keep(parts?: readonly Part[]): Promise<string[]>
}

export function usePartActions(): PartActions {
  const [work, screen, library] = [useWork(), useScreen(), useLibrary()]
  const selected = computed(() => {
    const ids = new Set(screen.selectedParts)
    return work.job.parts.filter(({ id }) => ids.has(id))
  })

  function add(parts: readonly Part[], kits?: readonly Kit[], jobName = ''): void {
    useFiles().ensureJob()
    const grown = withParts({ ...work.job, name: work.job.name || jobName }, parts, kits)
    work.editJob(
      work.job.parts.length === 0 ? withShopSheets(grown, library.stock) : grown,
      `Add ${counted(parts.length, 'part')}`
    )
    const squared = grown.parts.slice(-parts.length).filter((part, index) => part.squaredBy !== parts[index]?.squaredBy)
    if (parts.length > 0 && squared.length > 0) {
      const others = squared.length > 1 ? `, as are ${counted(squared.length - 1, 'other part')}` : ''
      useMessages().tell(`${partLabel(squared[0])} ${squaringNote(squared[0])}${others}.`)
    }
  }

  const bring: PartActions['bring'] = async (parts, kits, { jobName, areOrders = false } = {}) => {
    const revisions = revisionsAmong(work.job, parts)
    const isOrderedAlike = (a: Part, b: Part): boolean =>
      a.quantity === b.quantity && a.order?.number === b.order?.number
    const repeats = [...namesakesIn(work.job, parts)].flatMap(([part, lines]) =>
      lines.some((line) => !areOrders || isOrderedAlike(line, part)) ? part : []
    )
    const unchanged = repeats.filter((part) => !revisions.some(({ next }) => next === part)).length
    const note =
      unchanged > 0
        ? `Replacing also leaves out ${counted(unchanged, 'unchanged part')} that the job has already.`
        : undefined
    const accepted =
      revisions.length > 0 ? await useRevisions().ask({ revisions, refusal: 'Add as new parts', note }) : []
    if (!accepted) return false
    const declined = new Set(revisions.filter((revision) => !accepted.includes(revision)).map(({ next }) => next))
    const left = new Set(accepted.length > 0 ? repeats.filter((part) => !declined.has(part)) : [])
    const added = parts.filter((part) => !left.has(part))
    useRevisions().replace(accepted)
    if (added.length > 0)
      add(
        added,
        kits?.filter((kit) => added.some(({ id }) => kit.parts.includes(id))),
        jobName
      )
    return true
  }

  function addRectangle(): void {
    useFiles().ensureJob()
    const part = newRectangle(work.job)
    work.editJob(withParts(work.job, [part]), 'Add rectangle')
    screen.current = 'job'
    screen.wantedRow = part.id
  }

  function duplicate(): void {
    add(
      selected.value.map(({ libraryId, revision, demandId, replacedBy, ...part }) => ({
        ...part,
        name: `${part.name || part.id} copy`
      }))
    )
  }

  function remove(parts = selected.value): void {
    work.editJob(withoutParts(work.job, parts), `Remove ${counted(parts.length, 'part')}`)
    screen.selectedParts = []
  }

  async function keep(parts = selected.value): Promise<string[]> {
    const saved = await host.saveParts({ parts: [...parts] })
    const revised = saved.filter(({ outcome }) => outcome === 'revised').length
    const older = saved.filter(({ outcome }) => outcome === 'superseded').length
    if (older > 0)
      useMessages().tell(`${counted(older, 'part')} not kept, because the library has a newer revision.`, 'warning')
    library.partsVersion++
    await library.refresh()
    if (saved.length > older)
      useMessages().tell(
        `${counted(saved.length - older, 'part')} kept in the library${revised > 0 ? `, ${revised} as a new revision` : ''}.`
      )
    return saved.map(({ id }) => id)
  }

  return { selected, add, bring, addRectangle, duplicate, remove, keep }
}
