/** An order of tasks under local search. Position -1 is the start, and the path ends wherever its last task does. */
import { distance, type Point } from '../../geometry/point'
import type { Stop, Task, Visit } from './task'

/** Smaller gains, in mm, are not worth a move. */
const MIN_GAIN = 0.01

export class Tour {
  private readonly order: Int32Array
  private readonly position: Int32Array
  private readonly chosen: Visit[] = []
  private readonly followers: number[][]
  /** The tasks for which no move was found, and whose rapids have not changed since. */
  private readonly resting: Uint8Array

  constructor(
    private readonly tasks: readonly Task[],
    private readonly start: Point,
    stops: readonly Stop[]
  ) {
    this.order = Int32Array.from(stops, (stop) => stop.task)
    this.position = new Int32Array(tasks.length)
    this.resting = new Uint8Array(tasks.length)
    this.renumber(0, tasks.length - 1)
    for (const { task, visit } of stops) this.chosen[task] = tasks[task].visits[visit]
    this.followers = tasks.map(() => [])
    tasks.forEach(({ after }, task) => after.forEach((before) => this.followers[before].push(task)))
  }

  stops(): Stop[] {
    return Array.from(this.order, (task) => ({ task, visit: this.tasks[task].visits.indexOf(this.chosen[task]) }))
  }

  /** The best visits for the present order, as a shortest path through one visit of each task. */
  chooseVisits(): void {
    this.resting.fill(0)
    let previous: readonly Visit[] = [{ entry: this.start, exit: this.start }]
    let lengths = [0]
    const cameFrom = Array.from(this.order, (task) => {
      const { visits } = this.tasks[task]
      const reached = visits.map(() => Infinity)
      const from = visits.map(({ entry }, visit) => {
        let best = 0
        for (let earlier = 0; earlier < previous.length; earlier++) {
          const length = lengths[earlier] + distance(previous[earlier].exit, entry)
          if (length >= reached[visit]) continue
          reached[visit] = length
          best = earlier
        }
        return best
      })
      ;[previous, lengths] = [visits, reached]
      return from
    })
    let visit = lengths.indexOf(Math.min(...lengths))
    for (let at = this.order.length - 1; at >= 0; visit = cameFrom[at--][visit]) {
      this.chosen[this.order[at]] = this.tasks[this.order[at]].visits[visit]
    }
  }

  /** One pass over all tasks. True when it shortened the tour. */
  improve(neighbours: readonly (readonly number[])[]): boolean {
    let improved = false
    for (let task = 0; task < this.order.length; task++) {
      if (this.resting[task]) continue
      this.resting[task] = 1
      const moved = neighbours[task].some((other) => {
        const [here, there] = [this.position[task], this.position[other]]
        const [low, high] = [Math.min(here, there), Math.max(here, there)]
        if (this.relocate(here, there) || this.relocate(here, there - 1)) return true
        if (this.reverse(low + 1, high) || this.reverse(low, high - 1)) return true
        return this.exchangeAround(here, there, neighbours)
      })
      if (moved) this.resting[task] = 0
      improved ||= moved
    }
    return improved
  }

  private exit(at: number): Point {
    return at < 0 ? this.start : this.chosen[this.order[at]].exit
  }

  private toEntry(from: Point, at: number): number {
    return at >= this.order.length ? 0 : distance(from, this.chosen[this.order[at]].entry)
  }

  private gap(from: number, to: number): number {
    return this.toEntry(this.exit(from), to)
  }

  /** Moves one task to follow position `after`, by whichever of its visits suits there. */
  private relocate(from: number, after: number): boolean {
    if (after === from || after === from - 1) return false
    const task = this.order[from]
    const { visits, after: earlier } = this.tasks[task]
    const saved = this.gap(from - 1, from) + this.gap(from, from + 1) - this.gap(from - 1, from + 1)
    if (saved < MIN_GAIN) return false
    if (earlier.some((other) => this.position[other] > after)) return false
    if (this.followers[task].some((other) => this.position[other] <= after)) return false
    let best: Visit | undefined
    let least = saved + this.gap(after, after + 1) - MIN_GAIN
    for (const visit of visits) {
      const length = distance(this.exit(after), visit.entry) + this.toEntry(visit.exit, after + 1)
      if (length < least) [best, least] = [visit, length]
    }
    if (!best) return false
    this.chosen[task] = best
    if (after > from) this.swapStretches(from - 1, from, after)
    else this.swapStretches(after, from - 1, from)
    return true
  }

  /** 2-opt. Open cuts keep their direction, so the rapids inside the stretch are measured again. */
  private reverse(first: number, last: number): boolean {
    if (first >= last) return false
    let gain =
      this.gap(first - 1, first) + this.gap(last, last + 1) - this.gap(first - 1, last) - this.gap(first, last + 1)
    if (gain < MIN_GAIN || this.waitsWithin(first, last, first, last)) return false
    for (let at = first; at < last; at++) gain += this.gap(at, at + 1) - this.gap(at + 1, at)
    if (gain < MIN_GAIN) return false
    this.wake(first - 1, last)
    this.order.subarray(first, last + 1).reverse()
    this.renumber(first, last)
    return true
  }

  /** The exchanges that make the task at `to` follow the one at `from`, with a neighbour as the third break. */
  private exchangeAround(from: number, to: number, neighbours: readonly (readonly number[])[]): boolean {
    if (to === from + 1 || this.gap(from, to) >= this.gap(from, from + 1) + this.gap(to - 1, to)) return false
    const thirds = [this.order.length - 1, -1, to, to + 1, to + 2, from - 1, from - 2, from - 3]
    for (const other of neighbours[this.order[to - 1]] ?? []) thirds.push(this.position[other] - 1)
    for (const other of neighbours[this.order[from + 1]] ?? []) thirds.push(this.position[other])
    return thirds.some(
      (third) =>
        this.exchange(from, to - 1, third) || this.exchange(third, from, to - 1) || this.exchange(to - 1, third, from)
    )
  }

  /** Swaps the stretches after `a` up to `b` and after `b` up to `c`; neither turns round. */
  private exchange(a: number, b: number, c: number): boolean {
    if (a < -1 || a >= b || b >= c || c >= this.order.length) return false
    const removed = this.gap(a, a + 1) + this.gap(b, b + 1) + this.gap(c, c + 1)
    const added = this.gap(a, b + 1) + this.gap(c, a + 1) + this.gap(b, c + 1)
    if (removed - added < MIN_GAIN || this.waitsWithin(b + 1, c, a + 1, b)) return false
    this.swapStretches(a, b, c)
    return true
  }

  /** Whether a task from `first` to `last` must follow one from `low` to `high`. */
  private waitsWithin(first: number, last: number, low: number, high: number): boolean {
    for (let at = first; at <= last; at++) {
      for (const before of this.tasks[this.order[at]].after) {
        if (this.position[before] >= low && this.position[before] <= high) return true
      }
    }
    return false
  }

  private swapStretches(a: number, b: number, c: number): void {
    this.wake(a, b, c)
    const ahead = this.order.slice(a + 1, b + 1)
    this.order.copyWithin(a + 1, b + 1, c + 1)
    this.order.set(ahead, c + 1 - ahead.length)
    this.renumber(a + 1, c)
  }

  /** The tasks round the rapids that follow these positions. */
  private wake(...breaks: number[]): void {
    for (const at of breaks) {
      for (const task of this.order.subarray(Math.max(0, at - 1), at + 3)) this.resting[task] = 0
    }
  }

  private renumber(first: number, last: number): void {
    for (let at = first; at <= last; at++) this.position[this.order[at]] = at
  }
}
