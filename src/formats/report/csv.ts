import Papa from 'papaparse'
import type { ShearProgram, Totals } from '../../cam/program'
import { normalDegrees } from '../../geometry/pose'
import { type Side, SIDES } from '../../model/part'
import { turnMargins } from '../../model/part-rules'
import { decimal, oneLine } from '../plain-text'
import type { SheetReport, ShopReport } from './shop-report'

type Cell = string | number | undefined
type Columns<Row> = Readonly<Record<string, (row: Row) => Cell>>

const DECIMALS = 3
/** Turned like margins, these tell which of a part's own sides faces each way on the sheet. */
const SIDE_NUMBERS = { right: 0, top: 1, left: 2, bottom: 3 }

/** By file name. A punch-shear also gets each sheet's release order, and the tools. */
export function csvTables(report: ShopReport): Map<string, string> {
  const tables = new Map([
    ['parts.csv', partsTable(report)],
    ['sheets.csv', sheetsTable(report)]
  ])
  for (const sheet of report.sheets) {
    if (sheet.program.process === 'punch') tables.set(`${sheet.name}.csv`, releaseTable(sheet, sheet.program))
  }
  if (report.catalogue.job.machine.process === 'punch') tables.set('tools.csv', toolsTable(report))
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

function partsTable({ parts }: ShopReport): string {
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
    ...totalsColumns(({ totals }) => totals)
  })
}

function sheetsTable({ sheets }: ShopReport): string {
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
    ...totalsColumns(({ program }) => program.totals)
  })
}

function releaseTable({ layout, unloading }: SheetReport, { releases }: ShearProgram): string {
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

function toolsTable({ catalogue, parts }: ShopReport): string {
  const rows = catalogue.job.machine.tools
    .map((tool) => ({
      tool,
      users: parts.filter(({ part, sheets }) => sheets.length > 0 && Object.values(part.tools).includes(tool.id))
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

/** Text that a spreadsheet would take for a formula gets an apostrophe. Excel reads UTF-8 only after a byte-order mark. */
function table<Row>(rows: readonly Row[], columns: Columns<Row>): string {
  const cell = (value: Cell): Cell =>
    typeof value === 'number' ? Number(decimal(value, DECIMALS)) : oneLine(value ?? '')
  const data = rows.map((row) => Object.values(columns).map((read) => cell(read(row))))
  const text = Papa.unparse([Object.keys(columns), ...data], {
    escapeFormulae: true,
    quotes: (value) => String(value).includes(';')
  })
  return `${/[^\0-~]/.test(text) ? '\ufeff' : ''}${text}\r\n`
}
