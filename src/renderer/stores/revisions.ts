import { defineStore } from 'pinia'
import { computed, shallowRef, watch } from 'vue'
import { byId, partLabel } from '../../model/job'
import type { Part } from '../../model/part'
import { progressOf } from '../../model/production'
import { host, type NewerRevision } from '../host'
import { planWith } from '../plan/carried-plan'
import { type LaidOut, type Revision, withRevision } from '../revisions/revise'
import { counted } from '../units'
import { useLibrary } from './library'
import { useScreen } from './screen'
import { useWork } from './work'

/** Changed drawings that wait for the planner's word. */
export interface Offer {
  readonly revisions: readonly Revision[]
  /** The label of the button that replaces none and goes on. */
  readonly refusal?: string
  readonly note?: string
  /** With those to be replaced, or `undefined` to cancel. */
  reply(accepted: readonly Revision[] | undefined): void
}

interface Superseded {
  readonly message: string
  show(): unknown
}

/** What the library's answer about a part depends on. An edit shares all that it leaves alone. */
const identityOf = (part: Part): unknown[] => [
  part.id,
  part.name,
  part.outline,
  part.material,
  part.thickness,
  part.libraryId
]

/** Replaces drawings in the job, and watches for those that the library has since revised. */
export const useRevisions = defineStore('revisions', () => {
  const work = useWork()
  const screen = useScreen()
  const library = useLibrary()
  const offer = shallowRef<Offer>()
  const newer = shallowRef<readonly NewerRevision[]>([])
  let asked = 0

  function ask(question: Omit<Offer, 'reply'>): Promise<readonly Revision[] | undefined> {
    offer.value?.reply(undefined)
    return new Promise((resolve) => {
      offer.value = {
        ...question,
        reply(accepted) {
          offer.value = undefined
          resolve(accepted)
        }
      }
    })
  }

  function replace(revisions: readonly Revision[]): void {
    if (revisions.length === 0) return
    let revised: LaidOut = { job: work.job, layouts: work.plan?.sheets ?? [] }
    for (const { lines, next } of revisions) for (const { id } of lines) revised = withRevision(revised, id, next)
    work.editBoth(
      revised.job,
      planWith(revised.job, revised.layouts),
      `Replace ${counted(revisions.length, 'drawing')}`
    )
  }

  /** Another window may have revised a part, so this is also asked before every export and release. */
  async function check(): Promise<void> {
    const number = ++asked
    const answer = work.job.parts.length > 0 ? await host.newerRevisions({ parts: work.job.parts }) : []
    if (number === asked) newer.value = answer
  }

  const progress = computed(() => progressOf(work.job, work.plan?.sheets ?? []))
  /** Lines with copies still to be cut. One that has been replaced in the job has a message of its own. */
  const outdated = computed(() => {
    const parts = byId(work.job.parts)
    return newer.value.flatMap(({ part, held, latest }) => {
      const line = parts.get(part)
      return line && line.replacedBy === undefined && uncut(line) > 0 ? { line, held, latest } : []
    })
  })

  function uncut(line: Part): number {
    return line.quantity - (progress.value.get(line.id)?.cut ?? 0)
  }

  async function review(): Promise<void> {
    screen.dialog = undefined
    replace(
      (await ask({ revisions: outdated.value.map(({ line, latest }) => ({ next: latest, lines: [line] })) })) ?? []
    )
  }

  function showProduction(): void {
    screen.dialog = undefined
    screen.current = 'production'
  }

  const superseded = computed((): Superseded[] => [
    ...outdated.value.map(({ line, held, latest }) => ({
      message: `${partLabel(line)} is revision ${held}, but the library has revision ${latest.revision}.`,
      show: review
    })),
    ...work.job.parts
      .filter((line) => line.replacedBy !== undefined && uncut(line) > 0)
      .map((line) => ({
        message: `${partLabel(line)} has a newer drawing, but ${counted(uncut(line), 'copy is', 'copies are')} still to be cut to the old one.`,
        show: showProduction
      }))
  ])

  watch(
    () => [library.partsVersion, ...work.job.parts.flatMap(identityOf)],
    (now, before) => (now.length !== before.length || now.some((value, index) => value !== before[index])) && check()
  )

  return { offer, superseded, ask, replace, check }
})
