/** Chooses the gaps in a sheet's slits, so that every part and every piece of scrap hangs on the clamps. */
import { type Box, growBox } from '../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../geometry/box-index'
import type { Point } from '../../geometry/point'
import { type Segment, segmentBox } from '../../geometry/segment'
import { type Side, SIDES } from '../../model/part'
import { JOINT_SPACING } from '../../model/tooling/joints'
import { JOINT_SETBACK, sideOf } from '../../model/tooling/outline'
import { evenPlaces } from '../../model/tooling/passes'
import type { SheetMetal } from './sheet-metal'
import { type Axis, boxAlong, type Slit, slitBox, takesGap } from './slits'

/** Between the places that are tried for a joint. */
const STEP = 4
/** A joint needs this much metal beside and beyond it. It runs on through a sliver that is thinner. */
const FOOTING = 1
/** Scrap of less than this, in mm², is punched away and not jointed. */
const LEAST_JOINTED = 300

export interface SlitPart {
  readonly blank: Box
  /** Of its outline, on the sheet. */
  readonly edges: readonly Segment[]
}

export interface WireJoint {
  /** The metal that is left standing, across all the slits that it bridges. */
  readonly box: Box
  /** On the part's edge. */
  readonly at: Point
}

interface Bridge extends WireJoint {
  readonly gap: [number, number]
  readonly slits: readonly Slit[]
  readonly near: number
  readonly far: number
}

export class WireJoints {
  readonly joints: WireJoint[] = []
  private readonly searchSlits: BoxSearch
  private readonly searchHits: BoxSearch

  /** `struck` holds a box round each hit that is not one of the slits'. */
  constructor(
    private readonly slits: readonly Slit[],
    struck: readonly Box[],
    private readonly metal: SheetMetal,
    private readonly width: number
  ) {
    this.searchSlits = indexBoxes(slits.map(slitBox))
    this.searchHits = indexBoxes(struck)
  }

  /** A joint on each side of each part, and more on a long one; then one to whatever would still come loose. */
  place(parts: readonly SlitPart[]): void {
    const sides = parts.flatMap((part) => SIDES.map((side) => ({ part, side, places: placesOn(part, side) })))
    for (const { part, side, places } of sides) {
      const [from, to] = spanOf(part.blank, axisOf(side))
      const count = Math.ceil((to - from) / JOINT_SPACING)
      const reach = (to - from) / count / 2
      for (let joint = 0; joint < count; joint++) {
        const ideal = from + (2 * joint + 1) * reach
        if (this.hasJointNear(part, side, ideal, reach)) continue
        const nearest = places.toSorted((a, b) => Math.abs(a - ideal) - Math.abs(b - ideal))
        this.bridgeFirst(part, side, nearest, () => true)
      }
    }
    const { metal } = this
    for (const { part, side, places } of sides) {
      if (metal.areas.every((area, piece) => area < LEAST_JOINTED || metal.isHeld(piece))) return
      let bridged = true
      while (bridged) bridged = this.bridgeFirst(part, side, places, ({ near, far }) => !metal.areJoined(near, far))
    }
  }

  private hasJointNear({ blank }: SlitPart, side: Side, place: number, reach: number): boolean {
    const axis = axisOf(side)
    const beside = levelOf(blank, side) + outwardsOf(side) * FOOTING
    return this.searchSlits(boxAlong(axis, [place, place], [beside, beside]))
      .map((slit) => this.slits[slit])
      .some((slit) => slit.axis === axis && slit.gaps.some(([from]) => Math.abs(from - place) < reach))
  }

  private bridgeFirst(
    part: SlitPart,
    side: Side,
    places: readonly number[],
    helps: (bridge: Bridge) => boolean
  ): boolean {
    for (const place of places) {
      const bridge = this.bridgeAt(part, side, place)
      if (!bridge || !helps(bridge)) continue
      for (const slit of bridge.slits) slit.gaps.push(bridge.gap)
      this.metal.join(bridge.near, bridge.far)
      this.joints.push({ box: bridge.box, at: bridge.at })
      return true
    }
    return false
  }

  private bridgeAt({ blank }: SlitPart, side: Side, place: number): Bridge | undefined {
    const axis = axisOf(side)
    const level = levelOf(blank, side)
    const outwards = outwardsOf(side)
    const gap: [number, number] = [place - this.width / 2, place + this.width / 2]
    const boxTo = (depth: number): Box =>
      boxAlong(
        axis,
        gap,
        [level, level + outwards * depth].sort((a, b) => a - b)
      )
    const pointAt = (depth: number): Point =>
      axis === 'x' ? { x: place, y: level + outwards * depth } : { x: level + outwards * depth, y: place }
    let slits: Slit[] = []
    let depth = 0
    for (;;) {
      const met = this.searchSlits(growBox(boxTo(depth), FOOTING)).map((slit) => this.slits[slit])
      if (met.some((slit) => slit.axis !== axis || !takesGap(slit, gap))) return undefined
      if (met.length === slits.length) break
      slits = met
      depth = Math.max(...met.map(({ middle, width }) => outwards * (middle - level) + width / 2))
    }
    if (this.searchHits(growBox(boxTo(depth), FOOTING)).length > 0) return undefined
    const near = this.metal.pieceAt(pointAt(-FOOTING / 2))
    const far = this.metal.pieceAt(pointAt(depth + FOOTING / 2))
    if (near === undefined || far === undefined || this.metal.areas[far] < LEAST_JOINTED) return undefined
    return { box: boxTo(depth), at: pointAt(0), gap, slits, near, far }
  }
}

/** Along the part's own edges on that side of its blank. */
function placesOn({ blank, edges }: SlitPart, side: Side): number[] {
  return edges
    .filter((edge) => sideOf(edge, blank) === side)
    .map((edge) => spanOf(segmentBox(edge), axisOf(side)))
    .filter(([from, to]) => to - from > 2 * JOINT_SETBACK)
    .flatMap(([from, to]) => evenPlaces(from + JOINT_SETBACK, to - JOINT_SETBACK, STEP))
}

function axisOf(side: Side): Axis {
  return side === 'top' || side === 'bottom' ? 'x' : 'y'
}

function outwardsOf(side: Side): number {
  return side === 'top' || side === 'right' ? 1 : -1
}

function levelOf({ minX, minY, maxX, maxY }: Box, side: Side): number {
  return { right: maxX, top: maxY, left: minX, bottom: minY }[side]
}

function spanOf({ minX, minY, maxX, maxY }: Box, axis: Axis): [number, number] {
  return axis === 'x' ? [minX, maxX] : [minY, maxY]
}
