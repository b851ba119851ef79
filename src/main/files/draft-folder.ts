/** An export is written to a hidden folder first. Once all of it is on the disk, renames alone put it in place. */
import { createHash } from 'node:crypto'
import { mkdir, mkdtemp, open, readdir, rm, stat } from 'node:fs/promises'
import { hostname } from 'node:os'
import { dirname, join } from 'node:path'
import type { ExportFile } from '../../formats/export-options'
import { codeOf, diskError, makeFolder } from './disk'

/** Each write waits for the disk, so several run at once; but not so many as to use up the file handles. */
const WRITES_AT_ONCE = 32
const DRAFT_NAME = /^\.nestwright-draft-(\d+)-(\w{8})-\w{6}$/
/** Several computers may export to one folder, and a process id means something only on its own. */
const THIS_COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 8)
const LONGEST_EXPORT_MILLISECONDS = 24 * 60 * 60 * 1000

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
      await makeFolder(within)
      await removeAbandonedDrafts(within)
      draft = new DraftFolder(await mkdtemp(join(within, `.nestwright-draft-${process.pid}-${THIS_COMPUTER}-`)))
      await mkdir(draft.replaced)
      await mkdir(draft.files)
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

/** None of the files may be there yet. */
export async function writeAll(folder: string, files: readonly ExportFile[]): Promise<void> {
  for (let first = 0; first < files.length; first += WRITES_AT_ONCE) {
    const batch = files.slice(first, first + WRITES_AT_ONCE)
    // All must have ended before the folder can be removed.
    const results = await Promise.allSettled(batch.map(({ name, bytes }) => writeNew(join(folder, name), bytes)))
    for (const result of results) if (result.status === 'rejected') throw result.reason
  }
}

async function writeNew(path: string, bytes: Uint8Array): Promise<void> {
  await makeFolder(dirname(path))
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
    const [, writer, computer] = DRAFT_NAME.exec(name) ?? []
    if (writer === undefined) continue
    const path = join(folder, name)
    const abandoned = computer === THIS_COMPUTER ? !isRunning(Number(writer)) : await isOld(path)
    if (abandoned) await removeQuietly(path)
  }
}

async function isOld(path: string): Promise<boolean> {
  const facts = await stat(path).catch(() => undefined)
  return facts !== undefined && Date.now() - facts.mtimeMs > LONGEST_EXPORT_MILLISECONDS
}

function isRunning(processId: number): boolean {
  try {
    // Signal 0 only asks.
    return process.kill(processId, 0)
  } catch (error) {
    return codeOf(error) === 'EPERM'
  }
}

export function removeQuietly(folder: string): Promise<void> {
  return rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined)
}
