/**
 * Sets of spots of which a layout can use at most one. One row for such a set replaces Toledo's row for each pair in
 * it and is far tighter: the spots that cover one point cannot all be half used.
 */
import { type ConvexCover, CORNER_STRIDE, PART_STRIDE } from '../../../geometry/convex-cover'
import { append } from '../../collections'
import type { Board } from './board'

/** Sample points are spaced so that the mean spot covers about this many. */
const POINTS_PER_SPOT = 12
/** Where the sample points lie in their grid: off every line that outlines are likely to follow. */
const SAMPLE_OFFSET = { x: 0.4631, y: 0.3187 }
/** Up to this many spots the whole graph of overlaps is built. */
const MAX_GRAPH_SPOTS = 8000

/**
 * Cliques over `spots`, as positions in that list. On a board small enough they are maximal and hold every overlapping
 * pair; on a larger one slight overlaps are missed.
 */
export function cliquesOf(board: Board, spots: readonly number[], isStopped: () => boolean): number[][] {
  const byPoint = pointCliques(board, spots)
  if (spots.length > MAX_GRAPH_SPOTS) return byPoint
  const graph = new OverlapGraph(spots.length)
  for (let one = 0; one < spots.length && !isStopped(); one++)
    for (let other = 0; other < one; other++) if (board.depth(spots[one], spots[other]) > 0) graph.join(one, other)
  const cliques = new Map<string, number[]>()
  const keep = (seed: readonly number[]): void => {
    const clique = graph.growClique(seed).sort((a, b) => a - b)
    cliques.set(clique.join(), clique)
  }
  for (const seed of byPoint) if (!isStopped()) keep(seed)
  for (let one = 0; one < spots.length && !isStopped(); one++)
    for (let other = graph.openNeighbour(one); other >= 0; other = graph.openNeighbour(one)) keep([one, other])
  return [...cliques.values()]
}

function pointCliques(board: Board, spots: readonly number[]): number[][] {
  const { container, problem } = board.strip
  const meanArea = spots.reduce((sum, spot) => sum + board.spots[spot].turn.item.area, 0) / spots.length
  const spacing = Math.sqrt(meanArea / POINTS_PER_SPOT)
  const originX = container.bounds.minX + SAMPLE_OFFSET.x * spacing
  const originY = container.bounds.minY + SAMPLE_OFFSET.y * spacing
  const covering = new Map<string, number[]>()
  spots.forEach((spot, position) => {
    const { turn, x, y } = board.spots[spot]
    const { minX, minY, maxX, maxY, cover } = turn.silhouette
    const left = originX - x
    const low = originY - y
    for (let column = Math.ceil((minX - left) / spacing); left + column * spacing < maxX; column++) {
      for (let row = Math.ceil((minY - low) / spacing); low + row * spacing < maxY; row++) {
        if (!isWellInside(cover, left + column * spacing, low + row * spacing, 2 * problem.tolerance)) continue
        append(covering, `${column} ${row}`, position)
      }
    }
  })
  return [...covering.values()].filter((clique) => clique.length > 1)
}

function isWellInside({ parts, corners }: ConvexCover, x: number, y: number, margin: number): boolean {
  for (let part = 0; part < parts.length; part += PART_STRIDE) {
    let at = parts[part + 4]
    while (
      at < parts[part + 5] &&
      (corners[at] - x) * corners[at + 2] + (corners[at + 1] - y) * corners[at + 3] > margin
    )
      at += CORNER_STRIDE
    if (at === parts[part + 5]) return true
  }
  return false
}

/** Rows of bits. An edge is open until a clique holds it. */
class OverlapGraph {
  private readonly words: number
  private readonly edges: Int32Array
  private readonly open: Int32Array

  constructor(size: number) {
    this.words = Math.ceil(size / 32)
    this.edges = new Int32Array(size * this.words)
    this.open = new Int32Array(size * this.words)
  }

  join(one: number, other: number): void {
    for (const bits of [this.edges, this.open]) {
      bits[one * this.words + (other >> 5)] |= 1 << other
      bits[other * this.words + (one >> 5)] |= 1 << one
    }
  }

  /** -1 if there is none. */
  openNeighbour(node: number): number {
    for (let word = 0; word < this.words; word++) {
      const bits = this.open[node * this.words + word]
      if (bits !== 0) return 32 * word + 31 - Math.clz32(bits)
    }
    return -1
  }

  /** A maximal clique around the seed, grown by the nodes that close most open edges. It closes its edges. */
  growClique(seed: readonly number[]): number[] {
    const { words, edges, open } = this
    const has = (bits: Int32Array, row: number, node: number): number => (bits[row * words + (node >> 5)] >> node) & 1
    let candidates: number[] = []
    for (let node = 0; node < 32 * words; node++) if (has(edges, seed[0], node)) candidates.push(node)
    const gains = new Int32Array(32 * words)
    const members = new Int32Array(words)
    const clique: number[] = []
    const add = (member: number): void => {
      clique.push(member)
      members[member >> 5] |= 1 << member
      candidates = candidates.filter((node) => has(edges, member, node))
      for (const node of candidates) gains[node] += has(open, member, node)
    }
    seed.forEach(add)
    while (candidates.length > 0) add(candidates.reduce((best, node) => (gains[node] > gains[best] ? node : best)))
    for (const member of clique) for (let word = 0; word < words; word++) open[member * words + word] &= ~members[word]
    return clique
  }
}
