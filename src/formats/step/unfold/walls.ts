/** Sorts the faces between the two sides of the sheet by how they look from one side. */
import { chainLength } from '../../../geometry/chain'
import { signedArea, verticesOf } from '../../../geometry/contour'
import { MODEL_TOLERANCE } from '../limits'
import { type Face, faceAcross, type FaceLoop, pointsOf, type Side, sidesOf } from '../solid/solid'
import { cross, dot, norm } from '../solid/space'
import { type Chart, depthUnder } from './chart'
import type { FlatEdges } from './flat-edges'
import type { Obstacle, Skin } from './skin'

/** `up` is a countersink, a chamfer or the floor of a pocket, `square` a cut edge, and `down` is hidden under the sheet. */
type Facing = 'up' | 'square' | 'down'

export interface Wall {
  readonly facing: Facing
  readonly chart: Chart
  /** The side of the skin that it was reached from. */
  readonly origin: Side
}

export interface Walls {
  /** Those that lie within the thickness of one face of the skin. */
  readonly within: ReadonlyMap<Face, Wall>
  /** Cut edges that run on round a bend. */
  readonly spanning: ReadonlySet<Face>
  readonly obstacles: readonly Obstacle[]
}

export interface WallSetting {
  readonly skin: Skin
  readonly back: Skin
  readonly openings: ReadonlySet<FaceLoop>
  readonly thickness: number
  readonly edges: FlatEdges
}

export function wallsOf({ skin, back, openings, thickness, edges }: WallSetting): Walls {
  const within = new Map<Face, Wall>()
  const outside = new Map<Face, Side>()
  const tried = new Map<Face, Chart>()
  const visit = (face: Face, chart: Chart, origin: Side): void => {
    if (skin.charts.has(face) || back.charts.has(face) || within.has(face) || tried.get(face) === chart) return
    tried.set(face, chart)
    if (liesWithin(face, chart, thickness)) within.set(face, { facing: facingOf(face, chart, edges), chart, origin })
    else if (!outside.has(face)) outside.set(face, origin)
  }
  for (const [face, chart] of skin.charts) {
    for (const side of sidesOf(face)) if (!openings.has(side.loop)) visit(faceAcross(side), chart, side)
  }
  for (const [face, { facing, chart, origin }] of within) {
    if (facing === 'down') continue
    const loops = facing === 'square' ? withoutSideHoles(face, chart, edges) : face.loops
    for (const side of loops.flatMap((loop) => loop.sides)) visit(faceAcross(side), chart, origin)
  }

  const spanning = new Set<Face>()
  const obstacles: Obstacle[] = []
  for (const [face, side] of outside) {
    if (within.has(face)) continue
    if (sidesOf(face).some((each) => back.charts.has(faceAcross(each)))) spanning.add(face)
    else obstacles.push({ side, reason: reasonAgainst(face) })
  }
  return { within, spanning, obstacles }
}

export function liesWithin(face: Face, { patch }: Chart, thickness: number): boolean {
  return pointsOf(face).every(
    (point) => Math.abs(depthUnder(patch, point) - thickness / 2) <= thickness / 2 + 2 * MODEL_TOLERANCE
  )
}

/** The faces that are seen beside the skin: those that face up, and the steps that lead only down to them. */
export function visibleWalls({ within }: Walls, skin: Skin, wanted: (wall: Wall) => boolean): Map<Face, Chart> {
  const visible = new Map<Face, Chart>()
  for (const [face, wall] of within) if (wall.facing === 'up' && wanted(wall)) visible.set(face, wall.chart)
  const seen = new Set<Face>()
  for (const first of [...visible.keys()].flatMap(sidesOf).map(faceAcross)) {
    const wall = within.get(first)
    if (wall?.facing !== 'square' || seen.has(first)) continue
    const step = new Map([[first, wall.chart]])
    let enclosed = true
    for (const face of step.keys()) {
      seen.add(face)
      for (const other of sidesOf(face).map(faceAcross)) {
        const beside = within.get(other)
        if (beside?.facing === 'square') step.set(other, beside.chart)
        else if (!visible.has(other) && !skin.charts.has(other)) enclosed = false
      }
    }
    if (enclosed) for (const [face, chart] of step) visible.set(face, chart)
  }
  return visible
}

function reasonAgainst({ surface }: Face): string {
  return surface
    ? 'its thickness is not the same throughout'
    : 'it has a face that is curved in two directions or freely, and cannot be rolled out'
}

export function facingOf(face: Face, chart: Chart, edges: FlatEdges): Facing {
  const { surface } = face
  const sheet = chart.patch.surface
  if (surface && sheet.kind === 'plane') {
    const rise = dot(surface.frame.zAxis, sheet.frame.zAxis)
    if (surface.kind === 'plane' && Math.abs(rise) < 1e-5) return 'square'
    const upright = norm(cross(surface.frame.zAxis, sheet.frame.zAxis)) < 1e-5
    if (surface.kind === 'round' && surface.slope === 0 && upright) return 'square'
  }
  const shadows = face.loops.map((loop) => shadowOf(loop, chart, edges))
  const area = shadows.reduce((sum, shadow) => sum + shadow.area, 0)
  if (Math.abs(area) <= shadows.reduce((sum, shadow) => sum + shadow.noise, 0)) return 'square'
  return area > 0 ? 'up' : 'down'
}

/** The area that a loop encloses in the flat, and how much of that may come from fitting its curves. */
function shadowOf(loop: FaceLoop, chart: Chart, edges: FlatEdges): { area: number; noise: number } {
  const chain = loop.sides.flatMap((side) => edges.segments(side, chart))
  return { area: signedArea(verticesOf(chain)), noise: (edges.tolerance / 2) * chainLength(chain) }
}

/** A hole that is drilled into an edge cannot be seen from above. Its rim is a short loop that encloses nothing. */
function withoutSideHoles(face: Face, chart: Chart, edges: FlatEdges): FaceLoop[] {
  if (face.loops.length === 1) return face.loops
  const shadows = face.loops.map((loop) => shadowOf(loop, chart, edges))
  const longest = shadows.reduce((most, { noise }) => Math.max(most, noise), 0)
  return face.loops.filter(
    (_, index) => shadows[index].noise === longest || Math.abs(shadows[index].area) > shadows[index].noise
  )
}
