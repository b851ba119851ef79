import { headOf } from './text'

/** `dxf` stands for a drawing or a model in any format. */
export type FileKind = 'dxf' | 'job' | 'order'
export type DrawingFormat = 'dxf' | 'dwg' | 'step' | 'svg'

/** Where one part is there in several formats, the earliest of these is read. */
export const DRAWING_EXTENSIONS = ['.dxf', '.dwg', '.step', '.stp', '.svg'] as const

export const MAX_FILE_BYTES = 100 * 1024 * 1024
export const TOO_LARGE = `the file is larger than the limit of ${MAX_FILE_BYTES / 1024 / 1024} MB`

const DXF_START = /^(AutoCAD Binary DXF|\s*(999[ \t]*[\r\n]|0+[ \t]*[\r\n]+\s*SECTION))/i
const DWG_START = /^AC10\d\d\0/
const STEP_START = /^\s*(\/\*[^]*\*\/\s*)?ISO-10303-21/
const SVG_START = /^\s*(?=<)(?![^]*<(!doctype )?html)[^]*<(!doctype |\w+:)?svg[\s>]/i
const JSON_START = /^\s*(\{|\[\s*[[{\]])/

/** Files that people mistake for a drawing or an order list, by their first characters. */
const FOREIGN_FILES: readonly (readonly [RegExp, string])[] = [
  [DWG_START, 'this is a DWG file'],
  [/^%PDF/, 'this is a PDF file'],
  [STEP_START, 'this is a STEP model'],
  [/^version https:\/\/git-lfs/, 'this is a Git LFS pointer, not the file itself'],
  [SVG_START, 'this is an SVG drawing'],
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
  if (drawingFormatOf(bytes)) return 'dxf'
  if (JSON_START.test(head)) return 'job'
  const mayBeTable = isWorkbook(bytes) || (/^[^\n]*[,;\t]/.test(head) && !describeForeignFile(bytes))
  if (mayBeTable) return 'order'
  if (isDrawingName(name)) return 'dxf'
  return /\.(nestwright|json)$/i.test(name) ? 'job' : 'order'
}

/** By content. */
export function drawingFormatOf(bytes: Uint8Array): DrawingFormat | undefined {
  const head = headOf(bytes)
  if (DXF_START.test(head)) return 'dxf'
  if (DWG_START.test(head)) return 'dwg'
  if (STEP_START.test(head)) return 'step'
  return SVG_START.test(head) ? 'svg' : undefined
}

export function isDrawingName(name: string): boolean {
  return formatRankOf(name) >= 0
}

/** The position of its extension among `DRAWING_EXTENSIONS`, or -1. */
export function formatRankOf(name: string): number {
  return DRAWING_EXTENSIONS.findIndex((extension) => name.toLowerCase().endsWith(extension))
}

/** The drawings that have a namesake in an earlier format. Reading both would order their part twice. */
export function duplicateFormats(names: readonly string[]): Set<string> {
  const drawings = names.filter(isDrawingName)
  const stemOf = (name: string): string => name.slice(0, name.lastIndexOf('.')).toLowerCase()
  const best = new Map<string, number>()
  for (const name of drawings) best.set(stemOf(name), Math.min(formatRankOf(name), best.get(stemOf(name)) ?? Infinity))
  return new Set(drawings.filter((name) => formatRankOf(name) !== best.get(stemOf(name))))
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
