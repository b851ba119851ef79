/**
 * The half of model 1 (Turbian 2024, section 5.3) that says which copy lies on which sheet, and model 2's objective.
 */
import { type Mip, ones, type Term } from '../../mip'
import { NO_LEVEL } from '../blanks'
import type { Copy } from '../packing'
import { fitsAlone, type PunchProblem } from '../problem'
import { capacityOf } from '../sheet-types'

export class AssignmentRows {
  /** Turbian's f, by copy and then place in the cutting order. */
  readonly onSheet: number[][]
  /** Its g, by place and then sheet type. */
  readonly ofType: number[][]
  /** By copy and then sheet type. They stand in for the products of f and g in 5.7 and 5.16 to 5.23. */
  readonly onType: number[][]
  /** Equation 5.1 less the compulsory area, in units of `areaUnit`. */
  readonly cost: Term[]
  readonly areaUnit: number

  constructor(
    private readonly mip: Mip,
    private readonly problem: PunchProblem,
    readonly copies: readonly Copy[],
    places: number
  ) {
    const { types } = problem
    const binaries = (count: number): number[] => Array.from({ length: count }, () => mip.binary())
    this.areaUnit = Math.max(...types.map((type) => type.area)) / 1000
    this.onSheet = copies.map(() => binaries(places))
    this.ofType = Array.from({ length: places }, () => binaries(types.length))
    this.onType = copies.map(({ blank }) =>
      types.map((type) => mip.variable({ upper: fitsAlone(blank, type) ? 1 : 0 }))
    )
    this.cost = [
      ...this.ofType.flatMap((kinds) => types.map((type): Term => [kinds[type.index], type.charge / this.areaUnit])),
      ...copies.flatMap(({ blank, optional }, copy) =>
        optional ? ones(this.onSheet[copy], -blank.area / this.areaUnit) : []
      )
    ]
    copies.forEach((_, copy) => this.placeCopy(copy))
    for (let place = 0; place < places; place++) this.useSheet(place)
    for (const type of types) mip.atMost(ones(this.ofType.map((kinds) => kinds[type.index])), type.quantity)
  }

  /** The copy's place in the cutting order, as a sum. */
  placeOf(copy: number, sign = 1): Term[] {
    return this.onSheet[copy].map((variable, place) => [variable, sign * place])
  }

  /** Equations 5.33 and 5.34, with one q for each pair. */
  violations(): Term[] {
    const levelled = this.copies.flatMap(({ blank, optional }, copy) =>
      optional || blank.level === NO_LEVEL ? [] : { copy, level: blank.level }
    )
    return levelled.flatMap((early) =>
      levelled
        .filter((late) => late.level > early.level)
        .map((late): Term => {
          const broken = this.mip.binary()
          for (let end = 1; end < this.ofType.length; end++) {
            this.mip.atLeast(
              [
                [broken, 1],
                ...ones(this.onSheet[late.copy].slice(0, end), -1),
                ...ones(this.onSheet[early.copy].slice(0, end))
              ],
              0
            )
          }
          return [broken, 1]
        })
    )
  }

  /** Equations 5.12 and 5.13. */
  private placeCopy(copy: number): void {
    const { mip, onSheet, onType, ofType } = this
    mip.between(this.copies[copy].optional ? 0 : 1, ones(onSheet[copy]), 1)
    mip.equal([...ones(onType[copy]), ...ones(onSheet[copy], -1)], 0)
    ofType.forEach((kinds, place) => {
      mip.atMost([[onSheet[copy][place], 1], ...ones(kinds, -1)], 0)
      kinds.forEach((kind, type) => mip.atMost([...ones([onSheet[copy][place], kind]), [onType[copy][type], -1]], 1))
    })
  }

  /** Equation 5.10; and no gaps in the order, no sheet of optional copies alone, no more area than the sheet has. */
  private useSheet(place: number): void {
    const { mip, copies, onSheet, ofType, areaUnit } = this
    const kinds = ofType[place]
    if (place === 0) mip.atMost(ones(kinds), 1)
    else mip.atMost([...ones(kinds), ...ones(ofType[place - 1], -1)], 0)
    mip.atLeast(
      [...ones(copies.flatMap(({ optional }, copy) => (optional ? [] : onSheet[copy][place]))), ...ones(kinds, -1)],
      0
    )
    const capacities = this.problem.types.map((type): Term => [kinds[type.index], -capacityOf(type) / areaUnit])
    mip.atMost(
      [...copies.map(({ blank }, copy): Term => [onSheet[copy][place], blank.area / areaUnit]), ...capacities],
      0
    )
  }
}
