/** Which of a machine's tools can be used, and on what. */
import type { OutputUnits } from '../cutting-profile'
import { type Machine, type Station, toolLabel } from '../machine'
import { type Metal, metalOf } from '../materials'
import type { Part } from '../part'
import { formatLength } from '../units'
import { diagonalOf, isShaped, narrowestOf, perimeterOf } from './face'
import type { LoadedTool, ShapedTool } from './tooling'

export type Material = Pick<Part, 'material' | 'thickness'>

/** Of mild steel, in kN/mm². */
const SHEAR_STRENGTH = 0.345
/** Against mild steel. Each is the upper end of its usual range. */
const STRENGTH_FACTORS: Partial<Record<Metal, number>> = { stainless: 1.4, aluminium: 0.5, brass: 0.7, copper: 0.57 }
/** As a share of the thickness: the middle of each usual range. */
const DIE_CLEARANCES: Partial<Record<Metal, number>> = { stainless: 0.25, aluminium: 0.175 }
const STEEL_DIE_CLEARANCE = 0.225
const SIZE_ROUNDING = 1e-6

export function stationOf(machine: Machine, { station }: { readonly station?: number }): Station | undefined {
  return machine.stations?.find(({ number }) => number === station)
}

const usable = new WeakMap<Machine, Map<string, readonly LoadedTool[]>>()
const loaded = new WeakMap<Machine, readonly LoadedTool[]>()

/** The tools that stand in a station that can hold them. The machine may not change afterwards. */
export function loadedTools(machine: Machine): readonly LoadedTool[] {
  const tools = loaded.get(machine) ?? mountedTools(machine).filter((tool) => !mountingProblem(machine, tool))
  loaded.set(machine, tools)
  return tools
}

/** Why tools that have a station are not used, in the planner's words. */
export function turretProblems(machine: Machine, units?: OutputUnits): string[] {
  return mountedTools(machine).flatMap((tool) => {
    const problem = mountingProblem(machine, tool, units)
    return problem === undefined ? [] : `Tool ${toolLabel(tool)} is not used: ${problem}.`
  })
}

function mountedTools({ tools }: Machine): LoadedTool[] {
  return tools.filter((tool): tool is LoadedTool => isShaped(tool) && tool.station !== undefined)
}

function mountingProblem(machine: Machine, tool: LoadedTool, units?: OutputUnits): string | undefined {
  const rival = machine.tools.find((other) => other !== tool && other.station === tool.station)
  if (rival) return `${toolLabel(rival)} stands in station ${tool.station} too`
  const station = stationOf(machine, tool)
  if (!station) return undefined
  if (tool.autoIndex && !station.autoIndex) return `it is set to index, but station ${station.number} does not turn`
  const diagonal = diagonalOf(tool)
  if (diagonal <= station.size + SIZE_ROUNDING) return undefined
  return `it is ${formatLength(diagonal, units)} across, and station ${station.number} takes ${formatLength(station.size, units)}`
}

/** Of one full hit, in kN. A form's force does not follow from its shape. */
export function forceOf(tool: ShapedTool, { material, thickness }: Material): number | undefined {
  if (thickness === undefined || tool.forming) return undefined
  return perimeterOf(tool) * thickness * SHEAR_STRENGTH * (STRENGTH_FACTORS[metalOf(material) ?? 'steel'] ?? 1)
}

export function dieClearanceOf(tool: ShapedTool, { material, thickness }: Material): number | undefined {
  if (tool.dieClearance !== undefined || thickness === undefined || tool.forming) return tool.dieClearance
  return thickness * (DIE_CLEARANCES[metalOf(material) ?? 'steel'] ?? STEEL_DIE_CLEARANCE)
}

/** A punch narrower than this breaks. */
export function narrowestPunch({ material, thickness = 0 }: Material): number {
  return metalOf(material) === 'stainless' ? 2 * thickness : thickness
}

/** The loaded tools that the press can drive through this material. */
export function usableTools(machine: Machine, material: Material): readonly LoadedTool[] {
  const key = `${material.thickness} ${material.material}`
  const byMaterial = usable.get(machine) ?? new Map<string, readonly LoadedTool[]>()
  const tools = byMaterial.get(key) ?? loadedTools(machine).filter((tool) => !objectionTo(tool, machine, material))
  usable.set(machine, byMaterial.set(key, tools))
  return tools
}

export function objectionTo(
  tool: ShapedTool,
  machine: Machine,
  material: Material
): 'force' | 'too-narrow' | undefined {
  if ((forceOf(tool, material) ?? 0) > (machine.press?.force ?? Infinity)) return 'force'
  return !tool.forming && narrowestOf(tool) < narrowestPunch(material) - SIZE_ROUNDING ? 'too-narrow' : undefined
}
