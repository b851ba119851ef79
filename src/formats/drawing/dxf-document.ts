/** The sections around a DXF's entities. R2000 readers insist on every table, both spaces and a root dictionary. */
import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import { type DxfWriter, HANDLES } from './dxf-writer'
import type { Layer } from './picture'

/** AutoCAD colour numbers. */
const COLOURS: Readonly<Record<Layer, number>> = {
  CUT: 7,
  MARK: 5,
  BEND: 3,
  LABEL: 8,
  SHEET: 9,
  FORM: 4,
  OFFCUT: 2,
  KEEPOUT: 30,
  SHEAR: 1,
  ORDER: 6
}
const MILLIMETRES = 4
const SPACES = [
  ['*Model_Space', HANDLES.modelSpace],
  ['*Paper_Space', HANDLES.paperSpace]
]

interface TableRecord {
  readonly name: string
  readonly handle?: string
  readonly tags?: (string | number)[]
}

export function writeDocument(out: DxfWriter, box: Box, layers: readonly Layer[], writeEntities: () => void): void {
  const modern = out.version !== 'R12'
  const section = (name: string, write: () => void): void => {
    out.tags(0, 'SECTION', 2, name)
    write()
    out.tags(0, 'ENDSEC')
  }
  section('HEADER', () => {
    out.tags(9, '$ACADVER', 1, modern ? 'AC1015' : 'AC1009', 9, '$DWGCODEPAGE', 3, 'ANSI_1252')
    out.tags(9, '$EXTMIN').point(10, { x: box.minX, y: box.minY })
    out.tags(9, '$EXTMAX').point(10, { x: box.maxX, y: box.maxY })
    out.modernTags(9, '$INSUNITS', 70, MILLIMETRES, 9, '$MEASUREMENT', 70, 1).handleSeed()
  })
  if (modern) section('CLASSES', () => undefined)
  section('TABLES', () => writeTables(out, box, layers))
  if (modern) section('BLOCKS', () => writeSpaces(out))
  section('ENTITIES', writeEntities)
  if (modern) section('OBJECTS', () => writeDictionaries(out))
  out.tags(0, 'EOF')
}

function writeTables(out: DxfWriter, box: Box, layers: readonly Layer[]): void {
  const modern = out.version !== 'R12'
  const lineTypes = modern ? ['ByBlock', 'ByLayer', 'CONTINUOUS'] : ['CONTINUOUS']
  const layer = (name: string, colour: number): TableRecord => ({ name, tags: [62, colour, 6, 'CONTINUOUS'] })
  writeTable(out, 'VPORT', 'Viewport', [viewOf(box)])
  writeTable(
    out,
    'LTYPE',
    'Linetype',
    lineTypes.map((name) => ({ name, tags: [3, '', 72, 65, 73, 0, 40, 0] }))
  )
  writeTable(out, 'LAYER', 'Layer', [layer('0', 7), ...layers.map((name) => layer(name, COLOURS[name]))])
  writeTable(out, 'STYLE', 'TextStyle', [{ name: 'STANDARD', tags: [40, 0, 41, 1, 50, 0, 71, 0, 3, 'txt', 4, ''] }])
  if (!modern) return
  writeTable(out, 'VIEW', 'View', [])
  writeTable(out, 'UCS', 'UCS', [])
  writeTable(out, 'APPID', 'RegApp', [{ name: 'ACAD' }])
  writeTable(out, 'DIMSTYLE', 'DimStyle', [])
  writeTable(
    out,
    'BLOCK_RECORD',
    'Block',
    SPACES.map(([name, handle]) => ({ name, handle }))
  )
}

/** So that the file opens on the whole sheet. */
function viewOf(box: Box): TableRecord {
  const aspect = 1.5
  const height = Math.ceil(1.1 * Math.max(boxHeight(box), boxWidth(box) / aspect))
  const centre = [12, Math.round((box.minX + box.maxX) / 2), 22, Math.round((box.minY + box.maxY) / 2)]
  const fromAbove = [16, 0, 26, 0, 36, 1, 17, 0, 27, 0, 37, 0]
  return { name: '*ACTIVE', tags: [10, 0, 20, 0, 11, 1, 21, 1, ...centre, ...fromAbove, 40, height, 41, aspect] }
}

function writeTable(out: DxfWriter, type: string, subclass: string, records: readonly TableRecord[]): void {
  const table = out.newHandle()
  out.tags(0, 'TABLE', 2, type).modernTags(5, table, 330, 0, 100, 'AcDbSymbolTable').tags(70, records.length)
  if (type === 'DIMSTYLE') out.subclass('AcDbDimStyleTable')
  for (const { name, handle = out.newHandle(), tags = [] } of records) {
    out.tags(0, type).modernTags(5, handle, 330, table, 100, 'AcDbSymbolTableRecord')
    out.subclass(`AcDb${subclass}TableRecord`).tags(2, name)
    if (type !== 'BLOCK_RECORD') out.tags(70, 0, ...tags)
    // AutoCAD refuses a layer that names no plot style, but does not follow the pointer.
    if (type === 'LAYER') out.modernTags(390, 'F')
  }
  out.tags(0, 'ENDTAB')
}

function writeSpaces(out: DxfWriter): void {
  for (const [name, handle] of SPACES) {
    out
      .entity('BLOCK', '0', 'AcDbBlockBegin', handle)
      .tags(2, name, 70, 0)
      .point(10, { x: 0, y: 0 })
      .tags(3, name, 1, '')
    out.entity('ENDBLK', '0', 'AcDbBlockEnd', handle)
  }
}

function writeDictionaries(out: DxfWriter): void {
  out.tags(
    0,
    'DICTIONARY',
    5,
    HANDLES.root,
    330,
    0,
    100,
    'AcDbDictionary',
    281,
    1,
    3,
    'ACAD_GROUP',
    350,
    HANDLES.groups
  )
  out.tags(0, 'DICTIONARY', 5, HANDLES.groups, 330, HANDLES.root, 100, 'AcDbDictionary', 281, 1)
}
