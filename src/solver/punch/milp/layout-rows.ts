/**
 * The half of model 1 that says where each copy lies, with a margin on each side (Turbian 2024, appendix A).
 *
 * It follows Turbian's prose where its equations do not. As printed, 5.20 to 5.23 keep a blank near two opposite
 * edges at once; here a mandatory zone is one rectangle that holds the blank. And 5.43 and 5.44 switch a margin off
 * when the blanks have the turns that it belongs to; here each margin is a sum over its blank's turns.
 */
import type { Box } from '../../../geometry/box'
import { type Mip, ones, type Term } from '../../mip'
import { AXES } from '../axes'
import type { Turn } from '../blanks'
import type { PunchProblem } from '../problem'
import type { AssignmentRows } from './assignment-rows'

export class LayoutRows {
  /** By copy and then axis. */
  readonly corners: number[][]
  /** Turbian's r, by copy and then turn. */
  readonly turns: number[][]
  /** By axis: no coordinate is outside these. */
  private readonly extents: { low: number; high: number }[]
  private readonly widestGap: number

  constructor(
    private readonly mip: Mip,
    private readonly problem: PunchProblem,
    private readonly sheets: AssignmentRows
  ) {
    const rooms = problem.types.map((type) => type.room)
    this.extents = AXES.map(({ min, max }) => ({
      low: Math.min(...rooms.map((room) => room[min])),
      high: Math.max(...rooms.map((room) => room[max]))
    }))
    this.widestGap = Math.max(...problem.types.map((type) => type.widestGap))
    this.corners = sheets.copies.map(() =>
      this.extents.map(({ low, high }) => mip.variable({ lower: low, upper: high }))
    )
    this.turns = sheets.copies.map(({ blank }) => blank.turns.map(() => mip.binary()))
    sheets.copies.forEach((_, copy) => {
      this.keepOnSheet(copy)
      for (let other = 0; other < copy; other++) this.keepApart(other, copy)
    })
  }

  /** More than any row on this axis can fall short by. */
  slack(axis: number): number {
    return this.extents[axis].high - this.extents[axis].low + this.widestGap
  }

  /** From the far side of `first` to the near side of `second`. */
  gap(axis: number, first: number, second: number): Term[] {
    return [
      [this.corners[second][axis], 1],
      [this.corners[first][axis], -1],
      ...this.byTurn(first, (turn) => -turn[AXES[axis].size])
    ]
  }

  private byTurn(copy: number, value: (turn: Turn) => number): Term[] {
    return this.sheets.copies[copy].blank.turns
      .map((turn, at): Term => [this.turns[copy][at], value(turn)])
      .filter(([, factor]) => factor !== 0)
  }

  /** Equations 5.16 to 5.23 and 5.38. A copy that is left out has no turn, and so no size. */
  private keepOnSheet(copy: number): void {
    const { mip, problem, sheets } = this
    const { window, keepOuts } = sheets.copies[copy].blank
    mip.equal([...ones(this.turns[copy]), ...ones(sheets.onSheet[copy], -1)], 0)
    AXES.forEach(({ size, min, max }, axis) => {
      const { low, high } = this.extents[axis]
      const byType = (limit: (room: Box) => number): Term[] =>
        problem.types.map((type) => [sheets.onType[copy][type.index], limit(type.room)])
      const corner: Term = [this.corners[copy][axis], 1]
      mip.atLeast([corner, ...byType((room) => low - Math.max(room[min], window[min]))], low)
      mip.atMost(
        [
          corner,
          ...this.byTurn(copy, (turn) => turn[size]),
          ...byType((room) => high - Math.min(room[max], window[max]))
        ],
        high
      )
    })
    for (const type of problem.types) {
      for (const box of [...type.keepOuts, ...keepOuts[type.index]])
        this.keepOut(copy, box, sheets.onType[copy][type.index])
    }
  }

  private keepOut(copy: number, box: Box, applies: number): void {
    const { mip } = this
    const sides = AXES.flatMap(({ size, min, max }, axis) => {
      const { low, high } = this.extents[axis]
      const before = mip.binary()
      const beyond = mip.binary()
      const corner = this.corners[copy][axis]
      mip.atMost([[corner, 1], ...this.byTurn(copy, (turn) => turn[size]), [before, high - box[min]]], high)
      mip.atLeast(
        [
          [corner, 1],
          [beyond, low - box[max]]
        ],
        low
      )
      return [before, beyond]
    })
    mip.atLeast([...ones(sides), [applies, -1]], 0)
  }

  /** Equations 5.2 and 5.9. */
  private keepApart(a: number, b: number): void {
    const { mip, sheets } = this
    const together = mip.variable({ upper: 1 })
    sheets.onSheet[a].forEach((onSheet, place) =>
      mip.atMost([...ones([onSheet, sheets.onSheet[b][place]]), [together, -1]], 1)
    )
    const ways = [0, 1].flatMap((axis) => [...this.waysBefore(axis, a, b), ...this.waysBefore(axis, b, a)])
    mip.equal([...ones(ways), [together, -1]], 0)
  }

  /**
   * Equations 5.3 to 5.8 and 5.39 to 5.44, with the margin variables m put in. Returns a binary for lying apart by the
   * margins and, where some turns allow it, one for a common cut.
   */
  private waysBefore(axis: number, first: number, second: number): number[] {
    const { mip, problem, sheets } = this
    const { near, far } = AXES[axis]
    const gap = this.gap(axis, first, second)
    const slack = this.slack(axis)
    const apart = mip.binary()
    const margins = [this.byTurn(first, (turn) => -turn[far]), this.byTurn(second, (turn) => -turn[near])]
    const safety = problem.types.map((type): Term => [sheets.onType[first][type.index], -type.safety])
    for (const least of [...margins.filter((terms) => terms.length > 0), safety])
      mip.atLeast([...gap, ...least, [apart, -slack]], -slack)
    const bare = [this.byTurn(first, (turn) => +(turn[far] === 0)), this.byTurn(second, (turn) => +(turn[near] === 0))]
    if (bare.some((terms) => terms.length === 0) || problem.types.every((type) => type.safety === 0)) return [apart]
    const flush = mip.binary()
    for (const terms of bare) mip.atLeast([...terms, [flush, -1]], 0)
    mip.atLeast([...gap, [flush, -slack]], -slack)
    mip.atMost([...gap, [flush, slack]], slack)
    return [apart, flush]
  }
}
