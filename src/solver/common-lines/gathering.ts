/**
 * Moves the parts of a valid layout together so that straight sides share a cut. Each part in turn jumps to the best
 * place nearby at which a side lies one kerf from a neighbour's, so the layout is valid after every move.
 *
 * In the first rounds only the neighbours towards the origin count, and the parts settle there as if shaken into a
 * corner; each leaves room for the next. The last round takes any move that shares more.
 */
import { type Box, boxContains, boxCorners, boxesMeet, boxHeight, boxWidth, growBox } from '../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../geometry/box-index'
import { keepClear, type Region, regionOf } from '../../geometry/clearance'
import type { Point } from '../../geometry/point'
import { placePoint, toDegrees } from '../../geometry/pose'
import { placeShape } from '../../geometry/shape'
import { blockersOf } from '../../model/blockers'
import type { Catalogue } from '../../model/catalogue'
import { areApart, shortestCommonLine } from '../../model/common-line-spacing'
import { partGapOf } from '../../model/job'
import type { Layout, Placement } from '../../model/plan'
import { layoutFaults } from '../../model/verify/layout'
import { type Aim, shiftsFor, worthOf } from './shifts'
import { cross, dot, type Facing, facingOf, type Side, sidesOf } from './sides'

const SETTLING_ROUNDS = 3
/** The best few shifts of a part are checked against its neighbours; the check is what takes the time. */
const MAX_TRIES = 10
/** A part that may turn freely is straightened against a neighbour by up to this sine, about 4°. */
const MAX_TURN_SINE = 0.07
/** Far below what `verify` allows, in mm. */
const TOLERANCE = 1e-6

interface Body {
  readonly placement: Placement
  /** Without its holes: the parts in those move with it. */
  readonly region: Region
  readonly sides: readonly Side[]
}

/** Pinned parts stay, and the layout grows no longer. `mayMove` is asked before each part, and ends it early. */
export function gathered(catalogue: Catalogue, layout: Layout, mayMove: () => boolean): Layout {
  const gathering = new Gathering(catalogue, layout)
  for (let round = 0; round < SETTLING_ROUNDS; round++) if (!gathering.round(true, mayMove)) break
  gathering.round(false, mayMove)
  return { ...layout, placements: gathering.placements }
}

class Gathering {
  readonly placements: Placement[]
  /** By placement; none for a part in a hole. */
  private readonly bodies: (Body | undefined)[]
  private readonly guests: number[][]
  private readonly bounds: Box
  /** How far a part may jump along each axis. */
  private readonly reach: number
  private search: BoxSearch = () => []

  constructor(
    private readonly catalogue: Catalogue,
    private readonly layout: Layout
  ) {
    const { job } = catalogue
    const { height } = catalogue.stock(layout.stock)
    this.placements = [...layout.placements]
    this.guests = blockersOf(catalogue, layout.placements)
    const inHoles = new Set(this.guests.flat())
    this.bodies = layout.placements.map((placement, index) => (inHoles.has(index) ? undefined : this.bodyOf(placement)))
    this.bounds = growBox({ minX: 0, minY: 0, maxX: catalogue.usedLength(layout), maxY: height }, -job.edgeGap)
    const sizes = this.bodies.flatMap((body) =>
      body ? Math.min(boxWidth(body.region.box), boxHeight(body.region.box)) : []
    )
    const median = sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? 0
    // What the parts of one row give up adds up along it.
    this.reach = median + partGapOf(job) * (2 + Math.sqrt(sizes.length))
  }

  /** Says whether any part has moved. */
  round(isSettling: boolean, mayMove: () => boolean): boolean {
    const boxes = this.placements.map((placement) => this.catalogue.box(placement))
    this.search = indexBoxes(boxes.map((box) => growBox(box, this.reach)))
    const height = (index: number): number => boxes[index].minX + boxes[index].minY
    let hasMoved = false
    for (const index of [...boxes.keys()].sort((a, b) => height(a) - height(b))) {
      const isFree = [index, ...this.guests[index]].every((member) => !this.placements[member].pinned)
      if (isFree && mayMove()) hasMoved = this.move(index, isSettling) || hasMoved
    }
    return hasMoved
  }

