/** The tables that go out as CSV and as XLSX. They are in millimetres whatever the job's units, as their headings say. */
import type { ShearProgram, Totals } from '../../cam/program'
import { hasHits } from '../../cam/punch/program'
import { normalDegrees } from '../../geometry/pose'
import { type Side, SIDES } from '../../model/part'
import { turnMargins } from '../../model/part-rules'
import { decimal, oneLine } from '../plain-text'
import { hitColumns, toolsByPart } from './hits-table'
import type { SheetReport, ShopReport } from './shop-report'

type Cell = string | number | undefined
type Columns<Row> = Readonly<Record<string, (row: Row) => Cell>>

export interface DataTable {
  /** Of its file or worksheet. */
  readonly name: string
  /** Whether a machine reads it, and not a person. */
  readonly forMachine: boolean
  /** The headings first. What is not known is the empty string. */
  readonly rows: Rows
}

type Rows = (string | number)[][]

const DECIMALS = 3
/** Turned like margins, these tell which of a part's own sides faces each way on the sheet. */
const SIDE_NUMBERS = { right: 0, top: 1, left: 2, bottom: 3 }

/** A punch-shear also gets each sheet's release order, and the tools. */
export function dataTables(report: ShopReport): DataTable[] {
  const tables = [
    { name: 'parts', forMachine: false, rows: partsTable(report) },
    { name: 'sheets', forMachine: false, rows: sheetsTable(report) }
  ]
  for (const sheet of report.sheets) {
    if (sheet.program.process === 'punch')
      tables.push({ name: sheet.name, forMachine: true, rows: releaseTable(sheet, sheet.program) })
    if (hasHits(sheet.program)) {
      const hits = sheet.program.hits.map((hit, order) => ({ ...hit, order }))
      tables.push({ name: `${sheet.name}-hits`, forMachine: true, rows: table(hits, hitColumns(sheet.layout)) })
    }
  }
  if (report.catalogue.job.machine.process === 'punch')
    tables.push({ name: 'tools', forMachine: true, rows: toolsTable(report) })
  return tables
}

function totalsColumns<Row>(of: (row: Row) => Totals): Columns<Row> {
  return {
    cut_mm: (row) => of(row).cutLength,
    mark_mm: (row) => of(row).markLength,
    pierces: (row) => of(row).pierces,
    rapid_mm: (row) => of(row).rapidLength,
    seconds: (row) => of(row).seconds,
    part_kg: (row) => of(row).partWeight,
    stock_kg: (row) => of(row).stockWeight,
    material_cost: (row) => of(row).materialCost,
    machine_cost: (row) => of(row).machineCost,
    cost: (row) => of(row).cost
  }
}

function partsTable({ parts }: ShopReport): Rows {
  return table(parts, {
    name: ({ name }) => name,
    id: ({ part }) => part.id,
    material: ({ part }) => part.material,
    thickness_mm: ({ part }) => part.thickness,
    width_mm: ({ width }) => width,
    height_mm: ({ height }) => height,
    quantity: ({ part }) => part.quantity,
    placed: ({ placed }) => placed,
    fillers: ({ fillers }) => fillers,
    kit: ({ kit }) => kit,
    sheets: ({ sheets }) => sheets.join(' '),
    ...totalsColumns(({ totals }) => totals),
    order: ({ part }) => part.order?.number,
    customer: ({ part }) => part.order?.customer,
    due: ({ part }) => part.order?.due
  })
}

function sheetsTable({ sheets }: ShopReport): Rows {
  return table(sheets, {
    sheet: ({ name }) => name,
    repeat: ({ layout }) => layout.repeat,
    stock: ({ stock }) => stock,
    material: ({ material }) => material.material,
    thickness_mm: ({ material }) => material.thickness,
    width_mm: ({ width }) => width,
    height_mm: ({ height }) => height,
    parts: ({ unloading }) => unloading.length,
    utilisation_percent: ({ utilisation }) => 100 * utilisation,
    ...totalsColumns(({ program }) => program.totals),
    face_down: ({ unloading }) => unloading.filter(({ faceDown }) => faceDown).length
  })
}

function releaseTable({ layout, unloading }: SheetReport, { releases }: ShearProgram): Rows {
  const rows = releases.map((release, order) => ({
    ...release,
    ...unloading[order],
    order,
    pose: layout.placements[release.placement]
  }))
  type Row = (typeof rows)[number]
  const toolOn =
    (side: Side) =>
    ({ part, pose }: Row): Cell =>
      part.part.tools[SIDES[turnMargins(SIDE_NUMBERS, pose)[side]]]
  return table(rows, {
    order: ({ order }) => order + 1,
    name: ({ part }) => part.name,
    id: ({ pose }) => pose.part,
    x_min: ({ blank }) => blank.minX,
    y_min: ({ blank }) => blank.minY,
    x_max: ({ blank }) => blank.maxX,
    y_max: ({ blank }) => blank.maxY,
    rotation: ({ pose }) => normalDegrees(pose.rotation),
    mirrored: ({ pose }) => Number(pose.mirrored ?? false),
    filler: ({ filler }) => Number(filler),
    kit: ({ kit }) => kit,
    ...Object.fromEntries(SIDES.map((side) => [`tool_${side}`, toolOn(side)])),
    cuts: ({ cuts }) =>
      cuts
        .map(({ start, end }) => [start.x, start.y, end.x, end.y].map((value) => decimal(value, DECIMALS)).join(' '))
        .join('|')
  })
}

function toolsTable({ catalogue, parts, sheets }: ShopReport): Rows {
  const struck = toolsByPart(sheets)
  const rows = catalogue.job.machine.tools
    .map((tool) => ({
      tool,
      users: parts.filter(
        ({ part, sheets }) =>
          sheets.length > 0 && (Object.values(part.tools).includes(tool.id) || struck.get(part.id)?.has(tool.id))
      )
    }))
    .filter(({ users }) => users.length > 0)
  return table(rows, {
    id: ({ tool }) => tool.id,
    name: ({ tool }) => tool.name,
    overhang_mm: ({ tool }) => tool.overhang,
    index_angles: ({ tool }) => tool.indexAngles?.map(normalDegrees).join(' '),
    sheets: ({ users }) => [...new Set(users.flatMap(({ sheets }) => sheets))].sort((a, b) => a - b).join(' '),
    parts: ({ users }) => users.map(({ name }) => name).join('|')
  })
}

function table<Row>(rows: readonly Row[], columns: Columns<Row>): Rows {
  const cell = (value: Cell): string | number =>
    typeof value === 'number' ? Number(decimal(value, DECIMALS)) : oneLine(value ?? '')
  return [Object.keys(columns), ...rows.map((row) => Object.values(columns).map((read) => cell(read(row))))]
}
