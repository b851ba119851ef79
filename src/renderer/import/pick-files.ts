import { DRAWING_EXTENSIONS } from '../../formats/file-kind'

export interface PickedFile {
  /** With the folders below the one that was picked, since two of them may hold the same name. */
  readonly name: string
  readonly file: File
  /** The folder that it came in. Such a file was not chosen for itself, so it may be none of our business. */
  readonly folder?: string
}

const ACCEPTED = `${DRAWING_EXTENSIONS.join()},.csv,.tsv,.txt,.xlsx,.xls,.ods,.nestwright,.json`

function picked(file: File, path: string): PickedFile {
  const [folder, ...below] = path.split('/').filter(Boolean)
  return below.length > 0 ? { file, folder, name: below.join('/') } : { file, name: file.name }
}

/** Shows the system's picker. Nothing follows when it is cancelled. */
export function chooseFiles(what: 'files' | 'folder', take: (files: PickedFile[]) => unknown): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', multiple: true })
  if (what === 'folder') input.webkitdirectory = true
  else input.accept = ACCEPTED
  input.onchange = () => take([...(input.files ?? [])].map((file) => picked(file, file.webkitRelativePath)))
  input.click()
}

export async function droppedFiles(transfer: DataTransfer): Promise<PickedFile[]> {
  // The items are readable only until the drop event ends, so all are taken before the first wait.
  const found = [...transfer.items].map((item) => {
    const entry = item.webkitGetAsEntry()
    const file = item.getAsFile()
    return entry?.isDirectory ? filesUnder(entry) : file ? [picked(file, file.name)] : []
  })
  return (await Promise.all(found)).flat()
}

async function filesUnder(entry: FileSystemEntry): Promise<PickedFile[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
    return [picked(file, entry.fullPath)]
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader()
  const files: PickedFile[] = []
  // A folder is handed over a hundred entries at a time.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject))
    if (entries.length === 0) return files
    for (const child of entries) files.push(...(await filesUnder(child)))
  }
}
