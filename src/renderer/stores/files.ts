import { useEventListener, watchDebounced } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watchEffect } from 'vue'
import { defaultJob } from '../../formats/job-defaults'
import { Catalogue } from '../../model/catalogue'
import { messageOf } from '../../model/input-error'
import { DEFAULT_OFFCUT_SIDE } from '../../model/offcuts/settings'
import { parseJob } from '../../model/parse'
import { referenceFaults } from '../../model/verify/quantities'
import { host, onHostLost, onJobOpened, type OpenedJob, type RecentJob, type Recovery, type Start } from '../host'
import { withMachine } from '../job/edits'
import { useLibrary } from './library'
import { useMessages } from './messages'
import { useScreen } from './screen'
import { useSettings } from './settings'
import { useWork } from './work'

const AUTOSAVE_MILLISECONDS = 300

/** Opens and saves jobs, and sees that no work is lost on the way. */
export const useFiles = defineStore('files', () => {
  const [work, library, messages, screen, settings] = [
    useWork(),
    useLibrary(),
    useMessages(),
    useScreen(),
    useSettings()
  ]
  const started = shallowRef<Start>()
  const recent = shallowRef<readonly RecentJob[]>([])
  const recoveries = shallowRef<readonly Recovery[]>([])
  const hostLost = ref(false)
  const title = computed(() => work.job.name || work.path?.replace(/^.*[\\/]|\.[^.\\/]*$/g, '') || 'Untitled job')

  async function start(): Promise<void> {
    // A library that does not answer must not keep the window from opening.
    const reading = Promise.all([settings.load(), library.refresh()]).catch((error: unknown) =>
      messages.tell(`The library could not be read: ${messageOf(error)}`, 'warning')
    )
    const [begun] = await Promise.all([host.start(), reading, listRecent()])
    recoveries.value = begun.recoveries
    for (const notice of begun.notices) messages.tell(notice, 'warning')
    if (begun.opened) show(begun.opened)
    // The start screen, which lists them, is skipped when a job is named on the command line.
    for (const recovery of begun.opened ? begun.recoveries : []) {
      const text = `“${recovery.name || 'Untitled job'}” has unsaved work from an earlier start.`
      messages.tell(text, 'warning', { label: 'Recover', run: () => recover(recovery) })
    }
    started.value = begun
  }

  async function listRecent(): Promise<void> {
    recent.value = await host.recentJobs()
  }

  function show({ job, plan, path, warnings }: OpenedJob): void {
    const foreign = plan && referenceFaults(new Catalogue(job), plan).at(0)
    work.open(job, foreign ? undefined : plan, path)
    screen.reset()
    if (foreign) messages.tell(`The saved plan does not belong to this job. ${foreign.message}.`, 'warning')
    for (const warning of warnings) messages.tell(warning, 'warning')
  }

  async function mayLeave(): Promise<boolean> {
    if (!work.unsaved) return true
    const text = `“${title.value}” has changes that are not saved.`
    const answer = await messages.ask({ title: 'Save your changes?', text, answers: ['Don’t save', 'Save'] })
    return answer === 'Save' ? save() : answer !== undefined
  }

  /** Whether the job was replaced. The old one stays, with its autosave, until the new one has been read. */
  async function replaceWith(read: () => Promise<OpenedJob | undefined> | OpenedJob): Promise<boolean> {
    const opened = (await mayLeave()) ? await read() : undefined
    if (opened) show(opened)
    await listRecent()
    return opened !== undefined
  }

  function blankJob(): OpenedJob {
    const job = parseJob(defaultJob())
    const { machines } = library
    const usual =
      machines.find(({ id }) => id === settings.machineId) ??
      machines.find(({ machine }) => machine.process === 'laser' && machine.cutting.technology === 'laser')
    const offcuts = settings.minRemnantSide === DEFAULT_OFFCUT_SIDE ? undefined : { minSide: settings.minRemnantSide }
    return { job: { ...(usual ? withMachine(job, usual.machine) : job), offcuts }, warnings: [] }
  }

  /** Parts can be added from the start screen and the library before any job is open. */
  function ensureJob(): void {
    if (work.opening === 0) work.open(blankJob().job)
  }

  async function save(asNew = false, quietly = false): Promise<boolean> {
    const saved = await work.saveWith(() =>
      host.saveJob({ job: work.job, plan: work.plan, path: asNew ? undefined : work.path })
    )
    if (!saved) return false
    if (!quietly) messages.tell(`Saved ${work.path}`)
    await Promise.all([listRecent(), autosave()])
    return true
  }

  async function recover({ id }: Recovery): Promise<void> {
    if (!(await mayLeave())) return
    show(await host.recoverJob({ id }))
    work.markUnsaved()
    recoveries.value = recoveries.value.filter((other) => other.id !== id)
  }

  async function discard({ id, name }: Recovery): Promise<void> {
    const text = `The unsaved changes to “${name || 'Untitled job'}” will be lost for good.`
    if (!(await messages.ask({ title: 'Discard unsaved work?', text, answers: ['Discard'], dangerous: true }))) return
    await host.discardRecovery({ id })
    recoveries.value = recoveries.value.filter((other) => other.id !== id)
  }

  async function autosave(): Promise<void> {
    if (hostLost.value) return
    await (work.unsaved ? host.autosave({ job: work.job, plan: work.plan, path: work.path }) : host.clearAutosave())
  }

  watchDebounced([() => work.job, () => work.plan, () => work.unsaved], autosave, {
    debounce: AUTOSAVE_MILLISECONDS,
    maxWait: 5 * AUTOSAVE_MILLISECONDS
  })
  watchEffect(
    () => (document.title = work.opening ? `${work.unsaved ? '• ' : ''}${title.value} – Nestwright` : 'Nestwright')
  )
  useEventListener('beforeunload', (event) => {
    if (!work.unsaved || hostLost.value) return
    event.preventDefault()
    event.returnValue = 'unsaved'
  })
  onJobOpened((opened) => void replaceWith(() => opened))
  onHostLost(() => (hostLost.value = true))

  return {
    started,
    recent,
    recoveries,
    hostLost,
    title,
    start,
    save,
    recover,
    discard,
    ensureJob,
    replaceWith,
    create: () => replaceWith(blankJob),
    open: (path?: string) => replaceWith(() => host.openJob({ path })),
    openSample: () => replaceWith(host.sampleJob),
    openPunchingSample: () => replaceWith(host.punchingSample)
  }
})
