/**
 * Cuts a graph of cuts in few trails so that no cut ever falls on a piece that is already loose.
 *
 * Played backwards, cutting is welding: a piece is loose unless welded edges lead from it to the sheet outside. So an
 * edge may be welded once a face beside it is attached, and that attaches the other. The search walks backwards by
 * this rule, deep edges first, and regrows the end of its best walk many times.
 */
import { distance } from '../../geometry/point'
import { Random } from '../../solver/random'
import { type CutGraph, head, OUTSIDE, tail } from './cut-graph'

export interface TrailRules {
  /** What a pierce costs, as a length of rapid travel. */
  readonly pierceLength: number
  /** By face. Faces that have a stage come free in rising order of it, as far as that is safe. */
  readonly stages: readonly (number | undefined)[]
}

const ROUNDS_PER_EDGE = 20
/** Rounds times edges, for one sheet. */
const SHEET_WORK = 250_000
/** The chance of ending a trail at a node of odd degree though it could go on. */
const EARLY_STOP = 0.05

/** Pierces after the first, and the rapids to them. */
export function trailsCost(graph: CutGraph, steps: readonly number[], pierceLength: number): number {
  let cost = 0
  for (let index = 1; index < steps.length; index++) {
    const [from, to] = [head(graph, steps[index - 1]), tail(graph, steps[index])]
    if (from !== to) cost += pierceLength + distance(graph.nodes[from], graph.nodes[to])
  }
  return cost
}

export function backwards(steps: readonly number[]): number[] {
  return steps.map((step) => step ^ 1).reverse()
}

/** Every edge once, in cutting order. `share` is this graph's part of the sheet's edges. */
export function safeSteps(graph: CutGraph, rules: TrailRules, share = 1): number[] {
  const size = graph.edges.length
  const random = new Random(1)
  const depths = edgeDepths(graph)
  let best: number[] = []
  let least = Infinity
  const rounds = Math.max(1, Math.min(ROUNDS_PER_EDGE * size, (share * SHEET_WORK) / size / (1 + size / 200)))
  for (let round = 0; round < rounds && least > 0; round++) {
    const welding = new Welding(graph, rules, depths, random)
    for (const step of best.slice(0, random.next() < 0.3 ? 0 : random.below(size))) welding.weld(step)
    welding.finish(round === 0 ? 0 : random.between(0, 3))
    const cost = trailsCost(graph, welding.steps, rules.pierceLength) + welding.penalty
    if (cost <= least) [best, least] = [welding.steps, cost]
  }
  return backwards(best)
}

/** How many faces lie between each edge and the outside. */
function edgeDepths({ edges, faces, faceOf }: CutGraph): number[] {
  const depthOf = new Map([[OUTSIDE, 0]])
  for (const [face, depth] of depthOf) {
    for (const step of faces[face]) if (!depthOf.has(faceOf[step ^ 1])) depthOf.set(faceOf[step ^ 1], depth + 1)
  }
  return edges.map((_, edge) => Math.min(depthOf.get(faceOf[2 * edge]) ?? 0, depthOf.get(faceOf[2 * edge + 1]) ?? 0))
}

/** A broken order weighs more than any number of pierces. */
const OUT_OF_ORDER = 1e9

class Welding {
  readonly steps: number[] = []
  penalty = 0
  private readonly welded: Uint8Array
  private readonly attached: Uint8Array
  /** By node, the edges not yet welded. */
  private readonly open: number[]
  /** The loose faces that have a stage, the latest stage last. */
  private readonly due: number[]

  constructor(
    private readonly graph: CutGraph,
    private readonly rules: TrailRules,
    private readonly depths: readonly number[],
    private readonly random: Random
  ) {
    this.welded = new Uint8Array(graph.edges.length)
    this.attached = new Uint8Array(graph.faces.length)
    this.attached[OUTSIDE] = 1
    this.open = graph.leaving.map((steps) => steps.length)
    this.due = [...graph.faces.keys()]
      .filter((face) => rules.stages[face] !== undefined)
      .sort((a, b) => (rules.stages[a] ?? 0) - (rules.stages[b] ?? 0))
  }

  weld(step: number): void {
    const { graph } = this
    if (!this.allows(step, true)) this.penalty += OUT_OF_ORDER
    this.steps.push(step)
    this.welded[step >> 1] = this.attached[graph.faceOf[step]] = this.attached[graph.faceOf[step ^ 1]] = 1
    this.open[tail(graph, step)]--
    this.open[head(graph, step)]--
    while (this.due.length > 0 && this.attached[this.due[this.due.length - 1]]) this.due.pop()
  }

  /** `noise` loosens the greedy choices. */
  finish(noise: number): void {
    const { graph, steps } = this
    while (steps.length < graph.edges.length) {
      const at = steps.length > 0 ? head(graph, steps[steps.length - 1]) : this.random.below(graph.nodes.length)
      const stops = steps.length === 0 || (this.open[at] % 2 === 0 && this.random.next() < EARLY_STOP * noise)
      let step = stops ? -1 : this.stepFrom(at, true, noise)
      if (step < 0) step = this.restart(at, true, noise)
      if (step < 0) step = this.restart(at, false, noise)
      this.weld(step)
    }
  }

  private allows(step: number, inOrder: boolean): boolean {
    const [right, left] = [this.graph.faceOf[step], this.graph.faceOf[step ^ 1]]
    if (this.welded[step >> 1] || !(this.attached[right] || this.attached[left])) return false
    const loose = this.attached[right] ? left : right
    const stage = this.rules.stages[loose]
    if (!inOrder || stage === undefined || this.attached[loose]) return true
    return stage === this.rules.stages[this.due[this.due.length - 1]]
  }

  private stepFrom(node: number, inOrder: boolean, noise: number): number {
    let [best, most] = [-1, -Infinity]
    for (const step of this.graph.leaving[node]) {
      if (!this.allows(step, inOrder)) continue
      const worth = this.depths[step >> 1] + (0.5 + noise) * this.random.next()
      if (worth > most) [best, most] = [step, worth]
    }
    return best
  }

  /** A trail from an even node leaves it odd, which costs one more pierce later. */
  private restart(from: number, inOrder: boolean, noise: number): number {
    const { nodes, leaving } = this.graph
    let [best, least] = [-1, Infinity]
    for (let node = 0; node < nodes.length; node++) {
      if (this.open[node] === 0) continue
      const cost = distance(nodes[from], nodes[node]) + (this.open[node] % 2 === 0 ? this.rules.pierceLength : 0)
      if (cost >= least || !leaving[node].some((step) => this.allows(step, inOrder))) continue
      const blurred = cost * (1 + noise * this.random.next())
      if (blurred < least) [best, least] = [node, blurred]
    }
    return best < 0 ? -1 : this.stepFrom(best, inOrder, noise)
  }
}
