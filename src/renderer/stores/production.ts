import { defineStore } from 'pinia'
import { computed, watch } from 'vue'
import { InputError } from '../../model/input-error'
import { byId, type Job } from '../../model/job'
import type { Part } from '../../model/part'
import type { Layout, Plan, ReleasedSheet } from '../../model/plan'
import { progressOf, releasedCount, releasedFillers, releasedLayouts, sameSheet } from '../../model/production'
import { host, type Release } from '../host'
import { withoutParts } from '../job/edits'
import { hasOrders } from '../job/order-columns'
import { changed } from '../lists'
import { planWith } from '../plan/carried-plan'
import { asInLibrary, scrappedOn, withRecords, withRelease, withScrap } from '../production/sheets'
import { currentLine, handedOn } from '../revisions/revise'
import { counted, formatTime } from '../units'
import { useFiles } from './files'
import { useLibrary } from './library'
import { useMessages } from './messages'
import { useWork } from './work'

/** Releasing, cutting and scrapping. The library hears of each first, and the job's plan then records it. */
export const useProduction = defineStore('production', () => {
  const work = useWork()
  const library = useLibrary()
  const files = useFiles()
  const messages = useMessages()
  let queue: Promise<unknown> = Promise.resolve()

  const layouts = computed(() => work.plan?.sheets ?? [])
  const sheetsLeft = computed(() =>
    layouts.value.reduce((sum, layout) => sum + layout.repeat - releasedCount(layout), 0)
  )
  const hasBegun = computed(() => releasedLayouts(layouts.value).length > 0)

  /** One step at a time, since each builds on the record that the one before has left. A job that has a file is saved. */
  function inTurn<Result>(step: () => Promise<Result>): Promise<Result> {
    const run = async (): Promise<Result> => {
      const result = await step()
      await library.startAfresh()
      if (work.path !== undefined) await files.save(false, true)
      return result
    }
    const done = queue.then(run)
    queue = done.catch(() => undefined)
    return done
  }

  /** The same copies stay on the same sheets, so the plan keeps its figures and any proof. */
  function remark(sheets: Layout[]): void {
    if (work.plan) work.record(work.job, { ...work.plan, sheets })
  }

  function recount(sheets: readonly Layout[]): void {
    const { job, layouts: handed } = handedOn({ job: work.job, layouts: sheets })
    work.record(job, planWith(job, handed))
  }

  function release(job: Job, plan: Plan, sheets: number[] | undefined): Promise<Release> {
    return inTurn(async () => {
      const { opening } = work
      const released = await host.release({ job: { ...job, name: files.title }, plan, sheets })
      if (opening === work.opening) work.record(job, { ...plan, sheets: withRelease(plan.sheets, released) })
      return released
    })
  }

  /** Records releases that the library has made of this very plan, and takes no stock. */
  function adopt(ids: readonly string[]): Promise<void> {
    return inTurn(async () => {
      const known = byId(library.releases)
      remark(ids.flatMap((id) => known.get(id) ?? []).reduce(withRelease, layouts.value))
    })
  }

  /** The job may have been saved before its release, or by a Nestwright that kept no record. */
  async function askIfReleased(): Promise<void> {
    const { job, plan } = work
    const name = files.title
    if (!plan || sheetsLeft.value === 0 || work.path === undefined) return
    if (!library.releases.some(({ jobName, undoneAt }) => jobName === name && !undoneAt)) return
    const { releasedBefore, unrecorded = [] } = await host.previewRelease({ job: { ...job, name }, plan })
    if (releasedBefore === undefined || plan !== work.plan) return
    const run = (): unknown =>
      plan.sheets === work.plan?.sheets
        ? adopt(unrecorded)
        : messages.tell('The plan has changed since. Undo first.', 'info')
    messages.tell(
      `This plan was released on ${formatTime(releasedBefore)}, but the job has no record of it.`,
      'warning',
      {
        label: 'Mark as released',
        run
      }
    )
  }

  function takeBack(records: readonly ReleasedSheet[]): Promise<void> {
    return inTurn(async () => {
      const known = byId(library.releases)
      for (const [id, sheets] of byRelease(records)) {
        if (known.has(id)) await host.undoRelease({ id, sheets })
        recount(
          withRecords(layouts.value, (record) =>
            record.release === id && sheets.includes(record.sheet) ? undefined : record
          )
        )
      }
    })
  }

  function markCut(records: readonly ReleasedSheet[], isCut: boolean): Promise<void> {
    return inTurn(async () => {
      if (!isCut && records.some(({ scrapped }) => scrapped)) {
        throw new InputError(undefined, undefined, 'A sheet with scrapped parts has been cut. Set them to 0 first.')
      }
      const cutAt = isCut ? Date.now() : undefined
      for (const [id, sheets] of byRelease(records)) {
        await host.markCut({ id, sheets, cutAt })
        remark(
          withRecords(layouts.value, (record) =>
            record.release === id && sheets.includes(record.sheet) ? { ...record, cutAt } : record
          )
        )
      }
    })
  }

  function unreleased(job: Job, sheets: readonly Layout[], part: Part): number {
    return Math.max(0, part.quantity - (progressOf(job, sheets).get(part.id)?.released ?? 0))
  }

  /** Says how many copies of the part came out bad on this sheet. They are due again, in this job or in a later one. */
  function scrap(sheet: ReleasedSheet, part: string, quantity: number): Promise<void> {
    return inTurn(async () => {
      const before = layouts.value.flatMap(({ released = [] }) => released).find((record) => sameSheet(record, sheet))
      const scrapped = quantity - scrappedOn(before, part)
      const marked = withRecords(layouts.value, (record) =>
        record === before ? withScrap(record, part, quantity) : record
      )
      const { job, layouts: sheets } = handedOn({ job: work.job, layouts: marked })
      const line = currentLine(job, part)
      if (!line || !before || scrapped === 0) return
      if ((progressOf(job, sheets).get(line.id)?.released ?? 0) > line.quantity) {
        throw new InputError(undefined, undefined, 'Its re-cut has been released already. Take that sheet back first.')
      }
      const demandId = await host.reportDemand({
        part: line,
        scrapped,
        lacking: unreleased(job, sheets, line),
        job: files.title
      })
      const linked = { ...job, parts: changed(job.parts, [line], () => ({ ...line, demandId })) }
      work.record(linked, planWith(linked, sheets))
    })
  }

  /** The copies that are not released leave the job for the library's open demand. */
  async function putOff(parts: readonly Part[]): Promise<void> {
    const progress = progressOf(work.job, layouts.value)
    const released = (part: Part): number => progress.get(part.id)?.released ?? 0
    const lines = parts.filter((part) => part.quantity > released(part))
    if (lines.length === 0) return messages.tell('These parts have no copies left to put off.', 'info')
    const ids = new Map<string, string>()
    for (const part of lines)
      ids.set(part.id, await host.reportDemand({ part, lacking: part.quantity - released(part) }))
    // A step of its own, so that the parts are still tied to their lines when the next is undone.
    work.editJob(
      { ...work.job, parts: changed(work.job.parts, lines, (part) => ({ ...part, demandId: ids.get(part.id) })) },
      'Enter open demand'
    )
    const fillers = releasedFillers(layouts.value)
    const unused = lines.filter(
      (part) => released(part) + (progress.get(part.id)?.scrapped ?? 0) === 0 && !fillers.has(part.id)
    )
    const lessened = changed(work.job.parts, lines, (part) => ({ ...part, quantity: released(part) }))
    work.editJob(withoutParts({ ...work.job, parts: lessened }, unused), `Put off ${counted(lines.length, 'part')}`)
    messages.tell(`${counted(lines.length, 'part')} put off. They wait under Library, Open demand.`)
  }

  /** A new job with the same parts and layouts, of which nothing is released. */
  async function repeatOrder(): Promise<void> {
    const { job, layouts: sheets } = handedOn({ job: work.job, layouts: withRecords(layouts.value, () => undefined) })
    const fresh = { ...job, parts: job.parts.map(({ demandId, ...part }) => part) }
    if (await files.replaceWith(() => ({ job: fresh, plan: planWith(fresh, sheets), warnings: [] }))) work.markUnsaved()
  }

  watch(
    () => [library.releases, work.opening],
    () => {
      const releases = byId(library.releases)
      const sheets = withRecords(layouts.value, (record) => asInLibrary(record, releases))
      if (sheets.some((layout, index) => layout !== layouts.value[index])) recount(sheets)
    }
  )

  watch(() => work.opening, askIfReleased, { immediate: true })

  return {
    sheetsLeft,
    hasBegun,
    /** A planner without orders meets the Production screen only after a release. */
    isInUse: computed(() => hasBegun.value || hasOrders(work.job.parts)),
    release,
    adopt,
    takeBack,
    markCut,
    scrap,
    putOff,
    repeatOrder
  }
})

function byRelease(records: readonly ReleasedSheet[]): Map<string, number[]> {
  const groups = new Map<string, number[]>()
  for (const { release, sheet } of records) groups.set(release, [...(groups.get(release) ?? []), sheet])
  return groups
}
