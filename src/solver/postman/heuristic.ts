/**
 * Ruin and recreate on the idle moves: drop a few that lie near each other, pair up the nodes that this leaves odd,
 * and join what has come apart in the cheapest way. A slightly longer route is accepted early on.
 */
import { distance } from '../../geometry/point'
import { Random } from '../random'
import { Groups } from './groups'
import { type Link, linkLength, oddOnes, type PostmanProblem, type PostmanRoute } from './problem'

const ROUNDS_PER_LINK = 60
/** Rounds times nodes: keeps a layout of thousands of nodes to about a second. */
const MAX_WORK = 3e6
const MAX_DROPPED = 7
/** How much longer, as a share of an average idle move, a route may be and still be taken at the start. */
const FIRST_THRESHOLD = 0.7

/** `effort` scales the number of rounds. The route depends on the problem and the effort alone. */
export function heuristicPostman(problem: PostmanProblem, effort = 1): PostmanRoute {
  const { nodes } = problem
  const random = new Random(1)
  let links = connect(problem, pairUp(problem, [...problem.odd], random), random)
  let length = linkLength(nodes, links)
  let best = { links, idleTravel: length, proved: links.length === 0 }
  const rounds = effort * Math.min(ROUNDS_PER_LINK * links.length, MAX_WORK / nodes.length)
  for (let round = 0; round < rounds; round++) {
    const dropped = nearbyLinks(problem, links, random)
    const loose = oddOnes([...dropped].flatMap((index) => links[index]))
    const kept = links.filter((_, index) => !dropped.has(index))
    const trial = connect(problem, [...kept, ...pairUp(problem, loose, random)], random)
    const trialLength = linkLength(nodes, trial)
    const threshold = FIRST_THRESHOLD * (1 - round / rounds) * random.next() * (length / links.length)
    if (trialLength <= length + threshold) {
      links = trial
      length = trialLength
    }
    if (length < best.idleTravel) best = { links, idleTravel: length, proved: false }
  }
  return best
}

function nearbyLinks({ nodes }: PostmanProblem, links: readonly Link[], random: Random): Set<number> {
  const centre = nodes[random.pick(links)[random.below(2)]]
  const away = links.map(
    ([from, to]) => Math.min(distance(centre, nodes[from]), distance(centre, nodes[to])) * random.between(1, 3)
  )
  const dropped = new Set<number>()
  for (let count = Math.min(links.length, 2 + random.below(MAX_DROPPED - 1)); count > 0; count--) {
    const nearest = away.reduce((least, value, index) => (value < away[least] ? index : least), 0)
    dropped.add(nearest)
    away[nearest] = Infinity
  }
  return dropped
}

/** Each node in random order takes its nearest, give or take some noise. Empties `loose`. */
function pairUp({ nodes }: PostmanProblem, loose: number[], random: Random): Link[] {
  random.shuffle(loose)
  const links: Link[] = []
  for (let from = loose.pop(); from !== undefined; from = loose.pop()) {
    let nearest = 0
    let least = Infinity
    for (let index = 0; index < loose.length; index++) {
      const apart = distance(nodes[from], nodes[loose[index]]) * random.between(1, 1.5)
      if (apart < least) {
        nearest = index
        least = apart
      }
    }
    links.push([from, loose.splice(nearest, 1)[0]])
  }
  return links
}

/** Adds to `links` until the graph is in one piece, keeping every degree even. */
function connect(problem: PostmanProblem, links: Link[], random: Random): Link[] {
  const { componentOf, componentCount } = problem
  const groups = new Groups(componentCount)
  for (const [from, to] of links) groups.join(componentOf[from], componentOf[to])
  for (let pieces = groups.members(); pieces.length > 1; pieces = groups.members()) {
    const smallest = pieces.reduce((least, piece) => Math.min(least, piece.length), Infinity)
    const root = groups.find(random.pick(pieces.filter((piece) => piece.length === smallest))[0])
    const [a, b] = cheapestJoin(problem, links, (node) => groups.find(componentOf[node]) === root)
    for (const index of [a.index, b.index].sort((p, q) => q - p)) if (index >= 0) links.splice(index, 1)
    links.push([a.from, b.from], [a.to, b.to])
    groups.join(componentOf[a.from], componentOf[b.from])
  }
  return links
}

/** An idle move, or with index -1 a node taken as a move of no length. */
interface Opening {
  readonly from: number
  readonly to: number
  readonly index: number
  readonly length: number
}

/** Two closed tours become one when a move of each is replaced by two moves across. */
function cheapestJoin(
  { nodes }: PostmanProblem,
  links: readonly Link[],
  isInside: (node: number) => boolean
): [Opening, Opening] {
  const inside: Opening[] = []
  const outside: Opening[] = []
  const offer = (from: number, to: number, index: number): void => {
    const length = distance(nodes[from], nodes[to])
    if (isInside(from)) inside.push({ from, to, index, length })
    else outside.push({ from, to, index, length })
    if (from !== to && isInside(from)) inside.push({ from: to, to: from, index, length })
  }
  links.forEach(([from, to], index) => offer(from, to, index))
  nodes.forEach((_, node) => offer(node, node, -1))
  let best: [Opening, Opening] = [inside[0], outside[0]]
  let least = Infinity
  for (const a of inside) {
    for (const b of outside) {
      const partial = distance(nodes[a.from], nodes[b.from]) - a.length - b.length
      if (partial >= least) continue
      const cost = partial + distance(nodes[a.to], nodes[b.to])
      if (cost < least) {
        best = [a, b]
        least = cost
      }
    }
  }
  return best
}
