import { computed, type ComputedRef } from 'vue'
import type { Kit } from '../../model/job'
import type { Part } from '../../model/part'
import { host } from '../host'
import { useFiles } from '../stores/files'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { newRectangle, withoutParts, withParts } from './edits'
import { withShopSheets } from './library-stock'

interface PartActions {
  readonly selected: ComputedRef<readonly Part[]>
  /** A job without a name takes `jobName`. */
  add(parts: readonly Part[], kits?: readonly Kit[], jobName?: string): void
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
  }

  function addRectangle(): void {
    useFiles().ensureJob()
    const part = newRectangle(work.job)
    work.editJob(withParts(work.job, [part]), 'Add rectangle')
    screen.current = 'job'
    screen.wantedRow = part.id
  }

  function duplicate(): void {
    add(selected.value.map((part) => ({ ...part, name: `${part.name || part.id} copy`, libraryId: undefined })))
  }

  function remove(parts = selected.value): void {
    work.editJob(withoutParts(work.job, parts), `Remove ${counted(parts.length, 'part')}`)
    screen.selectedParts = []
  }

  async function keep(parts = selected.value): Promise<string[]> {
    const saved = await host.saveParts({ parts: [...parts] })
    const revised = saved.filter(({ outcome }) => outcome === 'revised').length
    library.partsVersion++
    await library.refresh()
    useMessages().tell(
      `${counted(saved.length, 'part')} kept in the library${revised > 0 ? `, ${revised} as a new revision` : ''}.`
    )
    return saved.map(({ id }) => id)
  }

  return { selected, add, addRectangle, duplicate, remove, keep }
}
