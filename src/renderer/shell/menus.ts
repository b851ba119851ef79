import { DatabaseBackup } from '@lucide/vue'
import { computed, type ComputedRef } from 'vue'
import type { Command, MenuEntry } from '../controls/menu'
import { host } from '../host'
import { usePartActions } from '../job/part-actions'
import { backUpLibrary, restoreLibrary } from '../library/backup'
import { useFiles } from '../stores/files'
import { useProduction } from '../stores/production'
import { useScreen } from '../stores/screen'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import { useCommands } from './commands'

export interface Menu {
  readonly label: string
  readonly entries: readonly MenuEntry[]
}

const RECENT_IN_MENU = 6

function editEntries(): MenuEntry[] {
  const [screen, actions] = [useScreen(), usePartActions()]
  const chosen = screen.current === 'job' ? actions.selected.value : []
  const disabled = chosen.length === 0
  return [
    { label: 'Rules of the part…', keys: 'F4', disabled, run: () => (screen.editedPart = chosen[0].id) },
    { label: 'Duplicate parts', keys: 'Ctrl+D', disabled, run: actions.duplicate },
    { label: 'Keep parts in the library', disabled, run: () => actions.keep() },
    {
      label: 'Put parts off for a later job',
      hint: 'Moves their unreleased copies to the library’s open demand',
      disabled,
      run: () => useProduction().putOff(chosen)
    },
    { label: 'Remove parts', disabled, run: () => actions.remove() },
    'separator',
    { label: 'Machine of this job…', disabled: useWork().opening === 0, run: () => (screen.dialog = 'machine') }
  ]
}

function viewEntries(): MenuEntry[] {
  const [screen, settings] = [useScreen(), useSettings()]
  const theme = (value: typeof settings.theme, label: string): Command => ({
    label,
    checked: settings.theme === value,
    run: () => (settings.theme = value)
  })
  const unit = (value: typeof settings.lengthUnit, label: string): Command => ({
    label,
    checked: settings.lengthUnit === value,
    run: () => (settings.lengthUnit = value)
  })
  return [
    { label: 'Job', keys: 'Ctrl+1', run: () => (screen.current = 'job') },
    { label: 'Kits and order', keys: 'Ctrl+2', run: () => (screen.current = 'kits') },
    { label: 'Library', keys: 'Ctrl+3', run: () => (screen.current = 'library') },
    {
      label: 'Production',
      keys: 'Ctrl+4',
      disabled: useWork().opening === 0,
      run: () => (screen.current = 'production')
    },
    'separator',
    unit('mm', 'Millimetres'),
    unit('in', 'Inches'),
    'separator',
    theme('light', 'Light'),
    theme('dark', 'Dark'),
    theme('system', 'As the system')
  ]
}

export function useMenus(): ComputedRef<Menu[]> {
  const [files, screen, { named, adding, nestings }] = [useFiles(), useScreen(), useCommands()]
  return computed(() => {
    const { create, open, save, saveAs, exportPlan, quote, release, undo, redo, nest, stop } = named.value
    const recent = files.recent
      .slice(0, RECENT_IN_MENU)
      .map(({ name, path }) => ({ label: name || path, hint: path, run: () => files.open(path) }))
    const sample = { label: 'Sample job', run: files.openSample }
    const backups = [
      { label: 'Back up the library…', icon: DatabaseBackup, run: backUpLibrary },
      { label: 'Restore the library…', run: restoreLibrary }
    ]
    return [
      {
        label: 'File',
        entries: [
          create,
          open,
          save,
          saveAs,
          'separator',
          exportPlan,
          quote,
          release,
          'separator',
          ...recent,
          sample,
          { label: 'Punching sample', run: files.openPunchingSample },
          'separator',
          ...backups
        ]
      },
      { label: 'Edit', entries: [undo, redo, 'separator', ...editEntries()] },
      { label: 'Add', entries: adding.value },
      { label: 'Nest', entries: [stop.disabled ? nest : stop, ...nestings.value] },
      { label: 'View', entries: viewEntries() },
      {
        label: 'Help',
        entries: [
          { label: 'Guide', run: () => (screen.dialog = 'guide') },
          { label: 'Shortcuts and version', keys: 'F1', run: () => (screen.dialog = 'help') },
          'separator',
          { label: 'Show the log', hint: 'Send this file along when you report a fault', run: () => host.showLog() },
          { label: 'Show the licences', run: () => host.showLicences() }
        ]
      }
    ]
  })
}
