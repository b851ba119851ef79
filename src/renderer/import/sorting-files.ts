import { duplicateFormats, kindOfFile, MAX_FILE_BYTES, TOO_LARGE } from '../../formats/file-kind'
import { messageOf } from '../../model/input-error'
import type { PickedFile } from './pick-files'

export interface Upload {
  readonly name: string
  readonly bytes: Uint8Array
}

interface SortedFiles {
  readonly dxf: Upload[]
  readonly order: Upload[]
  readonly job: Upload[]
  readonly unread: string[]
  /** Drawings of a folder that are left out, because they are there in another format too. */
  readonly duplicates: string[]
}

/** Of a folder, only these are taken. A file that was chosen for itself is judged by its content. */
const WANTED_IN_FOLDERS = /(^|\/)[^/.~][^/]*\.(dxf|dwg|step|stp|svg|csv|xlsx?|ods)$/i

export async function sortFiles(picked: readonly PickedFile[]): Promise<SortedFiles> {
  const sorted: SortedFiles = { dxf: [], order: [], job: [], unread: [], duplicates: [] }
  const wanted = picked.filter(({ name, folder }) => folder === undefined || WANTED_IN_FOLDERS.test(name))
  for (const { name, file } of wanted.sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }))) {
    try {
      if (file.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE)
      const bytes = new Uint8Array(await file.arrayBuffer())
      sorted[kindOfFile(bytes, name)].push({ name, bytes })
    } catch (error) {
      sorted.unread.push(`${name}: ${messageOf(error)}`)
    }
  }
  // An order list chooses for itself.
  if (sorted.order.length > 0) return sorted
  const duplicates = duplicateFormats(wanted.filter(({ folder }) => folder !== undefined).map(({ name }) => name))
  return { ...sorted, dxf: sorted.dxf.filter(({ name }) => !duplicates.has(name)), duplicates: [...duplicates] }
}

/** Splits uploads into runs of about `bytes` each, so that no one message to the host grows huge. */
export function inRuns<Entry extends Upload>(uploads: readonly Entry[], bytes: number): Entry[][] {
  const runs: Entry[][] = []
  let size = Infinity
  for (const upload of uploads) {
    if (size + upload.bytes.length > bytes) {
      runs.push([])
      size = 0
    }
    runs[runs.length - 1].push(upload)
    size += upload.bytes.length
  }
  return runs
}
