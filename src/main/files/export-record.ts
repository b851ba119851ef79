/** Which files of a folder Nestwright wrote. A name proves nothing: a planner's own drawing may be `sheet-01.dxf`. */
import { createHash } from 'node:crypto'
import { lstat, readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { z } from 'zod'
import { codeOf, diskError } from './disk'

export const RECORD_NAME = '.nestwright-export.json'

/** The SHA-256 of each file as it was written, by name. */
export type ExportRecord = ReadonlyMap<string, string>
/** A `changed` file was ours, and has been edited or replaced since. */
export type Owner = 'nestwright' | 'changed' | 'user'

const recordSchema = z.object({ files: z.array(z.object({ name: z.string(), sha256: z.string() })) })

/** Release 1 kept no record. Its files are known by name and content together. */
const SIGNATURES: readonly (readonly [name: RegExp, content: RegExp])[] = [
  [
    /^sheet-\d{2,}\.dxf$/,
    /^ {2}0\nSECTION\n {2}2\nHEADER\n {2}9\n\$ACADVER\n {2}1\nAC10\d\d\n {2}9\n\$DWGCODEPAGE\n {2}3\nANSI_1252\n {2}9\n\$EXTMIN\n.*\nCUT\n.*\nMARK\n.*\nBEND\n.*\nLABEL\n.*\nSHEET\n/s
  ],
  [/^sheet-\d{2,}\.svg$/, /^<\?xml [^\n]*\n<svg [^\n]*\n<title>[^\n]*\n<g id="SHEET" /],
  [/^sheet-\d{2,}\.nc$/, /^(\(Sheet \d+[^\n]*\)\nG2[01] G90 G17 |.*\n\(PART [^\n]*\)\n(.*\n)?G00 X)/s],
  [/^sheet-\d{2,}\.csv$/, /^[^\n]*order,name,id,x_min,y_min,x_max,y_max,rotation,mirrored,filler,/],
  [/^(parts|sheets)\.csv$/, /^[^\n]*,cut_mm,mark_mm,pierces,rapid_mm,/],
  [/^tools\.csv$/, /^[^\n]*id,name,overhang_mm,index_angles,/],
  [/^front\.json$/, /^\[\n\{"length":[^\n]*"idleTravel":/],
  [/^(plan|front-\d{2,})\.json$/, /^\{\n "format": "nestwright-plan",\n "version": 1,\n/]
]
const SIGNATURE_BYTES = 8192
/** As `writeJobFile` writes it. A job that holds its plan was saved by the planner, not exported. */
const EXPORTED_JOB = /^\{"format":"nestwright-job","version":\d,"name":(?![^\n]*"plan":\{"format")[^\n]*\n$/

export function digestOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex')
}

/** Undefined where there is none. A damaged record vouches for nothing. */
export async function readRecord(folder: string): Promise<ExportRecord | undefined> {
  const text = await readFile(join(folder, RECORD_NAME), 'utf8').catch(() => undefined)
  if (text === undefined) return undefined
  try {
    return new Map(recordSchema.parse(JSON.parse(text)).files.map(({ name, sha256 }) => [name, sha256]))
  } catch {
    return new Map()
  }
}

export function recordBytes(record: ExportRecord): Uint8Array {
  const files = [...record].map(([name, sha256]) => ({ name, sha256 }))
  return Buffer.from(`${JSON.stringify({ files }, undefined, 1)}\n`)
}

/** Undefined when there is no such file. */
export async function ownerOf(
  folder: string,
  name: string,
  record: ExportRecord | undefined
): Promise<Owner | undefined> {
  const path = join(folder, name)
  try {
    if (!(await lstat(path)).isFile()) return 'user'
    const bytes = await readFile(path)
    const recorded = record?.get(name)
    if (recorded !== undefined) return recorded === digestOf(bytes) ? 'nestwright' : 'changed'
    // A script writes its plan and job by itself, so they are not in the record of its exports.
    const maybeOurs = record === undefined || name.endsWith('.json')
    return maybeOurs && bearsSignature(name, bytes) ? 'nestwright' : 'user'
  } catch (error) {
    if (['ENOENT', 'ENOTDIR'].includes(codeOf(error))) return undefined
    throw diskError(path, 'read', error)
  }
}

function bearsSignature(name: string, bytes: Buffer): boolean {
  if (name === 'report.pdf') return bytes.includes('(Nestwright)')
  if (name === 'job.json') return EXPORTED_JOB.test(bytes.toString('latin1'))
  const head = bytes.toString('latin1', 0, SIGNATURE_BYTES)
  return SIGNATURES.some(([names, content]) => names.test(name) && content.test(head))
}
