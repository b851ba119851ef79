/**
 * Decides exactly whether some blanks fit one sheet (the meta-CSP of Moffitt and Pollack 2006). Two blanks do not
 * overlap if one is left of, right of, below or above the other. The search branches on that choice and not on
 * coordinates: each choice is a difference constraint, and `Distances` tells whether the constraints can all hold.
 * Blanks are added one at a time at their lowest and leftmost positions, and only pairs that overlap there branch.
 *
 * Two sides without margins must touch (a common cut) or keep the safety margin. At first any gap is allowed between
 * them. If a full layout has a gap in between, `mendGaps` branches on closing or widening it.
 */
import { type Box, commonBox } from '../../../geometry/box'
import { type Blank, isUnrestricted, type Turn } from '../blanks'
import { placedAt, type PlacedItem } from '../packing'
import type { SheetType } from '../sheet-types'
import { EPSILON } from '../spaces'
import { Distances, ORIGIN, X, Y } from './distances'
import { exactPositions } from './positions'
import type { WorkMeter } from './work-meter'

export type Verdict = PlacedItem[] | 'never' | 'unknown'

/** More blanks than this are not tried. */
const MOST_BLANKS = 24

const DEPTH = 400

/** Directions: a before b along x, b before a along x, and the same along y. */
const DIRECTIONS = 4

const NO_CLASH = -1
const DEAD_END = -2

export class ExactFit {
  private readonly systems: Distances[] = []
  private distances = new Distances(1, 1)
  private type!: SheetType
  private blanks: readonly Blank[] = []
  /** By point of `Distances`: point 0 is the sheet's origin, and point i the lower left corner of blank i - 1. */
  private readonly turns: Turn[] = []
  /** The pairs that must be apart. In a pair with a keep-out, `a` is the origin. */
  private readonly firsts: number[] = []
  private readonly seconds: number[] = []
  /** By pair and direction, how far the later point must be beyond the earlier. */
  private readonly lengths: number[] = []
  private nodesLeft = 0
  /** Whether the mirror image of a valid layout is valid too. */
  private mirrorsAlike = false
  private layout: PlacedItem[] = []

  constructor(private readonly meter?: WorkMeter) {}

  /** The blanks are best given largest first, and copies of one blank next to each other. */
  test(type: SheetType, blanks: readonly Blank[], nodes: number): Verdict {
    if (blanks.length > MOST_BLANKS) return 'unknown'
    this.distances = this.systems[blanks.length] ??= new Distances(blanks.length + 1, DEPTH)
    this.type = type
    this.blanks = blanks
    this.nodesLeft = nodes
    this.mirrorsAlike =
      type.keepOuts.length === 0 &&
      blanks.every(
        (blank) =>
          isUnrestricted(blank, type) &&
          blank.turns.every((turn) => turn.left === turn.right && turn.top === turn.bottom)
      )
    if (this.search(0, 0, 0)) return this.layout
    return this.nodesLeft < 0 ? 'unknown' : 'never'
  }

  /**
   * Says whether a layout exists. `system` holds the blanks up to point `last`, which make `pairs` pairs; it is
   * changed.
   */
  private search(system: number, last: number, pairs: number): boolean {
    for (;;) {
      this.nodesLeft--
      if (this.nodesLeft < 0) return false
      this.meter?.spend()
      const pair = this.propagate(system, last, pairs)
      if (pair === DEAD_END) return false
      if (pair === NO_CLASH)
        return last < this.blanks.length ? this.enterNext(system, last + 1, pairs) : this.mendGaps(system, pairs)
      const direction = this.roomiestDirection(system, pair)
      const length = this.lengths[DIRECTIONS * pair + direction]
      const axis = direction >> 1
      const a = direction & 1 ? this.seconds[pair] : this.firsts[pair]
      const b = direction & 1 ? this.firsts[pair] : this.seconds[pair]
      const trial = this.push(system)
      if (trial < 0) return false
      if (this.distances.require(trial, axis, a, b, length, last) && this.search(trial, last, pairs)) return true
      // That direction failed, so add its negation and try the others.
      if (!this.distances.require(system, axis, b, a, 2 * EPSILON - length, last)) return false
    }
  }

