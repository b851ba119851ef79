/** Cutting a group of touching parts edge by edge, each edge once. */
import { type Chain, chainEnd, chainLength, subChain } from '../geometry/chain'
import type { Budget } from '../solver/budget'
import { head, loopOf, pathOf, type PlaneGraph, tail } from './path/plane-graph'
import { safeSteps } from './path/safe-trails'
import { exactSafeSteps } from './path/safe-trails-exact'
import { JUNCTION_FORMS, longestLeadIn, longestLeadOut, SQUARE_FORMS } from './leads'
import { jointsOf } from './micro-joints'
import { leadStrokes, type Operation, type Pass, type Sheet, type Stroke } from './operation'

export interface Routing {
  /** What a pierce costs, as a length of rapid travel. */
  readonly pierceLength: number
  /** For exact routes, over the whole sheet. */
  readonly budget: Budget
  readonly edgeCount: number
}

/** One edge as it is cut: in two runs when a micro-joint interrupts it. */
interface EdgeCut {
  readonly step: number
  readonly runs: readonly (readonly Stroke[])[]
  readonly frees: readonly number[]
  readonly loops: readonly Chain[]
}

/** One operation for each trail, each following the one before. */
export async function trailOperations(sheet: Sheet, graph: PlaneGraph, routing: Routing): Promise<Operation[]> {
  const { pierceLength, budget, edgeCount } = routing
  const stages = graph.faces.map(([step]) => sheet.stages[loopOf(graph, step) ?? -1])
  const quick = safeSteps(graph, { pierceLength, stages }, graph.edges.length / edgeCount)
  const isStaged = new Set(stages.filter((stage) => stage !== undefined)).size > 1
  const steps = isStaged ? quick : (await exactSafeSteps(graph, pierceLength, quick, budget)).steps
  const operations: Operation[] = []
  for (const trail of splitIntoTrails(sheet, graph, edgeCuts(sheet, graph, steps))) {
    const path = trail.flatMap((cut) => cut.runs.flat()).map((stroke) => stroke.path)
    operations.push({
      visits: [{ entry: path[0].start, exit: chainEnd(path) }],
      passes: () => passesOf(sheet, trail),
      frees: trail.flatMap((cut) => cut.frees),
      loops: trail.flatMap((cut) => cut.loops),
      follows: operations.at(-1)
    })
  }
  return operations
}

function edgeCuts(sheet: Sheet, graph: PlaneGraph, steps: readonly number[]): EdgeCut[] {
  const borders = new Map<number, number[]>()
  for (let step = 0; step < 2 * graph.edges.length; step++) {
    const placement = loopOf(graph, step)
    if (placement !== undefined) borders.set(placement, [...(borders.get(placement) ?? []), step])
  }
  const { gaps, held } = placeJoints(sheet, graph, borders)
  const partEdgesLeft = new Map([...borders].map(([placement, border]) => [placement, border.length]))
  const faceEdgesLeft = new Map(graph.faces.map((face, index) => [index, face.length]))
  const finishes = (left: Map<number, number>, key: number): boolean =>
    left.set(key, (left.get(key) ?? 0) - 1).get(key) === 0
  return steps.map((step) => {
    const owners = [step, step ^ 1].flatMap((side) => loopOf(graph, side) ?? [])
    const frees = owners.filter((placement) => finishes(partEdgesLeft, placement))
    const closed = [step, step ^ 1].filter(
      (side) => finishes(faceEdgesLeft, graph.faceOf[side]) && graph.faceOf[side] !== graph.outside
    )
    const loops = closed.map((side) => graph.faces[graph.faceOf[side]].flatMap((around) => pathOf(graph, around)))
    const loosens = loops.filter((_, index) => !held.has(loopOf(graph, closed[index]) ?? -1))
    const path = pathOf(graph, step)
    const [length, gap] = [chainLength(path), gaps.get(step >> 1)]
    const chains = gap ? [subChain(path, 0, (length - gap) / 2), subChain(path, (length + gap) / 2, length)] : [path]
    const role = owners.length > 1 ? 'common' : 'outline'
    const runs = chains.map((chain) => chain.map((segment): Stroke => ({ path: segment, role, placement: owners[0] })))
    const last = runs[runs.length - 1]
    last[last.length - 1] = { ...last[last.length - 1], frees, loosens }
    return { step, runs, frees, loops }
  })
}

/** Joints go in the middle of a part's longest edges, and on a common line only when it has too few others. */
function placeJoints(
  sheet: Sheet,
  graph: PlaneGraph,
  borders: ReadonlyMap<number, readonly number[]>
): { gaps: Map<number, number>; held: Set<number> } {
  const gaps = new Map<number, number>()
  const held = new Set<number>()
  const lengthOf = (step: number): number => chainLength(graph.edges[step >> 1].path)
  const isCommon = (step: number): number => Number(loopOf(graph, step ^ 1) !== undefined)
  for (const [placement, border] of borders) {
    const { count, gap } = jointsOf(
      sheet,
      placement,
      border.reduce((sum, step) => sum + lengthOf(step), 0)
    )
    const roomy = count > 0 ? border.filter((step) => lengthOf(step) > 2 * gap) : []
    for (const step of roomy.sort((a, b) => isCommon(a) - isCommon(b) || lengthOf(b) - lengthOf(a)).slice(0, count)) {
      gaps.set(step >> 1, gap)
      held.add(placement)
    }
  }
  return { gaps, held }
}

/** A trail also ends before it would free a part of another stage, so that other parts can come in between. */
function splitIntoTrails({ stages }: Sheet, graph: PlaneGraph, cuts: readonly EdgeCut[]): EdgeCut[][] {
  const trails: EdgeCut[][] = []
  let stage: number | undefined
  cuts.forEach((cut, index) => {
    const freed = cut.frees.map((placement) => stages[placement]).find((found) => found !== undefined)
    const jumps = index === 0 || head(graph, cuts[index - 1].step) !== tail(graph, cut.step)
    if (jumps || (freed ?? stage) !== (stage ?? freed)) {
      trails.push([])
      stage = undefined
    }
    stage = freed ?? stage
    trails[trails.length - 1].push(cut)
  })
  return trails
}

function passesOf({ scrap, profile }: Sheet, trail: readonly EdgeCut[]): Pass[] {
  const passes: Stroke[][] = [[]]
  for (const { runs } of trail) {
    passes[passes.length - 1].push(...runs[0])
    if (runs.length > 1) passes.push([...runs[1]])
  }
  const { inLength, outLength } = profile.leads
  return passes.map((strokes, index) => {
    const [first, last] = [strokes[0], strokes[strokes.length - 1]]
    const before = longestLeadIn(scrap, first.path, index === 0 ? JUNCTION_FORMS : SQUARE_FORMS, inLength)
    // At a junction the scrap ahead may be a pocket that has dropped, so only a joint gets a lead-out.
    const after = index < passes.length - 1 ? longestLeadOut(scrap, last.path, SQUARE_FORMS, outLength) : []
    return [...leadStrokes(before, first.placement), ...strokes, ...leadStrokes(after, last.placement)]
  })
}
