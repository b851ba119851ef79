/** What a part's hits ask of the nester. */
import { type Box, boxOfPoints, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { placeVertices } from '../../geometry/pose'
import type { Machine } from '../machine'
import { type Part, type Side, SIDES } from '../part'
import { pressOf, type PressSettings } from '../press'
import { hitsOf, type Lie, type LoadedTool, type Tooling, toolingOf } from '.'

/** Of those given, the rotations at which the fewest features lack a tool, and then the most holes take one hit. */
export function bestRotations(part: Part, machine: Machine, rotations: readonly number[]): number[] {
  const shortfalls = rotations.map((rotation) => shortfallOf(toolingOf(part, machine, { rotation })))
  const least = Math.min(...shortfalls)
  return rotations.filter((_, at) => shortfalls[at] === least)
}

/** A form would go the wrong way on a mirrored copy, and a special tool may not suit it. */
export function suitsMirroring(part: Part, machine: Machine, rotations: readonly number[]): boolean {
  const shortfallAt = (lie: Lie): number => shortfallOf(toolingOf(part, machine, lie))
  return rotations.every((rotation) => shortfallAt({ rotation, mirrored: true }) <= shortfallAt({ rotation }))
}

function shortfallOf({ features }: Tooling): number {
  const lacking = features.filter(({ lack }) => lack).length
  const laboured = features.filter(({ kind, runs }) => kind === 'hole' && (runs.length > 1 || runs[0]?.hits.length > 1))
  return lacking * (features.length + 1) + laboured.length
}

export interface Needs {
  /** By the part's own sides. */
  readonly margins: Readonly<Record<Side, number>>
  /** Keeps a web along the sheet's edge, so that no hit cuts a piece off it. */
  readonly edgeGap: number
  /** For each tool and lie, how far within the turned blank's sides the centres of its hits stay. */
  readonly insets: readonly { readonly tool: LoadedTool; readonly sides: Readonly<Record<Side, number>> }[]
}

/** Enough for each of the lies. */
export function needsOf(part: Part, machine: Machine, lies: readonly Lie[]): Needs {
  const press = pressOf(machine)
  const toolings = lies.map((lie) => ({ lie, tooling: toolingOf(part, machine, lie) }))
  const [right, top, left, bottom] = SIDES.map((side, at) => {
    const mirroredSide = at % 2 === 0 ? SIDES[2 - at] : side
    return Math.max(
      0,
      ...toolings.map(({ lie, tooling }) => marginOf(tooling, lie.mirrored ? mirroredSide : side, press))
    )
  })
  const edgeGaps = toolings.map(({ tooling }) => {
    const overhang = Math.max(...Object.values(tooling.overhang))
    return overhang > 0 || tooling.webs.length > 0 ? overhang + press.web : 0
  })
  return {
    margins: { right, top, left, bottom },
    edgeGap: Math.max(0, ...edgeGaps),
    insets: toolings.flatMap(({ lie, tooling }) => insetsOf(part, lie, tooling))
  }
}

/** The gap between two blanks is the larger of their margins, so a web allows for the neighbour's hits too. */
function marginOf({ overhang, webs }: Tooling, side: Side, press: PressSettings): number {
  const own = overhang[side]
  return webs.includes(side) || own > press.overhang ? own + press.web + Math.max(own, press.overhang) : own
}

function insetsOf(part: Part, lie: Lie, { features, slitters, overhang }: Tooling): Needs['insets'] {
  const blank = contourBox(placeVertices(part.outline, { x: 0, y: 0, ...lie }))
  const hits = features.flatMap(hitsOf)
  const spans = [...new Set(hits.map(({ tool }) => tool))].map((tool): [LoadedTool, Box] => {
    const own = hits.filter((hit) => hit.tool === tool)
    return [tool, boxOfPoints(placeVertices(own, { x: 0, y: 0, rotation: lie.rotation }))]
  })
  const slits = slitters.map((tool): [LoadedTool, Box] => [tool, growBox(blank, overhang.top / 2)])
  return [...spans, ...slits].map(([tool, { minX, minY, maxX, maxY }]) => ({
    tool,
    sides: { right: blank.maxX - maxX, top: blank.maxY - maxY, left: minX - blank.minX, bottom: minY - blank.minY }
  }))
}