  private push(system: number): number {
    const copy = this.distances.push(system)
    if (copy < 0) this.nodesLeft = -1
    return copy
  }

  /** Requires each direction that is a pair's only one left. Returns the overlapping pair with the least room. */
  private propagate(system: number, last: number, pairs: number): number {
    const { least, points, axisStride } = this.distances
    const { firsts, seconds, lengths } = this
    const onY = system + axisStride
    let choice = NO_CLASH
    let choiceRoom = Infinity
    for (
      let pair = pairs - 1, unchanged = 0;
      unchanged < pairs;
      pair = pair === 0 ? pairs - 1 : pair - 1, unchanged++
    ) {
      const a = firsts[pair]
      const b = seconds[pair]
      const at = DIRECTIONS * pair
      const ab = a * points + b
      const ba = b * points + a
      if (least[system + ab] >= lengths[at] - EPSILON || least[system + ba] >= lengths[at + 1] - EPSILON) continue
      if (least[onY + ab] >= lengths[at + 2] - EPSILON || least[onY + ba] >= lengths[at + 3] - EPSILON) continue
      const right = EPSILON - lengths[at] - least[system + ba]
      const left = EPSILON - lengths[at + 1] - least[system + ab]
      const above = EPSILON - lengths[at + 2] - least[onY + ba]
      const below = EPSILON - lengths[at + 3] - least[onY + ab]
      const open = +(right >= 0) + +(left >= 0) + +(above >= 0) + +(below >= 0)
      if (open === 0) return DEAD_END
      if (open === 1) {
        const direction = right >= 0 ? 0 : left >= 0 ? 1 : above >= 0 ? 2 : 3
        const length = lengths[at + direction]
        this.distances.require(system, direction >> 1, direction & 1 ? b : a, direction & 1 ? a : b, length, last)
        choice = NO_CLASH
        choiceRoom = Infinity
        unchanged = 0
        continue
      }
      const dx = least[system + b] - least[system + a]
      const dy = least[onY + b] - least[onY + a]
      if (dx >= lengths[at] - EPSILON || -dx >= lengths[at + 1] - EPSILON) continue
      if (dy >= lengths[at + 2] - EPSILON || -dy >= lengths[at + 3] - EPSILON) continue
      const room =
        (Math.max(0, right) + Math.max(0, left)) / (lengths[at] + lengths[at + 1]) +
        (Math.max(0, above) + Math.max(0, below)) / (lengths[at + 2] + lengths[at + 3])
      if (choice === NO_CLASH || room < choiceRoom) {
        choice = pair
        choiceRoom = room
      }
    }
    return choice
  }

