/**
 * Automatic tooling. It is part of the model because a part's margins, rotations and zones follow from its hits, and
 * so every reader of `rulesOf` needs it. Nothing is stored: a tooling follows from the part and the machine.
 */
import { segmentsOf } from '../../geometry/contour'
import { normalDegrees } from '../../geometry/pose'
import type { Machine } from '../machine'
import type { Part } from '../part'
import { type Lie, PartTooler, passesBy } from './part-tooler'
import type { Feature, Tooling } from './tooling'

export type { Lie }
export * from './tooling'

interface Known {
  /** The rest of what the toolings follow from. */
  readonly inputs: readonly unknown[]
  readonly byLie: Map<string, Tooling>
}

/** Edits copy a part or a machine but keep what they do not change, so toolings are kept by tools and outline. */
const known = new WeakMap<Machine['tools'], WeakMap<Part['outline'], Known[]>>()
const MAX_KNOWN_PER_OUTLINE = 8

/** For a machine that `hasTurret`. Neither the part nor the machine may change afterwards. */
export function toolingOf(part: Part, machine: Machine, lie: Lie = { rotation: 0 }): Tooling {
  const { byLie } = knownFor(part, machine)
  const key = `${normalDegrees(lie.rotation)} ${lie.mirrored ?? false}`
  let tooling = byLie.get(key)
  if (!tooling) {
    const tooler = new PartTooler(part, machine, lie)
    const upright = normalDegrees(lie.rotation) === 0 ? undefined : toolingOf(part, machine, { ...lie, rotation: 0 })
    tooling = upright && tooler.canReuse(upright) ? upright : tooler.tooling()
    byLie.set(key, tooling)
  }
  return tooling
}

/** The part's `tooling` with this tool chosen for the feature of its plain tooling; without a tool, left automatic. */
export function withToolFor(part: Part, feature: Feature, tool: string | undefined): Part['tooling'] {
  const edges = segmentsOf(feature.vertices, feature.closed)
  const others = (part.tooling ?? []).filter(({ at }) => !at || !passesBy(edges, at))
  const tooling = tool === undefined ? others : [...others, { tool, at: { x: feature.at.x, y: feature.at.y } }]
  return tooling.length > 0 ? tooling : undefined
}

function knownFor(part: Part, machine: Machine): Known {
  const settings = JSON.stringify([
    part.material,
    part.thickness,
    part.tools,
    part.tooling,
    machine.separation,
    machine.press
  ])
  const inputs = [part.holes, part.marks, machine.stations, settings]
  const byOutline = known.get(machine.tools) ?? new WeakMap<Part['outline'], Known[]>()
  known.set(machine.tools, byOutline)
  const entries = byOutline.get(part.outline) ?? []
  const found = entries.find((entry) => entry.inputs.every((input, at) => input === inputs[at]))
  if (found) return found
  const entry = { inputs, byLie: new Map<string, Tooling>() }
  byOutline.set(part.outline, [entry, ...entries].slice(0, MAX_KNOWN_PER_OUTLINE))
  return entry
}
