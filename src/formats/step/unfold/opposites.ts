/** Pairs the faces that have the sheet between them. */
import { MODEL_TOLERANCE } from '../limits'
import { type Face, pointsOf } from '../solid/solid'
import { dot, type Vector } from '../solid/space'
import { depthUnder, outwardAt, type Patch, patchOf } from './chart'

/** In millimetres. Faces that are nearer than this touch. */
const THINNEST = 0.04

/** Faces under a smaller share of a face are pockets in it, not its back. */
const LEAST_COVER = 0.3

const AXES = ['x', 'y', 'z'] as const

interface Extent {
  readonly low: number[]
  readonly high: number[]
}

export class Patches {
  /** Largest first. */
  readonly all: Patch[]
  private readonly byFace: Map<Face, Patch>
  private readonly extents = new Map<Patch, Extent>()

  constructor(faces: readonly Face[]) {
    this.all = faces.flatMap((face) => patchOf(face) ?? []).sort((a, b) => b.area - a.area)
    this.byFace = new Map(this.all.map((patch) => [patch.face, patch]))
  }

  of(face: Face): Patch | undefined {
    return this.byFace.get(face)
  }

  /** What the sheet's thickness may be, if `patch` is one of its faces. Thinnest first. */
  thicknessesAt(patch: Patch): number[] {
    const layers: { depth: number; area: number }[] = []
    for (const other of this.all) {
      const depth = this.depthBetween(patch, other)
      if (depth === undefined) continue
      const layer = layers.find((each) => Math.abs(each.depth - depth) <= MODEL_TOLERANCE)
      if (layer) layer.area += other.area
      else layers.push({ depth, area: other.area })
    }
    const covering = layers.filter(({ area }) => area >= LEAST_COVER * patch.area)
    return covering.map(({ depth }) => depth).sort((a, b) => a - b)
  }

  /** Largest first. */
  opposite(patch: Patch, thickness: number): Patch[] {
    return this.all.filter((other) => this.areOpposite(patch, other, thickness))
  }

  areOpposite(patch: Patch, other: Patch, thickness: number): boolean {
    return Math.abs((this.depthBetween(patch, other) ?? Infinity) - thickness) <= MODEL_TOLERANCE
  }

  /** Undefined unless `other` runs along behind `patch` and faces the other way. */
  private depthBetween(patch: Patch, other: Patch): number | undefined {
    if (patch.surface.kind !== other.surface.kind) return undefined
    const { points } = other.face.loops[0]
    // A vertex may lie a little off its own face.
    const depth = depthUnder(patch, points[0]) + depthUnder(other, points[0])
    if (!(depth >= THINNEST)) return undefined
    const follows = (point: Vector): boolean =>
      dot(outwardAt(patch, point), outwardAt(other, point)) < -0.999 &&
      Math.abs(depthUnder(patch, point) - depth) <= MODEL_TOLERANCE
    if (!points.every(follows)) return undefined
    const a = this.extentOf(patch)
    const b = this.extentOf(other)
    const apart = Math.hypot(
      ...AXES.map((_, axis) => Math.max(0, a.low[axis] - b.high[axis], b.low[axis] - a.high[axis]))
    )
    return apart <= depth + MODEL_TOLERANCE ? depth : undefined
  }

  private extentOf(patch: Patch): Extent {
    const known = this.extents.get(patch)
    if (known) return known
    const points = pointsOf(patch.face)
    const extent = {
      low: AXES.map((axis) => points.reduce((least, point) => Math.min(least, point[axis]), Infinity)),
      high: AXES.map((axis) => points.reduce((most, point) => Math.max(most, point[axis]), -Infinity))
    }
    this.extents.set(patch, extent)
    return extent
  }
}