  private roomiestDirection(system: number, pair: number): number {
    const a = this.firsts[pair]
    const b = this.seconds[pair]
    let best = 0
    let most = -Infinity
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const back = this.distances.get(system, direction >> 1, direction & 1 ? a : b, direction & 1 ? b : a)
      const room = -this.lengths[DIRECTIONS * pair + direction] - back
      if (room > most) {
        best = direction
        most = room
      }
    }
    return best
  }

  private enterNext(system: number, point: number, pairs: number): boolean {
    const { room } = this.type
    const { turns, window } = this.blanks[point - 1]
    const { minX, minY, maxX, maxY } = commonBox(room, window)
    for (const turn of turns) {
      const trial = this.push(system)
      if (trial < 0) return false
      this.turns[point] = turn
      const entered =
        this.distances.enter(trial, X, point, minX, maxX - turn.width) &&
        this.distances.enter(trial, Y, point, minY, maxY - turn.height) &&
        this.breakSymmetry(trial, point)
      if (entered && this.search(trial, point, this.listPairs(point, pairs))) return true
    }
    return false
  }

  /**
   * Cuts off equivalent layouts. Where mirroring is allowed, the second blank's centre is required to lie right of and
   * above the first's. Other copies of one blank are required to be in order along x.
   */
  private breakSymmetry(system: number, point: number): boolean {
    if (point < 2) return true
    const before = this.turns[point - 1]
    const turn = this.turns[point]
    const follows = (axis: number, excess: number): boolean =>
      this.distances.require(system, axis, point - 1, point, excess / 2, point)
    if (this.mirrorsAlike && point === 2)
      return follows(X, before.width - turn.width) && follows(Y, before.height - turn.height)
    return before.blank !== turn.blank || (this.mirrorsAlike && point === 3) || follows(X, before.width - turn.width)
  }

  private listPairs(point: number, listed: number): number {
    const { safety, keepOuts, index } = this.type
    const turn = this.turns[point]
    const gap = (margin: number, facing: number): number =>
      margin + facing === 0 ? 0 : Math.max(margin, facing, safety)
    let pair = listed
    for (let a = 1; a < point; a++) {
      const other = this.turns[a]
      const right = other.width + gap(other.right, turn.left)
      const left = turn.width + gap(turn.right, other.left)
      const above = other.height + gap(other.top, turn.bottom)
      const below = turn.height + gap(turn.top, other.bottom)
      this.setPair(pair++, a, point, right, left, above, below)
    }
    const avoid = (box: Box): void =>
      this.setPair(pair++, ORIGIN, point, box.maxX, turn.width - box.minX, box.maxY, turn.height - box.minY)
    keepOuts.forEach(avoid)
    turn.blank.keepOuts[index].forEach(avoid)
    return pair
  }

  private setPair(pair: number, a: number, b: number, right: number, left: number, above: number, below: number): void {
    this.firsts[pair] = a
    this.seconds[pair] = b
    this.lengths[DIRECTIONS * pair] = right
    this.lengths[DIRECTIONS * pair + 1] = left
    this.lengths[DIRECTIONS * pair + 2] = above
    this.lengths[DIRECTIONS * pair + 3] = below
  }

  /** Accepts the layout, or tries every sound way to part one pair that has a strip too narrow between them. */
  private mendGaps(system: number, pairs: number): boolean {
    const { distances } = this
    const last = this.blanks.length
    for (let pair = 0; pair < pairs; pair++) {
      if (this.firsts[pair] === ORIGIN) continue
      const ways = this.waysApart(pair)
      const holds = ({ axis, a, b, length, exactly }: Way): boolean => {
        const excess = distances.get(system, axis, ORIGIN, b) - distances.get(system, axis, ORIGIN, a) - length
        return excess >= -4 * EPSILON && (!exactly || excess <= 4 * EPSILON)
      }
      if (ways.some(holds)) continue
      return ways.some(({ axis, a, b, length, exactly }) => {
        const trial = this.push(system)
        if (trial < 0 || !distances.require(trial, axis, a, b, length, last)) return false
        return (!exactly || distances.require(trial, axis, b, a, -length, last)) && this.search(trial, last, pairs)
      })
    }
    const corner = (axis: number, index: number): number => distances.get(system, axis, ORIGIN, index + 1)
    const rough = this.blanks.map((_, index) =>
      placedAt(this.turns[index + 1], corner(X, index), corner(Y, index), false)
    )
    // The negated directions have moved some blanks further than they need go, so the positions are worked out anew.
    this.layout = exactPositions(this.type, rough, 4 * EPSILON, false) ?? rough
    return true
  }

  private waysApart(pair: number): Way[] {
    const ways: Way[] = []
    for (let direction = 0; direction < DIRECTIONS; direction++) {
      const [a, b] = direction & 1 ? [this.seconds[pair], this.firsts[pair]] : [this.firsts[pair], this.seconds[pair]]
      const axis = direction >> 1
      const length = this.lengths[DIRECTIONS * pair + direction]
      const mayShareCut = length === (axis === X ? this.turns[a].width : this.turns[a].height)
      ways.push({ axis, a, b, length: length + (mayShareCut ? this.type.safety : 0), exactly: false })
      if (mayShareCut) ways.push({ axis, a, b, length, exactly: true })
    }
    return ways
  }
}

interface Way {
  readonly axis: number
  readonly a: number
  readonly b: number
  readonly length: number
  readonly exactly: boolean
}
