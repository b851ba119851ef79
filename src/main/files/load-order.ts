import { dirname, isAbsolute, join } from 'node:path'
import { type DxfOptions, type DxfReading, unreadableDxf } from '../../formats/dxf/reading'
import { DRAWING_EXTENSIONS, isDrawingName } from '../../formats/file-kind'
import { baseNameOf } from '../../formats/file-names'
import { columnName } from '../../formats/orders/cells'
import { chosenMapping } from '../../formats/orders/column-choices'
import { fileMatcher, matchFile } from '../../formats/orders/drawing-names'
import { isSide } from '../../formats/orders/fields'
import { libraryNamesOf } from '../../formats/orders/library-rows'
import { type OrderParts, orderParts } from '../../formats/orders/parts'
import { type OrderProblem, type OrderRow, type OrderRows, readOrderRows } from '../../formats/orders/rows'
import { readOrderTable, type OrderTable } from '../../formats/orders/table'
import { messageOf } from '../../model/input-error'
import { entriesOf, filesBelow, readInputFile, statOf } from './folders'
import { type DxfFile, importDxfFilesSoonest } from './import-files'
import type { ListSettings } from './list-settings'

export interface LoadedOrder extends OrderParts {
  /** Of the DXF files that it names, by path. */
  readonly readings: readonly DxfReading[]
}

/** Reads an order list with the DXF files that it names. Those are looked for beside it, and then among `otherPaths`. */
export async function loadOrder(
  { name: path, bytes, options = {} }: DxfFile,
  otherPaths: readonly string[],
  takenIds: Set<string>,
  settings: ListSettings = {}
): Promise<LoadedOrder> {
  const { columns = {}, decimalMark, dateOrder, shopUnits, material, machineProfile } = settings
  const table = await readOrderTable(bytes, path)
  const shop = await settings.shop?.()
  const mapping = { ...chosenMapping(table, columns, shopUnits), decimalMark, dateOrder }
  // With only drawings in the list, the override is meant for them, and not for its thicknesses.
  const units = (mapping.columns.some(isSide) && options.units) || mapping.units
  const listed = readOrderRows(table, { ...mapping, units }, { materials: shop?.materials, material })

  const find = fileFinder(dirname(path), otherPaths)
  const wanted = new Map<string, { name: string; options: DxfOptions }>()
  const keys = new Map<number, string>()
  for (const row of listed.rows) {
    const name = await firstFound(row, find)
    if (name === undefined) continue
    const units = row.units ?? options.units
    keys.set(row.row, `${units} ${name}`)
    wanted.set(`${units} ${name}`, { name, options: { ...options, units } })
  }
  const readings = await readAll(wanted)
  const order = orderParts(table, listed.rows, ({ row }) => readings.get(keys.get(row) ?? ''), takenIds, {
    libraryParts: shop?.partsNamed(listed.rows.filter(({ row }) => !keys.has(row)).flatMap(libraryNamesOf)),
    machine: machineProfile,
    findDrawing: fileMatcher([...(await namesIn(dirname(path))).filter(isDrawingName), ...otherPaths]),
    units: shopUnits
  })
  const problems = [...listed.problems, ...order.problems].sort((a, b) => a.row - b.row)
  return {
    ...order,
    problems: problems.map((problem) => withOption(table, mapping.headerRow, problem)),
    warnings: [...withOptions(table, mapping.headerRow, listed), ...order.warnings],
    readings: [...readings.values()]
  }
}

async function firstFound(
  row: OrderRow,
  find: (wanted: string) => Promise<string | undefined>
): Promise<string | undefined> {
  for (const name of row.drawingNames) {
    const path = await find(name)
    if (path !== undefined) return path
  }
  return undefined
}

/** By letter where the header would need quoting. */
function columnsOption(table: OrderTable, headerRow: number, column: number, field: string): string {
  const header = table.rows[headerRow]?.[column] ?? ''
  return `--columns ${/^[\p{L}\d_.]+$/u.test(header) ? header : columnName(column)}=${field}`
}

function withOption(table: OrderTable, headerRow: number, problem: OrderProblem): OrderProblem {
  const { likely, column, message } = problem
  if (!likely || column === undefined) return problem
  return { ...problem, message: `${message} (${columnsOption(table, headerRow, column, likely)}, or =ignore)` }
}

function withOptions(table: OrderTable, headerRow: number, { warnings, alternatives }: OrderRows): string[] {
  return warnings.map((warning) => {
    const other = alternatives.find((each) => each.warning === warning)
    return other
      ? `${warning} (for the other reading, ${columnsOption(table, headerRow, other.column, other.field)})`
      : warning
  })
}

async function readAll(wanted: ReadonlyMap<string, Omit<DxfFile, 'bytes'>>): Promise<Map<string, DxfReading>> {
  const readings = new Map<string, DxfReading>()
  const files = new Map<string, DxfFile>()
  for (const [key, file] of wanted) {
    try {
      files.set(key, { ...file, bytes: await readInputFile(file.name) })
    } catch (error) {
      readings.set(key, unreadableDxf(file.name, messageOf(error)))
    }
  }
  const read = await importDxfFilesSoonest([...files.values()])
  return new Map([...readings, ...[...files.keys()].map((key, index) => [key, read[index]] as const)])
}

/** The path as written comes first. Failing that, the name is matched against everything below the list's folder. */
function fileFinder(folder: string, otherPaths: readonly string[]): (wanted: string) => Promise<string | undefined> {
  let below: Promise<ReturnType<typeof fileMatcher>> | undefined
  const amongOthers = fileMatcher(otherPaths)
  return async (wanted) => {
    const written = wanted.replaceAll('\\', '/')
    const path = isAbsolute(written) ? written : join(folder, written)
    for (const candidate of [
      `${path}.dxf`,
      path,
      ...DRAWING_EXTENSIONS.slice(1).map((extension) => path + extension)
    ]) {
      if ((await statOf(candidate).catch(() => undefined))?.isFile()) return candidate
    }
    // A path that leads out of the list's folder means that place, and no namesake inside it.
    below ??= filesBelow(folder).then(fileMatcher)
    const near = written.startsWith('../') ? undefined : (await below)(wanted)
    if (near !== undefined) return join(folder, near)
    const outside = matchFile(baseNameOf(wanted), await namesIn(dirname(path)))
    return outside === undefined ? amongOthers(wanted) : join(dirname(path), outside)
  }
}

async function namesIn(folder: string): Promise<string[]> {
  return (await entriesOf(folder).catch(() => undefined))?.files ?? []
}
