import type { Shape } from '../../geometry/shape'
import type { Catalogue } from '../../model/catalogue'
import { partLabel } from '../../model/job'
import type { Machine } from '../../model/machine'
import type { Layout } from '../../model/plan'
import { stockShape } from '../../model/stock'
import { formatLength } from '../../model/units'
import type { Move } from '../program'
import { Kerfs } from './kerfs'
import { PlacedParts } from './placed-parts'

/** A layout and the moves that are made on it: what each rule looks at. */
export class WorkedSheet {
  readonly machine: Machine
  readonly stock: Shape
  readonly parts: PlacedParts
  readonly kerfs: Kerfs

  constructor(
    private readonly catalogue: Catalogue,
    private readonly layout: Layout,
    readonly moves: readonly Move[]
  ) {
    this.machine = catalogue.job.machine
    this.stock = stockShape(catalogue.stock(layout.stock), catalogue.usedLength(layout))
    this.parts = new PlacedParts(catalogue, layout)
    this.kerfs = new Kerfs(moves)
  }

  label(placement: number): string {
    return partLabel(this.catalogue.part(this.layout.placements[placement].part))
  }

  length(millimetres: number): string {
    return formatLength(millimetres, this.catalogue.job.units)
  }
}
