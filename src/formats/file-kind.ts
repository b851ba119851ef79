import { headOf } from './text'

export type FileKind = 'dxf' | 'job' | 'order'

export const MAX_FILE_BYTES = 100 * 1024 * 1024
export const TOO_LARGE = `the file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`

const DXF_START = /^(AutoCAD Binary DXF|\s*(999[ \t]*[\r\n]|0+[ \t]*[\r\n]+\s*SECTION))/i
const DWG_START = /^AC10\d\d\0/
const JSON_START = /^\s*(\{|\[\s*[[{\]])/

/** Files that people mistake for a drawing or an order list, by their first characters. */
const FOREIGN_FILES: readonly (readonly [RegExp, string])[] = [
  [DWG_START, 'this is a DWG file; save it as DXF in the CAD program'],
  [/^%PDF/, 'this is a PDF file'],
  [/^\s*ISO-10303/, 'this is a STEP model; export its flat pattern as DXF'],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer, not the file itself'],
  [/^\s*<[^]*<svg/i, 'this is an SVG picture'],
  [/^\s*<(!doctype html|html|head|body)/i, 'this is a web page, perhaps saved in place of a download'],
  [/^(.PNG|GIF8|.{4}\0.JFIF)/s, 'this is a picture'],
  [/^\s*$/, 'the file is empty']
]

/**
 * Which reader a file goes to; `job` covers benchmark instances too. The content decides. The name only picks the reader
 * that explains the refusal of a file which is none of these.
 */
export function kindOfFile(bytes: Uint8Array, name: string): FileKind {
  const head = headOf(bytes)
  if (DXF_START.test(head) || DWG_START.test(head)) return 'dxf'
  if (JSON_START.test(head)) return 'job'
  const mayBeTable = isWorkbook(bytes) || (/^[^\n]*[,;\t]/.test(head) && !describeForeignFile(bytes))
  if (mayBeTable) return 'order'
  if (/\.(dxf|dwg)$/i.test(name)) return 'dxf'
  return /\.(nestwright|json)$/i.test(name) ? 'job' : 'order'
}

export function isZip(bytes: Uint8Array): boolean {
  return [0x50, 0x4b, 0x03, 0x04].every((byte, index) => bytes[index] === byte)
}

/** A zip (XLSX, ODS) or a compound file (XLS). */
export function isWorkbook(bytes: Uint8Array): boolean {
  return isZip(bytes) || [0xd0, 0xcf, 0x11, 0xe0].every((byte, index) => bytes[index] === byte)
}

export function describeForeignFile(bytes: Uint8Array): string | undefined {
  const head = headOf(bytes)
  return FOREIGN_FILES.find(([start]) => start.test(head))?.[1]
}
