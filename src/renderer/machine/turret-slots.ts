import type { Machine, PunchTool, Station } from '../../model/machine'
import { diagonalOf, isShaped } from '../../model/tooling/face'
import type { ShapedTool } from '../../model/tooling/tooling'

/** One place on the turret. */
export interface Slot {
  readonly station: Station
  readonly tool?: ShapedTool
}

/** The sizes of a thick turret's stations A to E. */
const USUAL_SIZES = [12.7, 31.75, 50.8, 88.9, 114.3]

/** The listed stations, and those that only a tool names, by number. */
export function slotsOf({ stations = [], tools }: Machine): Slot[] {
  const mounted = new Map(tools.filter(isShaped).map((tool) => [tool.station, tool]))
  const unlisted = [...mounted].flatMap(([number, tool]): Station | [] => {
    if (number === undefined || stations.some((station) => station.number === number)) return []
    const diagonal = diagonalOf(tool)
    return { number, size: USUAL_SIZES.find((size) => size >= diagonal) ?? diagonal, autoIndex: tool.autoIndex }
  })
  return [...stations, ...unlisted]
    .sort((a, b) => a.number - b.number)
    .map((station) => ({ station, tool: mounted.get(station.number) }))
}

/** The tool in the station indexes when the station does. */
export function withStation(machine: Machine, station: Station): Machine {
  const others = (machine.stations ?? []).filter(({ number }) => number !== station.number)
  const tools = machine.tools.map((tool) =>
    tool.station === station.number ? { ...tool, autoIndex: station.autoIndex } : tool
  )
  return { ...machine, tools, stations: [...others, station].sort((a, b) => a.number - b.number) }
}

/** What stood there goes to the cabinet. Without an `id` the station is left empty. */
export function withToolIn(machine: Machine, station: Station, id: string | undefined): Machine {
  const tools = machine.tools.map((tool): PunchTool => {
    if (tool.id === id) return { ...tool, station: station.number }
    return tool.station === station.number ? { ...tool, station: undefined, autoIndex: undefined } : tool
  })
  return withStation({ ...machine, tools }, station)
}
