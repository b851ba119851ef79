import type { Exported } from '../api'
import { isFolder } from '../files/disk'
import type { ChosenPlaces } from './chosen-places'
import type { Handlers } from './connection'
import type { Desktop } from './desktop'
import { notChosen } from './job-files'
import { runErrand } from './run-errand'
import type { RunningExports } from './running-exports'

type ExportCall = 'exportPlan' | 'exportQuotes' | 'exportFolder' | 'chooseExportFolder' | 'showExport'

export function exportHandlers(desktop: Desktop, places: ChosenPlaces, running: RunningExports): Handlers<ExportCall> {
  const exported = new Set<string>()
  /** A memory stick or a network drive may be gone. */
  const exportFolder = async (): Promise<string | undefined> => {
    const { exportFolder: folder } = await places.read()
    return folder !== undefined && (await isFolder(folder)) ? folder : undefined
  }
  const chooseExportFolder = async (): Promise<string | undefined> => {
    const title = 'Choose where exports go'
    const folder = await desktop.pick({ mode: 'folder', title, folder: await exportFolder() })
    if (folder !== undefined) await places.change(() => ({ exportFolder: folder }))
    return folder
  }
  /** An export is not stopped when the window goes. */
  const exportBy = async (write: (within: string) => Promise<Exported>): Promise<Exported | undefined> => {
    const within = (await exportFolder()) ?? (await chooseExportFolder())
    if (within === undefined) return undefined
    const result = await write(within)
    exported.add(result.folder)
    return result
  }
  return {
    exportFolder,
    chooseExportFolder,
    exportPlan: (request) => running.add(exportBy((within) => runErrand('exportPlan', { ...request, within }))),
    exportQuotes: (request) => running.add(exportBy((within) => runErrand('exportQuotes', { ...request, within }))),
    async showExport({ folder }): Promise<undefined> {
      if (!exported.has(folder)) throw notChosen(folder)
      await desktop.showFolder(folder)
    }
  }
}
