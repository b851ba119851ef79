/** What the planner must know about a part's tooling, in his words. */
import { boxCorners } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { between } from '../../geometry/point'
import type { OutputUnits } from '../cutting-profile'
import { partLabel } from '../job'
import { hasTurret, type Machine, toolLabel } from '../machine'
import { type Part, SIDES } from '../part'
import { rulesOf } from '../part-rules'
import { formatLength, lengthText } from '../units'
import { type Feature, hitsOf, type Lack, type Lie, toolingOf } from '.'
import { shapeText } from './face'
import { bestRotations } from './needs'
import { loadedTools, narrowestPunch } from './turret'

export interface ToolingProblem {
  /** An error stops the export of the program. */
  readonly severity: 'error' | 'warning'
  readonly message: string
  /** The first of the features that it is about. */
  readonly feature?: Feature
}

/** For the part at `lie`, or else at the first rotation that it may take. */
export function toolingProblems(part: Part, machine: Machine, units?: OutputUnits, lie?: Lie): ToolingProblem[] {
  if (!hasTurret(machine)) return []
  const { rotations } = rulesOf(part, machine)
  const allowed = rotations === 'free' ? [] : rotations
  const { features } = toolingOf(part, machine, lie ?? { rotation: allowed[0] ?? 0 })
  const alike = new Map<string, Feature[]>()
  for (const feature of features) {
    if (!feature.lack) continue
    const key = `${feature.kind} ${lackText(feature.lack, part, units)}`
    alike.set(key, [...(alike.get(key) ?? []), feature])
  }
  const errors = [...alike.values()].flatMap(([feature, ...more]): ToolingProblem | [] => {
    if (!feature.lack) return []
    const others = more.length > 0 ? ` and ${more.length} more like it` : ''
    const text = `${featureText(feature, units)}${others} cannot be made. ${lackText(feature.lack, part, units)}`
    return { severity: 'error', message: `Part ${partLabel(part)}: ${text}`, feature }
  })
  const warnings = [...typedValueWarnings(part, machine, allowed, units), ...choiceWarnings(part, machine, features)]
  return [
    ...errors,
    ...warnings.map((text) => ({ severity: 'warning' as const, message: `Part ${partLabel(part)}: ${text}` }))
  ]
}

/** "the hole at (30, 50)", in the part's own coordinates: the middle of a hole or form, else a point on the edge. */
export function featureText({ kind, at, lack, vertices }: Feature, units?: OutputUnits): string {
  const [low, , high] = boxCorners(contourBox(vertices))
  const { x, y } = kind === 'hole' || kind === 'form' ? between(low, high, 0.5) : (lack?.paths[0]?.[0] ?? at)
  return `the ${kind} at (${lengthText(x, units)}, ${lengthText(y, units)})`
}

/** A sentence that names the tool which would make the feature. */
export function lackText({ cause, tool, wanted }: Lack, part: Part, units?: OutputUnits): string {
  const label = tool ? `Tool ${toolLabel(tool)}` : 'The chosen tool'
  if (cause === 'chosen-tool')
    return `${label} was chosen for it, but ${tool?.station ? 'does not fit it' : 'is not in the turret'}.`
  if (cause === 'force') return `${label} would make it, but takes more force than the press has.`
  if (cause === 'too-narrow') {
    return `${label} would make it, but no punch under ${formatLength(narrowestPunch(part), units)} stands this sheet.`
  }
  if (tool?.station !== undefined) return `${label} would make it, but station ${tool.station} cannot hold it so.`
  if (tool) return `${label} would make it: put it in the turret.`
  const kind = wanted.forming ? `a tool that forms ${wanted.forming}` : 'a tool'
  return wanted.length ? `It needs ${kind}: ${shapeText(wanted, units)}.` : 'It needs a special tool of its shape.'
}

function typedValueWarnings(part: Part, machine: Machine, allowed: readonly number[], units?: OutputUnits): string[] {
  const needed = rulesOf({ ...part, margins: {} }, machine).margins
  const warnings = SIDES.flatMap((side) => {
    const typed = part.margins[side] ?? Infinity
    if (typed >= needed[side]) return []
    return `its ${side} margin of ${formatLength(typed, units)} is less than the ${formatLength(needed[side], units)} that its hits need.`
  })
  const best = bestRotations(part, machine, [0, 90, 180, 270])
  const worse = allowed.filter((rotation) => !best.includes(rotation))
  if (worse.length > 0)
    warnings.push(`its tools suit it at ${best.join('°, ')}°, but it may lie at ${worse.join('°, ')}°.`)
  return warnings
}

function choiceWarnings(part: Part, machine: Machine, features: readonly Feature[]): string[] {
  const loaded = new Set(loadedTools(machine).map(({ id }) => id))
  const choices = part.tooling ?? []
  const absent = choices.filter(({ tool, at }) => !at && !loaded.has(tool))
  const lost = choices.filter(({ tool, at }) => at && !features.some(({ chosen }) => chosen === tool))
  const formers = new Set(
    features.flatMap((feature) => (feature.kind === 'form' ? hitsOf(feature) : [])).map(({ tool }) => tool)
  )
  return [
    ...absent.map(({ tool }) => `tool "${tool}" is not in the turret, so others are used.`),
    ...lost.map(({ tool }) => `the feature for which tool "${tool}" was chosen is no longer there.`),
    ...[...formers]
      .filter(({ shape }) => shape !== 'round' && shape !== 'special')
      .map(
        (tool) =>
          `the drawing does not say which way the forms of tool ${toolLabel(tool)} open. All copies face one way; check the first.`
      )
  ]
}
