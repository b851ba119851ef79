/** Cutting a network of common lines edge by edge, each edge once. */
import { type Chain, chainEnd, chainLength, pointAlong, subChain } from '../geometry/chain'
import { distance, type Point, polar } from '../geometry/point'
import { headingAt, type Segment } from '../geometry/segment'
import type { Budget } from '../solver/budget'
import { holdsTogether } from './common-lines'
import type { FacedNetwork } from './holding/network-faces'
import { soundWeb } from './kerf-loops'
import { JUNCTION_FORMS, leadAlong, longestLeadIn, longestLeadOut, SQUARE_FORMS } from './leads'
import { type Joint, type Run, runsBetween } from './micro-joints'
import { leadStrokes, type Operation, type Pass, type Sheet, type Stroke } from './operation'
import { type CutGraph, head, loopOf, OUTSIDE, pathOf, tail } from './path/cut-graph'
import { safeSteps } from './path/safe-trails'
import { exactSafeSteps } from './path/safe-trails-exact'

export interface Routing {
  /** What a pierce costs, as a length of rapid travel. */
  readonly pierceLength: number
  /** For exact routes, over the whole sheet. */
  readonly budget: Budget
  readonly edgeCount: number
}

/** An operation, with the steps of the network's graph that it cuts. */
export interface Trail {
  readonly operation: Operation
  readonly steps: readonly number[]
}

/** One edge as it is cut: in several runs where micro-joints interrupt it. */
interface EdgeCut {
  readonly step: number
  readonly runs: readonly Run[]
  readonly frees: readonly number[]
  readonly loosens: readonly Chain[]
}

/** Each trail follows the one before. `joints` are by loop. */
export async function trailsOf(
  sheet: Sheet,
  network: FacedNetwork,
  joints: ReadonlyMap<number, readonly Joint[]>,
  { pierceLength, budget, edgeCount }: Routing
): Promise<Trail[]> {
  const { graph } = network
  const stages = network.parts.map((placement) => sheet.stages[placement ?? -1])
  const quick = safeSteps(graph, { pierceLength, stages }, Math.min(1, graph.edges.length / edgeCount))
  const isStaged = new Set(stages.filter((stage) => stage !== undefined)).size > 1
  const steps = isStaged ? quick : (await exactSafeSteps(graph, pierceLength, quick, budget)).steps
  const holeOf = graph.edges
    .flatMap(({ along, against = along }) => [sheet.loops.all[along], sheet.loops.all[against]])
    .find(({ role }) => role === 'hole')?.placement
  const trails: Trail[] = []
  for (const cuts of splitIntoTrails(sheet, graph, edgeCuts(sheet, network, joints, steps))) {
    const exit = graph.nodes[head(graph, cuts[cuts.length - 1].step)]
    const operation: Operation = {
      visits: [{ entry: graph.nodes[tail(graph, cuts[0].step)], exit }],
      passes: () => passesOf(sheet, graph, cuts),
      frees: cuts.flatMap((cut) => cut.frees),
      pieces: cuts.flatMap((cut) => cut.loosens),
      holeOf,
      afterParts: [],
      after: trails.slice(-1).map((before) => before.operation)
    }
    trails.push({ operation, steps: cuts.map(({ step }) => step) })
  }
  return trails
}

function loopsAlong(graph: CutGraph, step: number): number[] {
  return [step, step ^ 1].flatMap((side) => loopOf(graph, side) ?? [])
}

function edgeCuts(
  { loops, kerf }: Sheet,
  { graph, scrap }: FacedNetwork,
  joints: ReadonlyMap<number, readonly Joint[]>,
  steps: readonly number[]
): EdgeCut[] {
  const lastOfLoop = new Map<number, number>()
  for (const step of steps) {
    const edge = graph.edges[step >> 1]
    lastOfLoop.set(edge.along, step)
    if (edge.against !== undefined && holdsTogether(edge, kerf)) lastOfLoop.set(edge.against, step)
  }
  const lastOfScrap = new Map(steps.map((step) => [scrap[step >> 1], step]))
  return steps.map((step) => {
    const sides = loopsAlong(graph, step)
    const frees = sides.filter((loop) => lastOfLoop.get(loop) === step && loops.all[loop].role === 'outline')
    const loosens = frees.filter((loop) => !joints.get(loop)?.length).map((loop) => loops.all[loop].path)
    const piece = scrap[step >> 1]
    if (piece && !piece.isSkeleton && lastOfScrap.get(piece) === step) loosens.push(piece.boundary)
    const own = sides.flatMap((loop) => joints.get(loop) ?? [])
    return { step, runs: runsBetween(pathOf(graph, step), own, kerf), frees, loosens }
  })
}

