import {
  ClipboardList,
  ClipboardPaste,
  Download,
  Factory,
  FileInput,
  FilePlus2,
  FolderInput,
  FolderOpen,
  Library,
  Play,
  ReceiptText,
  RectangleHorizontal,
  Redo2,
  Save,
  Square,
  Undo2
} from '@lucide/vue'
import { createSharedComposable } from '@vueuse/core'
import { computed } from 'vue'
import type { Command, MenuEntry } from '../controls/menu'
import { chooseFiles } from '../import/pick-files'
import { usePartActions } from '../job/part-actions'
import { useChecks } from '../stores/checks'
import { useFiles } from '../stores/files'
import { useImporting } from '../stores/importing'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { FILL_GAPS, MESH_METHOD, useNesting } from '../stores/nesting'
import { useProduction } from '../stores/production'
import { useRevisions } from '../stores/revisions'
import { type DialogName, useScreen } from '../stores/screen'
import { useWork } from '../stores/work'

function fileCommands(): Record<'create' | 'open' | 'save' | 'saveAs', Command> {
  const [files, work] = [useFiles(), useWork()]
  const disabled = work.opening === 0
  return {
    create: { label: 'New job', icon: FilePlus2, keys: 'Ctrl+N', run: files.create },
    open: { label: 'Open…', icon: FolderOpen, keys: 'Ctrl+O', run: () => files.open() },
    save: { label: 'Save', icon: Save, keys: 'Ctrl+S', disabled, run: () => files.save() },
    saveAs: { label: 'Save as…', keys: 'Ctrl+Shift+S', disabled, run: () => files.save(true) }
  }
}

function addCommands(): Record<
  'importFiles' | 'importFolder' | 'paste' | 'rectangle' | 'fromLibrary' | 'fromDemand',
  Command
> {
  const [importing, screen] = [useImporting(), useScreen()]
  return {
    importFiles: {
      label: 'Drawings or an order list…',
      icon: FileInput,
      keys: 'Ctrl+I',
      run: () => chooseFiles('files', importing.take)
    },
    importFolder: {
      label: 'A folder of drawings…',
      icon: FolderInput,
      run: () => chooseFiles('folder', importing.take)
    },
    paste: { label: 'Rows from a spreadsheet…', icon: ClipboardPaste, run: () => (screen.dialog = 'paste') },
    rectangle: { label: 'A rectangle', icon: RectangleHorizontal, keys: 'Insert', run: usePartActions().addRectangle },
    fromLibrary: { label: 'From the library', icon: Library, run: () => screen.showLibrary('parts') },
    fromDemand: { label: 'From the open demand', icon: ClipboardList, run: () => screen.showLibrary('demand') }
  }
}

/** The library and the job each have their own history, and the screen in view decides which is meant. */
function historyCommands(): Record<'undo' | 'redo', Command> {
  const history = useScreen().current === 'library' ? useLibrary() : useWork()
  const titled = (verb: string, step?: string): string =>
    step ? `${verb} ${step[0].toLowerCase()}${step.slice(1)}` : verb
  return {
    undo: {
      label: titled('Undo', history.undoLabel),
      icon: Undo2,
      keys: 'Ctrl+Z',
      disabled: !history.undoLabel,
      run: history.undo
    },
    redo: {
      label: titled('Redo', history.redoLabel),
      icon: Redo2,
      keys: 'Ctrl+Y',
      disabled: !history.redoLabel,
      run: history.redo
    }
  }
}

/** A search under way is stopped first, so that what leaves the window is what it shows. */
async function showOutput(dialog: DialogName): Promise<void> {
  await useNesting().stop()
  const checks = useChecks()
  await Promise.all([checks.settled(), useRevisions().check()])
  if (checks.obstacle) useMessages().tell(checks.obstacle, 'info')
  else if (dialog === 'release') useScreen().showRelease()
  else useScreen().dialog = dialog
}

