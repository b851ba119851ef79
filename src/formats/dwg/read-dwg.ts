import {
  type CadDocument,
  DwgReader,
  DwgReaderConfiguration,
  DxfWriter,
  type NotificationEventArgs,
  Polyline2D,
  UnknownEntity
} from '@node-projects/acad-ts'
import { readDxf } from '../dxf/read-dxf'
import type { DxfOptions, DxfReading } from '../dxf/reading'
import { Refusal } from '../dxf/refusal'
import { counted } from '../phrases'
import { headOf } from '../text'
import { withFileWarnings } from '../with-file-warnings'
import { DWG_LIMITS } from './limits'
import { checkObjectMap } from './sections'

/** AutoCAD R14, and 2000 to 2018, whose format is still the current one. */
const VERSIONS = /^AC10(14|15|18|21|24|27|32)/

/** By their numbers in the DWG format: inserts, vertices, polylines, arcs, circles, lines, ellipses and splines. */
const LOST_GEOMETRY =
  /^Could not read (7|8|10|11|15|16|17|18|19|35|36|77|LWPOLYLINE) |reading LwPolyline|^Vertex \d+ not found/

/** The drawing is handed to the DXF reader, so that it is healed and reviewed like any other. */
export function readDwg(bytes: Uint8Array, file: string, options: DxfOptions = {}): DxfReading {
  if (bytes.length > DWG_LIMITS.bytes)
    throw new Refusal(`a DWG file may have at most ${DWG_LIMITS.bytes / 2 ** 20} MB; save it as DXF`)
  const head = headOf(bytes)
  if (!VERSIONS.test(head))
    throw new Refusal(
      `DWG files of version ${head.slice(0, 6)} cannot be read; save it as AutoCAD 2000 to 2018, or as DXF`
    )
  if (/^AC101[45]/.test(head)) checkObjectMap(bytes)
  const { dxf, warnings } = converted(bytes)
  const reading = withFileWarnings(readDxf(dxf, file, options), warnings)
  if (!reading.problem) return reading
  // A line of the DXF text would mean nothing to the planner.
  const message = file + reading.problem.message.slice(file.length).replace(/^: line \d+/, '')
  return { ...reading, problem: { ...reading.problem, message } }
}

function converted(bytes: Uint8Array): { dxf: Uint8Array; warnings: string[] } {
  const notices: NotificationEventArgs[] = []
  const note = (_: object, notice: NotificationEventArgs): void => {
    notices.push(notice)
    if (notices.length > DWG_LIMITS.notices) throw new Refusal('the file is damaged: most of it cannot be read')
  }
  const configuration = Object.assign(new DwgReaderConfiguration(), {
    keepUnknownEntities: true,
    readSummaryInfo: false
  })
  try {
    const document = DwgReader.readFromStreamWithConfig(new Uint8Array(bytes).buffer, configuration, note)
    if (notices.some(({ message }) => LOST_GEOMETRY.test(message)))
      throw new Refusal('the file is damaged: some of its lines cannot be read')
    const unread = unreadObjects(document)
    const dxf = dxfOf(document, note)
    const lost =
      unread + notices.filter(({ message }) => /^(Invalid entity|Entity not implemented)/.test(message)).length
    const warning = `${counted(lost, 'object')} cannot be read and will not be cut; compare the parts with the drawing`
    return { dxf, warnings: lost > 0 ? [warning] : [] }
  } catch (error) {
    if (error instanceof Refusal) throw error
    throw new Refusal('the file is damaged, or is a kind of DWG that cannot be read; save it as DXF')
  }
}

/** Those of other programs, polylines that have lost their vertices, and those that model space or a block lists but the library did not find. */
function unreadObjects(document: CadDocument): number {
  let count = 0
  for (const block of document.blockRecords ?? []) {
    if (/^\*(paper_space|d\d)/i.test(block.name)) continue
    count += [...block.entities].filter(
      (entity) => entity instanceof UnknownEntity || (entity instanceof Polyline2D && entity.vertices.length === 0)
    ).length
    count += block.ownedObjectHandles.filter((handle) => !document.getCadObject(handle)).length
  }
  return count
}

/** Writing is stopped at the OBJECTS section, which holds no geometry but much that the library may fail on. */
function dxfOf(document: CadDocument, note: (sender: object, notice: NotificationEventArgs) => void): Uint8Array {
  let text = ''
  let tail = ''
  const complete = new Error('The geometry is written')
  const write = (piece: string): void => {
    text += piece
    tail = (tail + piece).slice(-40)
    if (text.length > DWG_LIMITS.characters) throw new Refusal('the drawing is too large; save only its parts')
    if (/\nSECTION\s+2\s+OBJECTS\s+$/.test(tail)) throw complete
  }
  try {
    DxfWriter.writeToStream({ write }, document, false, undefined, note)
  } catch (error) {
    if (error !== complete) throw error
    text += '0\nENDSEC\n0\nEOF\n'
  }
  return new TextEncoder().encode(text)
}
