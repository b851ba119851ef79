/** Decides where the sheet goes on across an edge, for one thickness. */
import { MODEL_TOLERANCE } from '../limits'
import { endsOf, type Face, faceAcross, type Side, sidesOf } from '../solid/solid'
import { cross, distanceToLine, dot, minus, norm, unit } from '../solid/space'
import { type Gauge, outwardAt, type Patch } from './chart'
import type { Patches } from './opposites'

/** In radians. Faces that meet at less are tangent. */
const TANGENT = 0.01

export interface Joint {
  readonly patch: Patch
  /** For a bend drawn without a radius: its turn in radians, positive on the outside of the corner. Else 0. */
  readonly corner: number
  /** What the flat pattern gains there. It is negative on the outside. */
  readonly allowance: number
}

export class Sheet implements Gauge {
  private readonly opposites = new Map<Patch, Patch[]>()
  private readonly concaveBackSides = new Map<Patch, Side[]>()
  private sharpInsides?: Side[]

  constructor(
    readonly patches: Patches,
    readonly thickness: number,
    readonly kFactor: number
  ) {}

  oppositesOf(patch: Patch): Patch[] {
    const opposites = this.opposites.get(patch) ?? this.patches.opposite(patch, this.thickness)
    this.opposites.set(patch, opposites)
    return opposites
  }

  jointAt(side: Side): Joint | undefined {
    const own = this.patches.of(side.loop.face)
    const patch = this.patches.of(faceAcross(side))
    if (!own || !patch) return undefined
    const corner = this.turnAt(side)
    if (Math.abs(corner) < TANGENT) {
      const isSheet = this.oppositesOf(patch).length > 0 || this.wrapsSharpCorner(patch)
      return isSheet ? { patch, corner: 0, allowance: 0 } : undefined
    }
    if (!this.isBetweenPlanes(side) || !this.hasCornerBehind(own, patch, corner)) return undefined
    const setback = corner > 0 ? 2 * Math.tan(corner / 2) : 0
    return { patch, corner, allowance: (Math.abs(corner) * this.kFactor - setback) * this.thickness }
  }

  /** Positive at a convex edge. NaN beside a face that cannot lie flat. */
  private turnAt(side: Side): number {
    const own = this.patches.of(side.loop.face)
    const other = this.patches.of(faceAcross(side))
    if (!own || !other) return NaN
    const { points } = side.edge
    const middle = points[points.length >> 1]
    const axis = cross(outwardAt(own, middle), outwardAt(other, middle))
    const along = minus(middle, points[(points.length >> 1) - 1])
    const angle = Math.atan2(norm(axis), dot(outwardAt(own, middle), outwardAt(other, middle)))
    return dot(axis, along) > 0 === side.forwards ? angle : -angle
  }

  private isBetweenPlanes({ edge }: Side): boolean {
    return edge.sides.every(({ loop }) => loop.face.surface?.kind === 'plane')
  }

  private isSharpInside(side: Side): boolean {
    return this.isBetweenPlanes(side) && this.turnAt(side) < -TANGENT
  }

  /** The backs of both faces must meet as well, and turn the other way. The edge of a narrow strip does not. */
  private hasCornerBehind(own: Patch, other: Patch, corner: number): boolean {
    const backSides = (): Side[] => this.oppositesOf(own).flatMap(({ face }) => sidesOf(face))
    const backsOther = (face: Face): boolean => {
      const patch = this.patches.of(face)
      return patch !== undefined && this.patches.areOpposite(other, patch, this.thickness)
    }
    if (corner > 0) {
      const concave = this.concaveBackSides.get(own) ?? backSides().filter((side) => this.isSharpInside(side))
      this.concaveBackSides.set(own, concave)
      return concave.some((side) => backsOther(faceAcross(side)))
    }
    return backSides().some((side) => {
      const beyond = this.patches.of(faceAcross(side))
      if (beyond?.surface.kind !== 'round') return this.turnAt(side) > 0 && backsOther(faceAcross(side))
      return this.wrapsSharpCorner(beyond) && sidesOf(beyond.face).map(faceAcross).some(backsOther)
    })
  }

  /** The outside of a bend whose inner radius is 0. */
  private wrapsSharpCorner({ surface, sign }: Patch): boolean {
    if (surface.kind !== 'round' || surface.slope !== 0 || sign < 0) return false
    if (Math.abs(surface.radius - this.thickness) > MODEL_TOLERANCE) return false
    this.sharpInsides ??= this.patches.all
      .flatMap(({ face }) => sidesOf(face))
      .filter((side) => this.isSharpInside(side))
    const { origin, zAxis } = surface.frame
    return this.sharpInsides
      .map(endsOf)
      .some(
        ({ start, end }) =>
          distanceToLine(start, origin, zAxis) <= MODEL_TOLERANCE &&
          norm(cross(unit(minus(end, start)), zAxis)) < TANGENT
      )
  }
}
