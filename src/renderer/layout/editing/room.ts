import { type Box, growBox } from '../../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../../geometry/box-index'
import { type Region, regionOf } from '../../../geometry/clearance'
import { placeShape } from '../../../geometry/shape'
import type { Catalogue } from '../../../model/catalogue'
import { areApart } from '../../../model/common-line-spacing'
import { catalogueFor } from '../../../model/cutting-rows'
import { type Job, partGapOf } from '../../../model/job'
import { type Side, SIDES } from '../../../model/part'
import { turnMargins } from '../../../model/part-rules'
import type { Layout, Placement } from '../../../model/plan'
import { safetyMarginOf, type Stock } from '../../../model/stock'
import type { LayoutFault } from '../../../model/verify/fault'
import { layoutFaults, SHAPE_TOLERANCE_SHARE } from '../../../model/verify/layout'
import { blankFaults } from '../../../model/verify/neighbours'
import { perObject } from '../canvas/layers'

/** A sheet with some copies lifted off it, which says quickly where those may be put down. */
export class Room {
  readonly stock: Stock
  readonly punching: boolean
  /** What `verify` grants true shapes, so that a part may slide along a neighbour that it has accepted. */
  readonly slack: number
  /** Of all the layout's placements, lifted or not. */
  readonly boxes: readonly Box[]
  private readonly job: Job
  private readonly search: BoxSearch
  private readonly isLifted: Set<number>
  private readonly widestGap: number
  private readonly regionOf = perObject((placement: Placement): Region => {
    const { outline, holes, fillHoles } = this.catalogue.part(placement.part)
    return regionOf(placeShape({ outline, holes: fillHoles ? holes : [] }, placement))
  })

  constructor(
    readonly catalogue: Catalogue,
    readonly layout: Layout,
    private readonly lifted: readonly number[] = []
  ) {
    const { job } = catalogueFor(catalogue, layout)
    this.job = job
    this.stock = catalogue.stock(layout.stock)
    this.punching = job.machine.process === 'punch'
    this.slack = SHAPE_TOLERANCE_SHARE * this.stock.height
    this.boxes = layout.placements.map((placement) => catalogue.box(placement))
    this.search = indexBoxes(this.boxes)
    this.isLifted = new Set(lifted)
    const blankGap = (id: string): number =>
      Math.max(safetyMarginOf(this.stock, catalogue.part(id).thickness), ...Object.values(catalogue.rules(id).margins))
    this.widestGap = this.punching ? job.parts.reduce((gap, { id }) => Math.max(gap, blankGap(id)), 0) : partGapOf(job)
  }

  /** The copies left on the sheet that could be too close to something in `box`. */
  neighbours(box: Box): number[] {
    return this.search(growBox(box, this.widestGap)).filter((index) => !this.isLifted.has(index))
  }

  /** The gaps at which `mover` touches a neighbour on its own `side`: the least allowed, then any common cut. */
  contactGaps(mover: Placement, side: Side, neighbour: number): number[] {
    if (!this.punching) return this.job.commonLines ? [this.widestGap, this.job.machine.kerf] : [this.widestGap]
    const marginOf = (placement: Placement, at: Side): number =>
      turnMargins(this.catalogue.rules(placement.part).margins, placement)[at]
    const facing = SIDES[(SIDES.indexOf(side) + 2) % 4]
    const margin = Math.max(marginOf(mover, side), marginOf(this.layout.placements[neighbour], facing))
    const least = Math.max(margin, safetyMarginOf(this.stock, this.catalogue.part(mover.part).thickness))
    return margin === 0 && least > 0 ? [least, 0] : [least]
  }

  /** Whether each of these keeps off the edge, the zones and the copies left on the sheet. */
  holds(movers: readonly Placement[]): boolean {
    return movers.every(
      (mover) =>
        !layoutFaults(this.catalogue, this.layoutOf([mover])).some(({ rule }) => rule === 'edge' || rule === 'zone') &&
        this.neighbours(this.catalogue.box(mover)).every((index) => this.keepApart(mover, index))
    )
  }

  /** What `verify` would hold against the lifted copies, if they were put down as `movers`. */
  faultsWith(movers: readonly Placement[]): LayoutFault[] {
    const near = [...new Set(movers.flatMap((mover) => this.neighbours(this.catalogue.box(mover))))]
    const indices = [...this.lifted, ...near]
    const excerpt = this.layoutOf([...movers, ...near.map((index) => this.layout.placements[index])])
    return layoutFaults(this.catalogue, excerpt)
      .filter(({ placements }) => placements?.some((at) => at < movers.length))
      .map((fault) => ({ ...fault, placements: fault.placements?.map((at) => indices[at]) }))
  }

  private keepApart(mover: Placement, index: number): boolean {
    const other = this.layout.placements[index]
    if (!this.punching) return areApart(this.job, this.regionOf(mover), this.regionOf(other), this.slack)
    const boxes = [this.catalogue.box(mover), this.boxes[index]]
    return blankFaults(this.catalogue, this.layoutOf([mover, other]), boxes).length === 0
  }

  private layoutOf(placements: Placement[]): Layout {
    return { ...this.layout, placements }
  }
}
