/** One side of the sheet: the faces that are reached from a first one across bends, each with its place in the flat. */
import { distance } from '../../../geometry/point'
import { MODEL_TOLERANCE } from '../limits'
import { endsOf, type Face, type FaceLoop, type Side, sidesOf } from '../solid/solid'
import { cross, norm } from '../solid/space'
import { angleAbout, Chart, depthUnder, type Patch, patchOf } from './chart'
import type { Joint, Sheet } from './sheet'

/** In millimetres: how far apart two ways round to the same face may leave it. */
export const CLOSURE = 0.05

/** Why the body does not unfold, and the side of the skin where that shows. */
export interface Obstacle {
  readonly side: Side
  readonly reason: string
}

export interface Skin {
  readonly charts: ReadonlyMap<Face, Chart>
  /** The side of an earlier face across which each was reached. */
  readonly entries: ReadonlyMap<Face, Side>
  /** Bends drawn without a radius, each from one of its sides. */
  readonly corners: readonly (Joint & { readonly side: Side })[]
  readonly obstacles: readonly Obstacle[]
}

/** Does not cross the loops in `openings`. */
export function skinFrom(seed: Patch, sheet: Sheet, openings: ReadonlySet<FaceLoop>): Skin {
  const charts = new Map([[seed.face, new Chart(seed, sheet)]])
  const entries = new Map<Face, Side>()
  const corners: (Joint & { side: Side })[] = []
  const obstacles: Obstacle[] = []
  const done = new Set<Face>()
  for (const [face, chart] of charts) {
    done.add(face)
    for (const side of sidesOf(face)) {
      const joint = openings.has(side.loop) ? undefined : sheet.jointAt(side)
      if (!joint || done.has(joint.patch.face)) continue
      const { start, end } = endsOf(side)
      const reached = chart.continued(sharingSurface(joint.patch, chart.patch, side), start, end, joint.allowance)
      const earlier = charts.get(joint.patch.face)
      if (joint.corner !== 0) corners.push({ ...joint, side })
      if (!earlier) {
        charts.set(joint.patch.face, reached)
        entries.set(joint.patch.face, side)
      } else if (![start, end].every((point) => distance(earlier.flat(point), reached.flat(point)) <= CLOSURE)) {
        obstacles.push({ side, reason: 'it is closed like a tube or a box, and has no seam to unfold from' })
      }
    }
  }
  return { charts, entries, corners, obstacles }
}

/** The innermost opening in a flat face through which `side` was reached. */
export function openingAround(side: Side, { entries }: Skin): FaceLoop | undefined {
  for (let at: Side | undefined = side; at; at = entries.get(at.loop.face)) {
    const { face } = at.loop
    if (face.surface?.kind === 'plane' && face.loops[0] !== at.loop) return at.loop
  }
  return undefined
}

/** A bend that is split into several faces keeps one surface, and so counts as one. */
function sharingSurface(patch: Patch, neighbour: Patch, side: Side): Patch {
  const { surface } = neighbour
  if (surface.kind !== 'round' || patch.surface.kind !== 'round' || patch.sign !== neighbour.sign) return patch
  const onIt = patch.face.loops[0].points.every(
    (point) => Math.abs(depthUnder(neighbour, point)) <= MODEL_TOLERANCE / 4
  )
  if (!onIt || norm(cross(surface.frame.zAxis, patch.surface.frame.zAxis)) > 1e-3) return patch
  const point = side.edge.points[0]
  return (
    patchOf(patch.face, surface, { point, angle: angleAbout(surface, point, (neighbour.from + neighbour.to) / 2) }) ??
    patch
  )
}
