/** An export is written to a hidden folder first. Once all of it is on the disk, renames alone put it in place. */
import { mkdir, mkdtemp, open, readdir, rm } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { ExportFile } from '../../formats/export-options'
import { codeOf, diskError } from './disk'

/** Each write waits for the disk, so several run at once; but not so many as to use up the file handles. */
const WRITES_AT_ONCE = 32
const DRAFT_NAME = /^\.nestwright-draft-(\d+)-\w{6}$/

export class DraftFolder {
  /** Holds the new files. */
  readonly files: string
  /** Takes the files that they replace, until all is in place. */
  readonly replaced: string

  private constructor(private readonly root: string) {
    this.files = join(root, 'new')
    this.replaced = join(root, 'replaced')
  }

  /** `within` is on the disk that the files are meant for. Errors name `destination`, which the planner knows. */
  static async write(within: string, files: readonly ExportFile[], destination: string): Promise<DraftFolder> {
    let draft: DraftFolder | undefined
    try {
      await mkdir(within, { recursive: true })
      await removeAbandonedDrafts(within)
      draft = new DraftFolder(await mkdtemp(join(within, `.nestwright-draft-${process.pid}-`)))
      await mkdir(draft.replaced)
      await writeAll(draft.files, files)
      return draft
    } catch (error) {
      await draft?.discard()
      throw diskError(destination, 'written', error)
    }
  }

  async discard(): Promise<void> {
    await removeQuietly(this.root)
  }
}

async function writeAll(folder: string, files: readonly ExportFile[]): Promise<void> {
  await mkdir(folder)
  for (let first = 0; first < files.length; first += WRITES_AT_ONCE) {
    const batch = files.slice(first, first + WRITES_AT_ONCE)
    // All must have ended before the folder can be removed.
    const results = await Promise.allSettled(batch.map(({ name, bytes }) => writeNew(join(folder, name), bytes)))
    for (const result of results) if (result.status === 'rejected') throw result.reason
  }
}

async function writeNew(path: string, bytes: Uint8Array): Promise<void> {
  await mkdir(dirname(path), { recursive: true })
  const file = await open(path, 'wx')
  try {
    await file.writeFile(bytes)
    await file.sync()
  } finally {
    await file.close()
  }
}

/** Those of processes that were killed. */
async function removeAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const writer = DRAFT_NAME.exec(name)?.[1]
    if (writer !== undefined && !isRunning(Number(writer))) await removeQuietly(join(folder, name))
  }
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

function removeQuietly(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined)
}
