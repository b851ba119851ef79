/** Puts a sheet's operations in order: by what must come first, then by stage, then for short rapids. */
import { distance, type Point } from '../geometry/point'
import { sequence } from './path/sequence'
import type { Visit } from './path/task'
import type { Operation, Sheet } from './operation'

export interface Scheduled {
  readonly operation: Operation
  readonly visit: Visit
}

export function schedule(sheet: Sheet, operations: readonly Operation[], start: Point): Scheduled[] {
  const after = predecessors(operations)
  const stages = stagesOf(sheet, operations, after)
  const byStage = new Map<number, number[]>([...new Set(stages)].sort((a, b) => a - b).map((stage) => [stage, []]))
  stages.forEach((stage, index) => byStage.get(stage)?.push(index))
  const order: Scheduled[] = []
  for (const members of byStage.values()) {
    const taskOf = new Map(members.map((index, task) => [index, task]))
    const tasks = members.map((index) => ({
      visits: operations[index].visits,
      after: after[index].flatMap((before) => taskOf.get(before) ?? [])
    }))
    for (const { task, visit } of sequence(tasks, order.at(-1)?.visit.exit ?? start)) {
      order.push({ operation: operations[members[task]], visit: tasks[task].visits[visit] })
    }
  }
  return order
}

/** A part is finished after its holes, and whatever hangs on a piece is cut before that piece. */
function predecessors(operations: readonly Operation[]): number[][] {
  const indexOf = new Map(operations.map((operation, index) => [operation, index]))
  const finishing = new Map(
    operations.flatMap(({ frees }, index) => frees.map((placement): [number, number] => [placement, index]))
  )
  const after = operations.map((operation, index) => {
    const earlier = new Set([
      ...operation.afterParts.map((placement) => finishing.get(placement) ?? index),
      ...operation.after.map((other) => indexOf.get(other) ?? index)
    ])
    earlier.delete(index)
    return [...earlier]
  })
  operations.forEach(({ holeOf = -1 }, index) => after[finishing.get(holeOf) ?? -1]?.push(index))
  return after
}

/** An operation that frees no staged part goes with those that need it, or else with its nearest staged neighbour. */
function stagesOf(sheet: Sheet, operations: readonly Operation[], after: readonly (readonly number[])[]): number[] {
  const own = operations.map(({ frees }) =>
    frees.map((placement) => sheet.stages[placement]).find((stage) => stage !== undefined)
  )
  const staged = [...own.keys()].filter((index) => own[index] !== undefined)
  if (staged.length === 0) return operations.map(() => 0)
  const order = inOrderOfNeed(after)
  const floors: number[] = []
  for (const index of order)
    floors[index] = after[index].reduce((most, before) => Math.max(most, floors[before]), own[index] ?? 0)
  const nearestStage = (index: number): number => {
    const apart = (other: number): number =>
      distance(operations[index].visits[0].entry, operations[other].visits[0].entry)
    return own[staged.reduce((a, b) => (apart(b) < apart(a) ? b : a))] ?? 0
  }
  const stages = operations.map(() => Infinity)
  for (const index of order.reverse()) {
    if (stages[index] === Infinity && own[index] === undefined)
      stages[index] = Math.max(floors[index], nearestStage(index))
    stages[index] = Math.min(stages[index], own[index] ?? Infinity)
    for (const before of after[index]) stages[before] = Math.min(stages[before], stages[index])
  }
  return stages
}

/** Each after all that it waits for. */
function inOrderOfNeed(after: readonly (readonly number[])[]): number[] {
  const needed = after.map(() => 0)
  for (const before of after.flat()) needed[before]++
  const order = [...after.keys()].filter((index) => needed[index] === 0)
  for (const index of order) for (const before of after[index]) if (--needed[before] === 0) order.push(before)
  return order.reverse()
}