  private move(index: number, isSettling: boolean): boolean {
    const body = this.bodies[index]
    if (!body || body.sides.length === 0) return false
    const { job } = this.catalogue
    const around = growBox(body.region.box, this.reach + partGapOf(job))
    const neighbours = this.search(around)
      .flatMap((other) => (other === index ? [] : (this.bodies[other] ?? [])))
      .filter(({ region }) => boxesMeet(region.box, around))
    const aimOf = (turned: Body): Aim => ({
      facings: facingsOf(turned, neighbours),
      box: turned.region.box,
      bounds: this.bounds,
      reach: this.reach,
      kerf: job.machine.kerf,
      spacing: partGapOf(job),
      isSettling
    })
    const present = worthOf(aimOf(body), { x: 0, y: 0 })
    const options = [body, ...this.straightened(index, body, neighbours)]
      .flatMap((turned) => shiftsFor(aimOf(turned), present).map((option) => ({ ...option, turned })))
      .sort((a, b) => b.worth - a.worth)
    for (const { shift, turned } of options.slice(0, MAX_TRIES)) {
      const moved = this.bodyOf(shifted(turned.placement, shift))
      const guests = this.guests[index].map((guest) => shifted(this.placements[guest], shift))
      if (!this.fits(moved, neighbours) || ![moved.placement, ...guests].every((each) => this.mayLie(each))) continue
      this.bodies[index] = moved
      this.placements[index] = moved.placement
      this.guests[index].forEach((guest, number) => (this.placements[guest] = guests[number]))
      return true
    }
    return false
  }

  /** Turned about its middle, until a side is parallel to the sheet or to the longest neighbour that it nearly faces. */
  private straightened(index: number, body: Body, neighbours: readonly Body[]): Body[] {
    const { placement, region, sides } = body
    if (this.catalogue.rules(placement.part).rotations !== 'free' || this.guests[index].length > 0) return []
    const close = growBox(region.box, 2 * partGapOf(this.catalogue.job))
    const others = neighbours.filter((other) => boxesMeet(other.region.box, close)).flatMap((other) => other.sides)
    const turns = sides
      .flatMap((side) =>
        others
          .filter(({ along }) => dot(side.along, along) < 0)
          .map(({ along, length }) => ({ sine: -cross(side.along, along), length: Math.min(side.length, length) }))
      )
      .sort((a, b) => b.length - a.length)
      .map(({ sine }) => sine)
    const isSlight = (sine: number): boolean => Math.abs(sine) > 1e-9 && Math.abs(sine) < MAX_TURN_SINE
    const { x, y } = sides[0].along
    const toSheet = Math.abs(x) > Math.abs(y) ? -y * Math.sign(x) : x * Math.sign(y)
    const middle = { x: (region.box.minX + region.box.maxX) / 2, y: (region.box.minY + region.box.maxY) / 2 }
    return [...[toSheet].filter(isSlight), ...turns.filter(isSlight).slice(0, 2)].map((sine) => {
      const rotation = toDegrees(Math.asin(sine))
      const origin = placePoint({ x: placement.x - middle.x, y: placement.y - middle.y }, { ...middle, rotation })
      return this.bodyOf({ ...placement, x: origin.x, y: origin.y, rotation: placement.rotation + rotation })
    })
  }

  private fits({ region }: Body, neighbours: readonly Body[]): boolean {
    const { job } = this.catalogue
    const isClearOf = (clamp: Box): boolean =>
      keepClear(region, regionOf({ outline: boxCorners(clamp), holes: [] }), job.machine.kerf, TOLERANCE)
    return (
      boxContains(growBox(this.bounds, TOLERANCE), region.box) &&
      neighbours.every((other) => areApart(job, region, other.region, TOLERANCE)) &&
      job.machine.clamps.every(isClearOf)
    )
  }

  /** On an uneven sheet, and among zones. */
  private mayLie(placement: Placement): boolean {
    const stock = this.catalogue.stock(this.layout.stock)
    const { forbiddenZones, mandatoryZone } = this.catalogue.rules(placement.part)
    const isPlain = stock.kind === 'coil' || (!stock.outline && stock.holes.length + stock.zones.length === 0)
    if (isPlain && forbiddenZones.length === 0 && !mandatoryZone) return true
    return (
      layoutFaults(this.catalogue, { ...this.layout, placements: [{ ...placement, optional: false }] }).length === 0
    )
  }

  private bodyOf(placement: Placement): Body {
    const region = regionOf(placeShape({ outline: this.catalogue.part(placement.part).outline, holes: [] }, placement))
    return { placement, region, sides: sidesOf(region.edges, shortestCommonLine(this.catalogue.job.machine.kerf)) }
  }
}

function shifted(placement: Placement, { x, y }: Point): Placement {
  return { ...placement, x: placement.x + x, y: placement.y + y }
}

function facingsOf({ sides }: Body, neighbours: readonly Body[]): Facing[] {
  const facings: Facing[] = []
  for (const other of neighbours.flatMap((neighbour) => neighbour.sides)) {
    for (const side of sides) {
      const facing = facingOf(side, other)
      if (facing) facings.push(facing)
    }
  }
  return facings
}