/** A trail also ends before it would free a part of another stage, so that other parts can come in between. */
function splitIntoTrails({ stages }: Sheet, graph: CutGraph, cuts: readonly EdgeCut[]): EdgeCut[][] {
  const trails: EdgeCut[][] = []
  let stage: number | undefined
  withoutEmptyCuts(cuts).forEach((cut, index, all) => {
    const freed = cut.frees.map((placement) => stages[placement]).find((found) => found !== undefined)
    const jumps = index === 0 || head(graph, all[index - 1].step) !== tail(graph, cut.step)
    if (jumps || (freed ?? stage) !== (stage ?? freed)) {
      trails.push([])
      stage = undefined
    }
    stage = freed ?? stage
    trails[trails.length - 1].push(cut)
  })
  return trails
}

/** An edge may lie wholly within a joint. What it would have finished is finished by the edge before it. */
function withoutEmptyCuts(cuts: readonly EdgeCut[]): EdgeCut[] {
  const kept: EdgeCut[] = []
  for (const cut of cuts) {
    const before = cut.runs.length > 0 ? undefined : kept.pop()
    if (before) kept.push({ ...before, frees: [...before.frees, ...cut.frees] })
    else if (cut.runs.length > 0) kept.push(cut)
  }
  return kept
}

/** The runs that are cut from one pierce. */
type Stretch = { readonly step: number; readonly run: Run; readonly strokes: readonly Stroke[] }[]

function passesOf(sheet: Sheet, graph: CutGraph, cuts: readonly EdgeCut[]): Pass[] {
  const stretches: Stretch[] = []
  for (const { step, runs, frees, loosens } of cuts) {
    const sides = loopsAlong(graph, step)
    const { placement, role: own } = sheet.loops.all[sides[0]]
    const role = sides.length > 1 ? 'common' : own
    for (const run of runs) {
      const strokes = run.path.map((path): Stroke => ({ path, role, placement }))
      if (run === runs.at(-1)) strokes[strokes.length - 1] = { ...strokes[strokes.length - 1], frees, loosens }
      const before = stretches.at(-1)?.at(-1)?.run
      if (!before || (before.jointAfter ?? run.jointBefore) !== undefined) stretches.push([])
      stretches[stretches.length - 1].push({ step, run, strokes })
    }
  }
  return stretches.map((stretch) => {
    const strokes = stretch.flatMap((part) => part.strokes)
    const cut = [...leadStrokes(leadInto(sheet, graph, stretch), strokes[0].placement), ...strokes]
    sheet.earlier.add(cut)
    const { step, run } = stretch[stretch.length - 1]
    const last = strokes[strokes.length - 1]
    const site = { loop: graph.edges[step >> 1].along, forms: SQUARE_FORMS, jointWidth: run.jointAfter }
    // At a junction the scrap ahead may be a piece that has dropped, so only a joint gets a lead-out.
    const after = leadStrokes(run.jointAfter ? longestLeadOut(sheet, site, last.path) : [], last.placement)
    sheet.earlier.add(after)
    return [...cut, ...after]
  })
}

function leadInto(sheet: Sheet, graph: CutGraph, stretch: Stretch): Segment[] {
  const [{ step, run }] = stretch
  const loop = graph.edges[step >> 1].along
  const site = run.jointBefore
    ? { loop, forms: SQUARE_FORMS, jointWidth: run.jointBefore }
    : { loop, forms: JUNCTION_FORMS, heldPoints: heldPointsAt(sheet, graph, step, run.path) }
  const inScrap = longestLeadIn(sheet, site, run.path[0])
  if (inScrap.length > 0 || sheet.profile.leads.inLength === 0) return inScrap
  const opening = stretch.slice(0, 2).map((part) => part.run.path)
  const limit = chainLength(opening.flat()) - chainLength(opening[opening.length - 1]) / 2
  return leadAlong(sheet, opening.flat(), limit, run.jointBefore !== undefined)
}

/** A little way along the edge that is about to be cut, and in the skeleton beside each edge at the junction. */
function heldPointsAt({ kerf }: Sheet, graph: CutGraph, step: number, first: Chain): Point[] {
  const way = kerf + soundWeb(kerf) / 2
  const start = first[0].start
  const inSkeleton = graph.leaving[tail(graph, step)].flatMap((leaving) => {
    const isOnLeft = loopOf(graph, leaving ^ 1) === undefined
    const scrapSide = isOnLeft ? leaving ^ 1 : leaving
    const last = subChain(pathOf(graph, leaving), 0, way).at(-1)
    if (!last || loopOf(graph, scrapSide) !== undefined || graph.faceOf[scrapSide] !== OUTSIDE) return []
    return [polar(chainEnd([last]), headingAt(last, 1) + (isOnLeft ? Math.PI : -Math.PI) / 2, way / 2)]
  })
  return [pointAlong(first, way), ...inSkeleton].filter((point) => distance(point, start) > kerf)
}
