import type { Command } from 'commander'
import { type Box, boxHeight, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { netArea } from '../../geometry/shape'
import type { InputOptions } from '../../main/files/input-options'
import type { ListSettings } from '../../main/files/list-settings'
import { refusalOf } from '../../main/files/load-job'
import { type Inputs, readInputs } from '../../main/files/read-inputs'
import type { Part } from '../../model/part'
import { addImportOptions } from '../import-options'
import { addListOptions } from '../list-options'
import { shopLibrary } from '../shop'
import { say } from '../terminal'

interface PartFacts extends Partial<Pick<Part, OrderFact>> {
  readonly name: string
  readonly width: number
  readonly height: number
  readonly area: number
  readonly holes: number
  readonly kit?: string
}

type OrderFact =
  'quantity' | 'optionalQuantity' | 'material' | 'thickness' | 'margins' | 'rotations' | 'precedence' | 'order'

export function addCommand(program: Command): void {
  const command = program
    .command('inspect')
    .description('list the parts of a file as they are read')
    .argument(
      '<input...>',
      'DXF, DWG, STEP or SVG files or folders, an order list, a saved job or a benchmark instance'
    )
    .option('--json', 'print JSON instead of a table')
  addListOptions(addImportOptions(command)).action(inspect)
}

async function inspect(
  paths: string[],
  { json, ...options }: InputOptions & ListSettings & { json?: boolean }
): Promise<void> {
  const inputs = await readInputs(paths, options, undefined, { ...options, shop: shopLibrary() })
  const { warnings, healed, refused } = inputs
  const parts = factsOf(inputs)
  if (parts.length > 0 || refused.length === 0) {
    const doubts = inputs.drawn.flatMap(({ reading }) =>
      (reading.doubts ?? []).map((each) => ({ file: reading.file, ...each }))
    )
    const colours = inputs.drawn.flatMap(({ reading }) =>
      (reading.colours ?? []).map((each) => ({ file: reading.file, ...each }))
    )
    const layers = inputs.drawn.flatMap(({ reading }) =>
      reading.layers.map((each) => ({ file: reading.file, ...each }))
    )
    console.log(
      json
        ? JSON.stringify({ parts, warnings, healed, doubts, layers, colours, refused }, undefined, 1)
        : tableOf(parts)
    )
  }
  const listsNotes = !json && parts.length > 0
  if (listsNotes) [...healed, ...warnings].forEach(say)
  if (refused.length > 0) throw refusalOf({ refused, warnings: listsNotes ? [] : warnings })
}

/** A drawing's parts are listed copy by copy, each with the size that it has as drawn. */
function factsOf({ saved, parts, kits, drawn }: Inputs): PartFacts[] {
  const fromDrawings = new Set(drawn.flatMap((file) => file.parts))
  const allKits = [...(saved?.job.kits ?? []), ...kits]
  const kitOf = new Map(allKits.flatMap((kit) => kit.parts.map((id) => [id, kit.name || kit.id] as const)))
  const ordered = [...(saved?.job.parts ?? []), ...parts.filter((part) => !fromDrawings.has(part))].map((part) => {
    const { quantity, optionalQuantity, material, thickness, margins, rotations, precedence, order } = part
    const line = { quantity, optionalQuantity, material, thickness, margins, rotations, precedence, order }
    return { ...shapeFacts(part, contourBox(part.outline)), ...line, kit: kitOf.get(part.id) }
  })
  const copies = drawn.flatMap(({ reading, parts }) =>
    parts.flatMap((part, index) => {
      const { copies } = reading.parts[index]
      const quantity = part.quantity === copies.length ? undefined : part.quantity / copies.length
      return copies.map((box) => ({ ...shapeFacts(part, box), quantity, material: part.material }))
    })
  )
  return [...ordered, ...copies]
}

function shapeFacts(part: Part, box: Box): PartFacts {
  const [width, height, area] = [boxWidth(box), boxHeight(box), netArea(part)].map((each) => Number(each.toFixed(6)))
  return { name: part.name || part.id, width, height, area, holes: part.holes.length, thickness: part.thickness }
}

function tableOf(parts: readonly PartFacts[]): string {
  const line = (name: string, ...cells: (string | number)[]): string =>
    `${cells.map((cell) => String(cell).padStart(12)).join('')}  ${name.replace(/\p{Cc}/gu, '\ufffd')}`
  const rows = parts.map(({ name, quantity = 1, width, height, area, holes }) =>
    line(name, quantity, width.toFixed(2), height.toFixed(2), area.toFixed(1), holes)
  )
  return [line('Name', 'Quantity', 'Width mm', 'Height mm', 'Area mm²', 'Holes'), ...rows].join('\n')
}
