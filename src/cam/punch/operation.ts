/** The hits of a sheet's parts, in sheet coordinates, as work that is still to be ordered. */
import { distance } from '../../geometry/point'
import { normalDegrees, placeVertices } from '../../geometry/pose'
import type { Catalogue } from '../../model/catalogue'
import type { Layout, Placement } from '../../model/plan'
import { type Hit, type Run, type Tooling, toolingOf } from '../../model/tooling'
import { Punch } from '../../model/tooling/punch'
import { anglesOf } from '../../model/tooling/toolbox'
import type { SheetHit } from './program'

/** Each is finished on the whole sheet before the next begins. */
export const STAGES = ['openings', 'outlines', 'slits', 'forms'] as const

/** One run of one tool. */
export interface Operation extends Run, Pick<SheetHit, 'placement' | 'role'> {
  readonly stage: (typeof STAGES)[number]
  /** Within one call of its tool, lower turns go first. */
  readonly turn: number
  /** What must be done before it, in its own stage. */
  readonly after: Operation[]
}

export function toolingsOf(catalogue: Catalogue, layout: Layout): Tooling[] {
  return layout.placements.map(({ part, rotation, mirrored }) =>
    toolingOf(catalogue.part(part), catalogue.job.machine, { rotation, mirrored })
  )
}

/** `turn` is that of the part's outline. */
export function operationsOf(tooling: Tooling, pose: Placement, placement: number, turn: number): Operation[] {
  return tooling.features.flatMap(({ kind, runs }) => {
    const role = kind === 'slit' ? 'hole' : kind
    const stage = role === 'outline' ? 'outlines' : role === 'form' ? 'forms' : 'openings'
    const operations: Operation[] = []
    let before: Operation[] = []
    for (const { hits, reversible } of runs) {
      const placed = placeHits(hits, pose)
      const common = { reversible, placement, role, stage, turn: stage === 'outlines' ? turn : 0 } as const
      const after = before
      before = (reversible ? rowsOf(placed) : [placed]).map((row) => ({ ...common, hits: row, after: [...after] }))
      operations.push(...before)
    }
    return operations
  })
}

/** Split where one hit does not lap the next, so that the press may take another part's row in between. */
function rowsOf(hits: readonly Hit[]): Hit[][] {
  const rows: Hit[][] = []
  hits.forEach((hit, at) => {
    if (at > 0 && distance(hit, hits[at - 1]) <= punchOf(hit.tool).length) rows[rows.length - 1].push(hit)
    else rows.push([hit])
  })
  return rows
}

/** A tooling is already mirrored. Of the angles that look alike, each hit takes one that its station can. */
function placeHits(hits: readonly Hit[], { x, y, rotation }: Placement): Hit[] {
  const [{ tool }] = hits
  const centres = placeVertices(hits, { x, y, rotation })
  const punch = tool.shape === 'special' || tool.forming ? undefined : punchOf(tool)
  return hits.map(({ angle }, at) => ({
    tool,
    x: centres[at].x,
    y: centres[at].y,
    angle: punch?.angleAlong(angle + rotation) ?? normalDegrees(angle + rotation)
  }))
}

const punches = new WeakMap<Hit['tool'], Punch>()

/** The tool as the sheet sees it. */
export function punchOf(tool: Hit['tool']): Punch {
  const punch = punches.get(tool) ?? new Punch(tool, anglesOf(tool))
  punches.set(tool, punch)
  return punch
}
