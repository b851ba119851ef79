import { isFolder } from '../files/disk'
import type { ChosenPlaces } from './chosen-places'
import type { Handlers } from './connection'
import type { Desktop } from './desktop'
import { notChosen } from './job-files'
import { runErrand } from './run-errand'

type ExportCall = 'exportPlan' | 'exportFolder' | 'chooseExportFolder' | 'showExport'

export function exportHandlers(desktop: Desktop, places: ChosenPlaces): Handlers<ExportCall> {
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
  return {
    exportFolder,
    chooseExportFolder,
    async exportPlan(request) {
      const within = (await exportFolder()) ?? (await chooseExportFolder())
      if (within === undefined) return undefined
      // It is not stopped when the window goes, which would leave half an export.
      const result = await runErrand('exportPlan', { ...request, within })
      exported.add(result.folder)
      return result
    },
    async showExport({ folder }): Promise<undefined> {
      if (!exported.has(folder)) throw notChosen(folder)
      await desktop.showFolder(folder)
    }
  }
}
