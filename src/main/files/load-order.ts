import { dirname, isAbsolute, join } from 'node:path'
import { type DxfOptions, type DxfReading, unreadableDxf } from '../../formats/dxf/reading'
import { DRAWING_EXTENSIONS } from '../../formats/file-kind'
import { baseNameOf } from '../../formats/file-names'
import { guessMapping } from '../../formats/orders/mapping'
import { matchFile, type OrderParts, orderParts } from '../../formats/orders/parts'
import { type OrderRow, readOrderRows } from '../../formats/orders/rows'
import { readOrderTable } from '../../formats/orders/table'
import { messageOf } from '../../model/input-error'
import { entriesOf, filesBelow, readInputFile, statOf } from './folders'
import { type DxfFile, importDxfFilesSoonest } from './import-files'

export interface LoadedOrder extends OrderParts {
  /** Of the DXF files that it names, by path. */
  readonly readings: readonly DxfReading[]
}

/** Reads an order list with the DXF files that it names. Those are looked for beside it, and then among `otherPaths`. */
export async function loadOrder(
  { name: path, bytes, options = {} }: DxfFile,
  otherPaths: readonly string[],
  takenIds: Set<string>
): Promise<LoadedOrder> {
  const table = await readOrderTable(bytes, path)
  const mapping = guessMapping(table)
  // With only drawings in the list, the override is meant for them, and not for its thicknesses.
  const hasSides = mapping.columns.includes('width') || mapping.columns.includes('size')
  const listed = readOrderRows(table, hasSides && options.units ? { ...mapping, units: options.units } : mapping)

  const find = fileFinder(dirname(path), otherPaths)
  const wanted = new Map<string, { name: string; options: DxfOptions }>()
  const keys = new Map<OrderRow, string>()
  for (const row of listed.rows) {
    const name = row.file === undefined ? undefined : await find(row.file)
    if (name === undefined) continue
    const units = row.units ?? options.units
    keys.set(row, `${units} ${name}`)
    wanted.set(`${units} ${name}`, { name, options: { ...options, units } })
  }
  const readings = await readAll(wanted)
  const order = orderParts(table, listed.rows, (row) => readings.get(keys.get(row) ?? ''), takenIds)
  return {
    ...order,
    problems: [...listed.problems, ...order.problems].sort((a, b) => a.row - b.row),
    warnings: [...listed.warnings, ...order.warnings],
    readings: [...readings.values()]
  }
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
  let below: Promise<string[]> | undefined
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
    const near = written.startsWith('../') ? undefined : matchFile(wanted, await (below ??= filesBelow(folder)))
    if (near !== undefined) return join(folder, near)
    const outside = matchFile(baseNameOf(wanted), await namesIn(dirname(path)))
    return outside === undefined ? matchFile(wanted, otherPaths) : join(dirname(path), outside)
  }
}

async function namesIn(folder: string): Promise<string[]> {
  return (await entriesOf(folder).catch(() => undefined))?.files ?? []
}
