import { join } from 'node:path'
import type { DxfOptions } from '../../formats/dxf/reading'
import { duplicateFormats, type FileKind, isDrawingName, kindOfFile } from '../../formats/file-kind'
import { InputError } from '../../model/input-error'
import { DiskSpelling } from './disk-spelling'
import { entriesOf, readInputFile, statOf } from './folders'
import type { DxfFile } from './import-files'

export type FilesByKind = Record<FileKind, DxfFile[]>

/** Each line starts with the name of its file. */
export interface Notes {
  readonly warnings: string[]
  readonly healed: string[]
  readonly refused: string[]
}

/** A backup holds a drawing too, and would order its part a second time. */
const BACKUP = /\.(bak|sv\$|tmp|old)$|~$/i
const WORTH_A_WORD = /\.(csv|xlsx?|ods)$/i

/** A folder stands for the drawings and models directly in it. A file that is reached twice counts once. */
export async function collectFiles(paths: readonly string[], options: DxfOptions, notes: Notes): Promise<FilesByKind> {
  const files: FilesByKind = { dxf: [], job: [], order: [] }
  const seen = new Set<string>()
  const spelling = new DiskSpelling()
  for (const path of paths) {
    await notingRefusal(notes, async () => {
      const inFolder = (await statOf(path)).isDirectory()
      for (const name of inFolder ? await drawingsIn(path, notes) : [path]) {
        const spelt = await spelling.of(name)
        if (seen.has(spelt)) continue
        seen.add(spelt)
        await notingRefusal(notes, async () => {
          const bytes = await readInputFile(name)
          files[inFolder ? 'dxf' : kindOfFile(bytes, name)].push({ name, bytes, options })
        })
      }
    })
  }
  return files
}

export async function notingRefusal(notes: Notes, read: () => void | Promise<void>): Promise<void> {
  try {
    await read()
  } catch (error) {
    if (!(error instanceof InputError)) throw error
    notes.refused.push(error.message)
  }
}

async function drawingsIn(folder: string, notes: Notes): Promise<string[]> {
  const { files, folders: unread } = await entriesOf(folder)
  const drawings: string[] = []
  const duplicates = duplicateFormats(files)
  for (const name of files.filter((each) => !duplicates.has(each))) {
    if (await isDrawing(join(folder, name))) drawings.push(join(folder, name))
    else if (WORTH_A_WORD.test(name)) unread.push(name)
  }
  if (drawings.length === 0)
    throw new InputError(
      folder,
      undefined,
      'there is no DXF file directly in this folder, and no DWG, STEP or SVG file'
    )
  if (unread.length > 0) notes.warnings.push(`${folder}: Only its drawings were read, and not ${unread.join(', ')}`)
  if (duplicates.size > 0)
    notes.warnings.push(
      `${folder}: Read in another format of the same name, and so left out: ${[...duplicates].join(', ')}`
    )
  return drawings
}

/** By name, so that a damaged drawing is refused and not passed over, or else by content. */
async function isDrawing(path: string): Promise<boolean> {
  if (isDrawingName(path)) return true
  const bytes = BACKUP.test(path) ? undefined : await readInputFile(path).catch(() => undefined)
  return bytes !== undefined && kindOfFile(bytes, path) === 'dxf'
}
