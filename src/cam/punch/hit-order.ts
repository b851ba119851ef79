/** The order of a sheet's operations: stage by stage, with few calls of each station and short travel within a call. */
import type { Point } from '../../geometry/point'
import type { LoadedTool } from '../../model/tooling'
import { byTurn } from '../../model/tooling/punch'
import { sequence } from '../path/sequence'
import { type Operation, STAGES } from './operation'

/** Of local search. Further ones save about a hundredth of the travel, and take as long again. */
const PASSES = 2

/** Each operation's hits stand in the direction in which they are made. */
export function inHitOrder(operations: readonly Operation[], start: Point): Operation[] {
  const order: Operation[] = []
  const done = new Set<Operation>()
  const stages = STAGES.map((stage) => byTool(operations.filter((operation) => operation.stage === stage))).filter(
    (stage) => stage.size > 0
  )
  const isReady = (operation: Operation): boolean => operation.after.every((before) => done.has(before))
  stages.forEach((waiting, stage) => {
    while (waiting.size > 0) {
      const tool = nextTool(waiting, done, order.at(-1)?.hits[0].tool, stages.at(stage + 1))
      const own = waiting.get(tool) ?? []
      const ready = own.filter(isReady)
      for (const turn of groupedBy(ready, (operation) => operation.turn).sort((a, b) => a[0].turn - b[0].turn || 0)) {
        for (const operation of toured(turn, order.at(-1)?.hits.at(-1) ?? start)) order.push(operation)
      }
      for (const operation of ready) done.add(operation)
      if (ready.length === own.length) waiting.delete(tool)
      else
        waiting.set(
          tool,
          own.filter((operation) => !done.has(operation))
        )
    }
  })
  return order
}

type Waiting = Map<LoadedTool, Operation[]>

/**
 * A tool that can finish its stage in one call goes first, the one in use before all. A tool that the next stage needs
 * goes last, so that one call serves both. Otherwise plain holes go before openings, and short slits before long ones.
 */
function nextTool(waiting: Waiting, done: ReadonlySet<Operation>, inUse?: LoadedTool, next?: Waiting): LoadedTool {
  const candidates = [...waiting].flatMap(([tool, operations]) => {
    const waitsFor = operations.map(({ after }) => after.filter((before) => !done.has(before)))
    if (waitsFor.every(({ length }) => length > 0)) return []
    const finishes = waitsFor.flat().every(({ hits }) => hits[0].tool === tool)
    const isPlain = operations.every(({ hits }) => hits.length === 1)
    const lastTurn = operations.reduce((last, { turn }) => Math.max(last, turn), -Infinity)
    const ranks = [tool !== inUse, !finishes, next?.has(tool) ?? false, !isPlain, lastTurn > -Infinity].map(Number)
    return { tool, ranks, order: operations[0].stage === 'slits' ? -1 : 1 }
  })
  const [first] = candidates.sort(
    (a, b) => a.ranks.map((rank, at) => rank - b.ranks[at]).find(Boolean) ?? a.order * byTurn(a.tool, b.tool)
  )
  return first.tool
}

function toured(operations: readonly Operation[], start: Point): Operation[] {
  const tasks = operations.map(({ hits, reversible }) => {
    const forwards = { entry: hits[0], exit: hits[hits.length - 1] }
    const backwards = reversible && hits.length > 1 ? [{ entry: forwards.exit, exit: forwards.entry }] : []
    return { visits: [forwards, ...backwards], after: [] }
  })
  return sequence(tasks, start, PASSES).map(({ task, visit }) =>
    visit === 0 ? operations[task] : { ...operations[task], hits: operations[task].hits.toReversed() }
  )
}

function byTool(operations: readonly Operation[]): Waiting {
  return new Map(groupedBy(operations, ({ hits }) => hits[0].tool).map((group) => [group[0].hits[0].tool, group]))
}

function groupedBy(operations: readonly Operation[], keyOf: (operation: Operation) => unknown): Operation[][] {
  const groups = new Map<unknown, Operation[]>()
  for (const operation of operations) {
    const group = groups.get(keyOf(operation)) ?? []
    group.push(operation)
    groups.set(keyOf(operation), group)
  }
  return [...groups.values()]
}
