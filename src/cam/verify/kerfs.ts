import { type Box, boxOfPoints, growBox } from '../../geometry/box'
import { type BoxSearch, indexItems } from '../../geometry/box-index'
import type { Point } from '../../geometry/point'
import { distanceToSegment, type Segment, segmentBox, segmentLength, subSegment } from '../../geometry/segment'
import type { Move } from '../program'

/**
 * One move with the beam on. Time is told by the length that has been cut: the beam is at the start of `path` at the
 * time `from`, and at its end at `from + length`.
 */
export interface Kerf {
  readonly path: Segment
  readonly from: number
  readonly length: number
  /** Counts the pierces before it. */
  readonly pass: number
  /** Index into the moves. */
  readonly step: number
}

/** The time between two passes, so that the end of one and the start of the next are different moments. */
export const PAUSE = 1

/** All cuts of a program in their order, indexed by place. */
export class Kerfs {
  readonly all: Kerf[] = []
  private readonly search: BoxSearch

  constructor(moves: readonly Move[]) {
    let time = 0
    let pass = 0
    moves.forEach((move, step) => {
      if (move.kind !== 'cut') return
      if (moves[step - 1]?.kind !== 'cut') {
        time += PAUSE
        pass++
      }
      const length = segmentLength(move.path)
      if (length > 0) this.all.push({ path: move.path, from: time, length, pass, step })
      time += length
    })
    this.search = indexItems(this.all, ({ path }) => segmentBox(path))
  }

  inBox(box: Box): Kerf[] {
    return this.search(box).map((index) => this.all[index])
  }

  /** What has been cut near the box by that time. */
  cutBy(time: number, box: Box): Segment[] {
    const paths: Segment[] = []
    for (const index of this.search(box)) {
      const { path, from, length } = this.all[index]
      if (from < time) paths.push(from + length <= time ? path : subSegment(path, 0, (time - from) / length))
    }
    return paths
  }

  /** Whether the beam's centre has come within `reach` of the point by that time. */
  hasPassed(point: Point, reach: number, time: number): boolean {
    return this.cutBy(time, growBox(boxOfPoints([point]), reach)).some((path) => distanceToSegment(path, point) < reach)
  }
}
