/**
 * Orders the cuts of a sheet and picks where each starts, for short rapids: a generalised travelling salesman path
 * with precedences. Nearest neighbour gives the first order, and local search shortens it.
 */
import Flatbush from 'flatbush'
import { distance, type Point } from '../../geometry/point'
import type { Stop, Task } from './task'
import { Tour } from './tour'

const NEIGHBOURS = 8
const MAX_PASSES = 25
/** A round chooses the visits afresh and searches again. A large sheet gets fewer: rounds times tasks is capped. */
const MAX_ROUNDS = 6
const ROUND_WORK = 12_000
/** A task with no more visits than this is a small one. */
const FEW_VISITS = 6

export function sequence(tasks: readonly Task[], start: Point, maxPasses = MAX_PASSES): Stop[] {
  if (tasks.length === 0) return []
  const index = new EntryIndex(tasks)
  const tour = new Tour(tasks, start, nearestNeighbourOrder(tasks, start, index))
  const neighbours = tasks.map((_, task) => index.neighboursOf(task))
  const rounds = Math.max(1, Math.min(MAX_ROUNDS, Math.floor(ROUND_WORK / tasks.length)))
  let passes = 0
  for (let round = 0; round < rounds && passes < maxPasses; round++) {
    tour.chooseVisits()
    const before = passes
    while (passes < maxPasses && tour.improve(neighbours)) passes++
    if (passes === before) break
  }
  tour.chooseVisits()
  return tour.stops()
}

export function rapidLength(tasks: readonly Task[], start: Point, stops: readonly Stop[]): number {
  let [at, length] = [start, 0]
  for (const { task, visit } of stops) {
    length += distance(at, tasks[task].visits[visit].entry)
    at = tasks[task].visits[visit].exit
  }
  return length
}

/** Always on to the nearest entry of any task that may be done. */
export function nearestNeighbourOrder(tasks: readonly Task[], start: Point, index = new EntryIndex(tasks)): Stop[] {
  const waiting = tasks.map((task) => task.after.length)
  const followers = tasks.map((): number[] => [])
  tasks.forEach(({ after }, task) => after.forEach((before) => followers[before].push(task)))
  const stops: Stop[] = []
  for (let at = start; stops.length < tasks.length;) {
    const stop = index.nearest(at, (task) => waiting[task] === 0)
    if (!stop) throw new Error('the cuts of a sheet wait for each other')
    stops.push(stop)
    waiting[stop.task] = -1
    for (const follower of followers[stop.task]) waiting[follower]--
    at = tasks[stop.task].visits[stop.visit].exit
  }
  return stops
}

class EntryIndex {
  private readonly stops: Stop[]
  private readonly tree: Flatbush

  constructor(private readonly tasks: readonly Task[]) {
    this.stops = tasks.flatMap(({ visits }, task) => visits.map((_, visit) => ({ task, visit })))
    this.tree = new Flatbush(this.stops.length)
    for (const { visits } of tasks) for (const { entry } of visits) this.tree.add(entry.x, entry.y)
    this.tree.finish()
  }

  nearest({ x, y }: Point, accepts: (task: number) => boolean): Stop | undefined {
    const [found] = this.tree.neighbors(x, y, 1, Infinity, (item) => accepts(this.stops[item].task))
    return this.stops[found]
  }

  /** The tasks nearest to a few of this one's exits, so that a long outline has neighbours all round. */
  neighboursOf(task: number): number[] {
    const { visits } = this.tasks[task]
    const found = new Set<number>()
    const probes = Math.min(visits.length, visits.length > FEW_VISITS ? 4 : 2)
    for (let probe = 0; probe < probes; probe++) {
      const { x, y } = visits[Math.floor((probe * visits.length) / probes)].exit
      const wanted = found.size + Math.max(3, NEIGHBOURS / probes)
      const near = this.tree.neighbors(x, y, 6 * NEIGHBOURS, Infinity, (item) => this.stops[item].task !== task)
      for (const item of near) if (found.size < wanted) found.add(this.stops[item].task)
    }
    return [...found]
  }
}
