/**
 * Filtered beam search (Turbian 2024, algorithm 9) with double search effort (Araya and Riff 2014, as in its algorithm
 * 11). A cheap measure picks each node's most promising children, and a dear one picks the level's best among those.
 */
import type { Budget } from '../budget'
import { distinctBy } from '../collections'

export interface BeamTree<Node> {
  /** At most `filterWidth` children, the best by the cheap measure. A leaf has none. */
  children(node: Node, filterWidth: number): Node[]
  /** The dear measure, as a rule the value of a greedy completion. Lower is better. */
  evaluate(node: Node): number
  /** Nodes of one level with the same key are one node. */
  key?(node: Node): string | number
}

export interface BeamWidths {
  readonly filterWidth: number
  readonly beamWidth: number
}

export interface BeamResult<Node> {
  /** The best leaf; or, if the budget ran out before any was reached, the best node of the last full level. */
  readonly best: Node
  readonly isLeaf: boolean
  /** Whether the beam width or the budget dropped a node. If not, a wider beam finds the same. */
  readonly narrowed: boolean
}

/** Each evaluation is one step of the budget. Of equal nodes, the child that was listed first wins. */
export function beamSearch<Node>(
  tree: BeamTree<Node>,
  root: Node,
  widths: BeamWidths,
  budget: Budget
): BeamResult<Node> {
  const rate = (node: Node): { node: Node; value: number } => {
    budget.step()
    return { node, value: budget.exhausted() ? Infinity : tree.evaluate(node) }
  }
  let beam = [root]
  let leaf: { node: Node; value: number } | undefined
  let narrowed = false
  while (beam.length > 0) {
    const level: Node[] = []
    for (const node of beam) {
      if (budget.exhausted()) return { best: leaf?.node ?? beam[0], isLeaf: leaf !== undefined, narrowed: true }
      const children = tree.children(node, widths.filterWidth)
      level.push(...children)
      const rated = children.length === 0 ? rate(node) : undefined
      if (rated && (!leaf || rated.value < leaf.value)) leaf = rated
    }
    beam = distinctBy(level, (node) => tree.key?.(node) ?? node)
    if (beam.length <= widths.beamWidth) continue
    narrowed = true
    const ranked = beam.map(rate).sort((a, b) => (a.value === b.value ? 0 : a.value - b.value))
    beam = ranked.slice(0, widths.beamWidth).map(({ node }) => node)
  }
  return { best: leaf?.node ?? root, isLeaf: true, narrowed }
}

/**
 * Runs `pass` at beam widths 1, 2, 3, 5, 8, 12 and on, each about twice the work of the last, until the budget is spent
 * or a pass returns that it was not narrowed. Threads that give their `lane` take the widths in turn.
 */
export function doubleSearchEffort(
  budget: Budget,
  pass: (beamWidth: number) => { readonly narrowed: boolean },
  lane: { readonly thread: number; readonly threads: number } = { thread: 0, threads: 1 }
): void {
  for (let turn = 0, width = 1; !budget.exhausted(); turn++, width = Math.ceil(Math.SQRT2 * width)) {
    if (turn % lane.threads === lane.thread && !pass(width).narrowed) return
  }
}