function planCommands(): Record<'nest' | 'stop' | 'exportPlan' | 'quote' | 'release', Command> {
  const [work, nesting, checks] = [useWork(), useNesting(), useChecks()]
  const lack = !work.job.parts.some(({ quantity }) => quantity > 0)
    ? 'Add parts first'
    : work.job.stock.length === 0
      ? 'Add stock first'
      : undefined
  const allReleased = !nesting.running && useProduction().sheetsLeft === 0
  const disabled = nesting.search ? !nesting.search.plan : checks.obstacle !== undefined
  return {
    nest: {
      label: nesting.hasPins ? 'Nest around pins' : 'Nest',
      icon: Play,
      keys: 'Ctrl+Enter',
      hint: lack,
      disabled: nesting.running || !!lack,
      run: () => nesting.nest()
    },
    stop: {
      label: 'Stop',
      icon: Square,
      keys: 'Ctrl+Enter',
      hint: 'Stop, and keep the best plan so far',
      disabled: !nesting.running,
      run: nesting.stop
    },
    exportPlan: {
      label: 'Export…',
      icon: Download,
      keys: 'Ctrl+E',
      hint: checks.obstacle,
      disabled,
      run: () => showOutput('export')
    },
    quote: { label: 'Quote…', icon: ReceiptText, hint: checks.obstacle, disabled, run: () => showOutput('quote') },
    release: {
      label: 'Release to production…',
      icon: Factory,
      hint: checks.obstacle ?? (allReleased ? 'Every sheet is released' : undefined),
      disabled: disabled || allReleased,
      run: () => showOutput('release')
    }
  }
}

/** The exact methods, in the planner's words. Each starts from the plan, and says so if the job is too large for it. */
function refinements(disabled: boolean): MenuEntry[] {
  const nesting = useNesting()
  const by = (method: string, label: string, hint: string): Command => ({
    label,
    hint,
    disabled,
    run: () => nesting.nest(true, { ...nesting.tuning, method })
  })
  return [
    'separator',
    by(FILL_GAPS, 'Fill the gaps', 'Adds unplaced and optional copies, and moves nothing'),
    by('slices', 'Prove optimal', 'For about ten copies on one sheet or a coil'),
    by(MESH_METHOD, 'Prove optimal on a mesh', 'For a few dozen copies on one sheet or a coil')
  ]
}

function otherNestings(disabled: boolean | undefined): MenuEntry[] {
  const [work, nesting, screen] = [useWork(), useNesting(), useScreen()]
  const laser = work.job.machine.process === 'laser'
  return [
    {
      label: 'Fit in what is unplaced',
      hint: 'Places the copies that are missing or break a rule, and moves nothing else',
      disabled: disabled || !work.plan,
      run: nesting.fitIn
    },
    { label: 'Keep improving this plan', disabled: disabled || !work.plan, run: () => nesting.nest(true) },
    { label: 'Nest afresh, without the pins', disabled: disabled || !nesting.hasPins, run: () => nesting.nest(false) },
    ...(laser ? refinements(disabled || !work.plan) : []),
    'separator',
    {
      label: 'Material or machine time…',
      hint: 'Compares shorter layouts with layouts that are quicker to cut',
      disabled: disabled || !laser || useProduction().hasBegun,
      run: () => (screen.dialog = 'tradeoff')
    },
    { label: 'Advanced…', run: () => (screen.dialog = 'advanced') }
  ]
}

/** Everything that a menu, a button or a shortcut can do, each said once. */
export const useCommands = createSharedComposable(() => {
  const named = computed(() => ({ ...fileCommands(), ...addCommands(), ...historyCommands(), ...planCommands() }))
  const adding = computed((): MenuEntry[] => {
    const { importFiles, importFolder, paste, rectangle, fromLibrary, fromDemand } = named.value
    return [importFiles, importFolder, paste, rectangle, fromLibrary, fromDemand]
  })
  return { named, adding, nestings: computed(() => otherNestings(named.value.nest.disabled)) }
})
