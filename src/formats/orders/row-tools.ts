import type { PunchTool } from '../../model/machine'
import { type Part, SIDES } from '../../model/part'
import { quoted } from '../phrases'
import { keyOf } from './headings'
import type { OrderRow } from './row'
import { BadValue } from './values'

export function namesTools({ tools, line }: OrderRow): boolean {
  return tools !== undefined || Object.keys(line.tools ?? {}).length > 0
}

/** The tools that a row names, as the machine's ids. A tool without a shape only gives margins, so it takes every side. */
export function toolsOfRow(row: OrderRow, known: readonly PunchTool[]): Pick<Part, 'tools' | 'tooling'> {
  const general = row.tools === undefined ? [] : toolsIn(row.tools, known)
  const shapeless = general.find(({ shape }) => shape === undefined)
  const sides = SIDES.flatMap((side) => {
    const named = row.line.tools?.[side]
    const tool = named === undefined ? shapeless : toolNamed(named, known)
    return tool ? [[side, tool.id]] : []
  })
  const tooling = general.filter(({ shape }) => shape !== undefined).map(({ id }) => ({ tool: id }))
  return { tools: Object.fromEntries(sides), tooling: tooling.length > 0 ? tooling : undefined }
}

/** A comma parts two tools, unless it stands between digits. */
function toolsIn(text: string, known: readonly PunchTool[]): PunchTool[] {
  const names = matching(text, known).length > 0 ? [text] : text.split(/[;|+]|,(?!\d)/).filter((name) => name.trim())
  return names.map((name) => toolNamed(name.trim(), known))
}

function toolNamed(name: string, known: readonly PunchTool[]): PunchTool {
  const found = matching(name, known)
  if (found.length === 1) return found[0]
  throw new BadValue(`the machine has ${found.length === 0 ? 'no' : 'more than one'} tool ${quoted(name)}`)
}

/** By id, else by name, else by station as in "T203". */
function matching(name: string, known: readonly PunchTool[]): PunchTool[] {
  // "Round 2.5" is not "Round 25".
  const spelling = (text: string): string => keyOf(text.replace(/(?<=\d)[.,](?=\d)/g, 'p'))
  const station = Number(/^t ?(\d+)$/i.exec(name)?.[1])
  const tests = [
    (tool: PunchTool) => tool.id === name,
    (tool: PunchTool) => spelling(name) !== '' && [tool.id, tool.name].map(spelling).includes(spelling(name)),
    (tool: PunchTool) => tool.station === station
  ]
  return tests.map((test) => known.filter(test)).find((found) => found.length > 0) ?? []
}
