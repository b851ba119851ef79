/**
 * Kits and hard precedences. Turbian's 5.15 orders only the sheets; here every copy also has a moment at which it
 * comes off, which must agree with the sheets' order, with the shear's reach, and with the limit on open kits.
 */
import { type Mip, ones, type Term } from '../../mip'
import { Chains } from '../chains'
import type { PunchProblem } from '../problem'
import type { AssignmentRows } from './assignment-rows'
import type { LayoutRows } from './layout-rows'

export class CutOrderRows {
  /** By copy. Two that must differ do so by at least 1. */
  readonly moments: number[]

  constructor(
    private readonly mip: Mip,
    { batch, blanks }: PunchProblem,
    private readonly sheets: AssignmentRows,
    layout: LayoutRows
  ) {
    const { copies } = sheets
    // With a lane for each kit, the chains say only what the job does. Sets are alike, so their order may be fixed.
    const rules = new Chains(
      { ...batch, maxOpenKits: batch.maxOpenKits && Infinity },
      blanks,
      batch.kits.map((kit) => ({ kit, from: 0, to: 0 }))
    )
    this.moments = copies.map(() => mip.variable({ upper: copies.length - 1 }))
    copies.forEach((a, first) =>
      copies.forEach((b, second) => {
        if (rules.precedes(a, b)) mip.atLeast(this.lead(first, second), 1)
        if (first < second) this.orderPair(first, second, layout)
      })
    )
    if (batch.maxOpenKits === undefined || batch.maxOpenKits >= batch.kits.length) return
    const members = batch.kits.map((kit) =>
      copies.flatMap(({ blank, optional }, copy) => (!optional && kit.parts.includes(blank.part.id) ? copy : []))
    )
    this.limitOpenKits(
      members.filter((kit) => kit.length > 0),
      batch.maxOpenKits
    )
  }

  /** How long after `first` the copy `second` comes off, in moments, counting each sheet as a whole round of them. */
  private lead(first: number, second: number): Term[] {
    const round = this.moments.length
    return [
      [this.moments[second], 1],
      [this.moments[first], -1],
      ...this.sheets.placeOf(second, round),
      ...this.sheets.placeOf(first, -round)
    ]
  }

  /** On one sheet, a copy can come off before another only if that lies wholly to its right or wholly above it. */
  private orderPair(a: number, b: number, layout: LayoutRows): void {
    const { mip, moments } = this
    const options = [
      [a, b],
      [b, a]
    ].flatMap(([first, second]) => {
      const beyond = [0, 1].map((axis) => {
        const holds = mip.binary()
        mip.atLeast([...layout.gap(axis, first, second), [holds, -layout.slack(axis)]], -layout.slack(axis))
        return holds
      })
      mip.atLeast([[moments[second], 1], [moments[first], -1], ...ones(beyond, -moments.length)], 1 - moments.length)
      return beyond
    })
    this.sheets.onSheet[a].forEach((onSheet, place) =>
      mip.atLeast([...ones(options), [onSheet, -1], [this.sheets.onSheet[b][place], -1]], -1)
    )
  }

  /**
   * Kits fit the limit exactly when they can be put into that many lanes, in each of which one ends before the next.
   */
  private limitOpenKits(kits: readonly number[][], limit: number): void {
    const { mip } = this
    const span = this.moments.length * (this.sheets.ofType.length + 1)
    const lanes = kits.map(() => Array.from({ length: limit }, () => mip.binary()))
    const ends = (early: readonly number[], late: readonly number[]): number => {
      const holds = mip.binary()
      for (const first of early)
        for (const second of late) mip.atLeast([...this.lead(first, second), [holds, -span]], 1 - span)
      return holds
    }
    kits.forEach((members, kit) => {
      mip.equal(ones(lanes[kit]), 1)
      for (let other = 0; other < kit; other++) {
        const either = ones([ends(members, kits[other]), ends(kits[other], members)])
        lanes[kit].forEach((lane, at) => mip.atLeast([...either, [lane, -1], [lanes[other][at], -1]], -1))
      }
    })
  }
}
