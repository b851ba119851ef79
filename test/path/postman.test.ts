import { describe, expect, it } from 'vitest'
import { distance } from '../../src/geometry/point'
import { Budget } from '../../src/solver/budget'
import { componentsOf, overlay } from '../../src/cam/path/edge-graph'
import { Groups } from '../../src/solver/postman/groups'
import { cutGraph, head, junctionGraph, loopOf, OUTSIDE, tail } from '../../src/cam/path/cut-graph'
import { oddOnes } from '../../src/solver/postman/problem'
import { exactPostman } from '../../src/solver/postman/exact'
import { heuristicPostman } from '../../src/solver/postman/heuristic'
import { safeSteps, trailsCost } from '../../src/cam/path/safe-trails'
import { exactSafeSteps } from '../../src/cam/path/safe-trails-exact'
import { Random } from '../../src/solver/random'
import { loopOfBox, postmanProblem, randomBoxes } from './layouts'

const TOUCH = 1e-6
const unlimited = () => new Budget({})

/** Tries every order and direction of the edges, sharing equal beginnings. */
function bruteForce(graph, { first, jump, finish, mayCut = () => true }) {
  const all = 2 ** graph.edges.length - 1
  const known = new Map()
  const rest = (cut, node) => {
    if (cut === all) return finish(node)
    const key = cut * 64 + node
    if (!known.has(key)) {
      let least = Infinity
      for (let step = 0; step < 2 * graph.edges.length; step++) {
        if (cut & (1 << (step >> 1)) || !mayCut(cut, step >> 1)) continue
        least = Math.min(least, jump(node, tail(graph, step)) + rest(cut | (1 << (step >> 1)), head(graph, step)))
      }
      known.set(key, least)
    }
    return known.get(key)
  }
  return Math.min(...first.map((node) => rest(0, node)))
}

/** Whether uncut edges still tie this one to the sheet outside. */
function isHeld(graph, isCut, edge) {
  const pieces = new Groups(graph.faces.length)
  graph.edges.forEach((_, other) => isCut(other) || pieces.join(graph.faceOf[2 * other], graph.faceOf[2 * other + 1]))
  return pieces.find(graph.faceOf[2 * edge]) === pieces.find(OUTSIDE)
}

function expectSafe(graph, steps) {
  const cut = new Set()
  for (const step of steps) {
    expect(isHeld(graph, (edge) => cut.has(edge), step >> 1)).toBe(true)
    cut.add(step >> 1)
  }
  expect([cut.size, steps.length]).toEqual([graph.edges.length, graph.edges.length])
}

function largestGroup(loops) {
  const graph = junctionGraph(componentsOf(overlay(loops, TOUCH)).sort((a, b) => b.edges.length - a.edges.length)[0])
  return cutGraph(graph, (step) => (loopOf(graph, step) ?? -1) + 1)
}

describe('the pure rural postman', () => {
  it.each([
    ['one part', [[0, 0]], 0],
    [
      'parts that meet at a corner',
      [
        [0, 0],
        [10, 10]
      ],
      0
    ],
    [
      'a shared side',
      [
        [0, 0],
        [10, 0]
      ],
      10
    ],
    [
      'a side shared in part',
      [
        [0, 0],
        [10, 6]
      ],
      4
    ],
    [
      'parts apart',
      [
        [0, 0],
        [13, 0]
      ],
      6
    ]
  ])('measures %s', (_, corners, expected) => {
    const squares = corners.map(([x, y]) => loopOfBox(x, y, x + 10, y + 10))
    expect(heuristicPostman(postmanProblem(overlay(squares, TOUCH))).idleTravel).toBeCloseTo(expected, 6)
  })

  it('equals brute force on small layouts', async () => {
    const random = new Random(1)
    for (let trial = 0; trial < 6; trial++) {
      const graph = overlay(randomBoxes(random, 3, 3 + (trial % 4)), TOUCH)
      const apart = (a, b) => distance(graph.nodes[a], graph.nodes[b])
      const route = await exactPostman(postmanProblem(graph), unlimited())
      expect(route.proved).toBe(true)
      expect(route.idleTravel).toBeCloseTo(
        bruteForce(graph, { first: [0], jump: apart, finish: (node) => apart(node, 0) }),
        5
      )
    }
  })

  it('has a heuristic that gives whole tours within 5% of the exact ones', async () => {
    const random = new Random(2)
    let excess = 0
    for (let trial = 0; trial < 8; trial++) {
      const problem = postmanProblem(overlay(randomBoxes(random, 7, 6 + (trial % 3)), TOUCH))
      const { links, idleTravel: found } = heuristicPostman(problem)
      const joined = new Groups(problem.componentCount)
      for (const [from, to] of links) joined.join(problem.componentOf[from], problem.componentOf[to])
      expect(joined.members()).toHaveLength(1)
      expect(oddOnes([...problem.odd, ...links.flat()])).toEqual([])
      excess += found / (await exactPostman(problem, unlimited())).idleTravel - 1
    }
    expect(excess / 8).toBeLessThan(0.05)
  })
})

describe('cutting by edges without cutting a loose piece', () => {
  it('equals brute force on small layouts, with the heuristic within 5%', async () => {
    const random = new Random(3)
    let [exactSum, heuristicSum] = [0, 0]
    for (let trial = 0; trial < 12;) {
      const graph = largestGroup(randomBoxes(random, 5, 4))
      if (graph.edges.length < 6 || graph.edges.length > 12) continue
      const pierceLength = trial++ % 2 === 0 ? 50 : 5
      const quick = safeSteps(graph, { pierceLength, stages: [] })
      const careless = safeSteps(graph, { pierceLength, stages: [] }, 0)
      const { steps, proved } = await exactSafeSteps(graph, pierceLength, careless, unlimited())
      const least = bruteForce(graph, {
        first: [...graph.nodes.keys()],
        jump: (a, b) => (a === b ? 0 : pierceLength + distance(graph.nodes[a], graph.nodes[b])),
        finish: () => 0,
        mayCut: (cut, edge) => isHeld(graph, (other) => cut & (1 << other), edge)
      })
      expectSafe(graph, steps)
      expect(proved).toBe(true)
      expect(trailsCost(graph, steps, pierceLength)).toBeCloseTo(least, 5)
      exactSum += least
      heuristicSum += trailsCost(graph, quick, pierceLength)
    }
    expect(heuristicSum).toBeLessThan(1.05 * exactSum)
  })

  it('cuts a large grid safely with nearly the fewest pierces', () => {
    const cells = Array.from({ length: 144 }, (_, cell) => [10 * (cell % 12), 10 * Math.floor(cell / 12)])
    const graph = largestGroup(cells.map(([x, y]) => loopOfBox(x, y, x + 10, y + 10)))
    const steps = safeSteps(graph, { pierceLength: 200, stages: [] })
    expectSafe(graph, steps)
    const pierces = steps.filter((step, index) => index === 0 || tail(graph, step) !== head(graph, steps[index - 1]))
    // The 44 junctions on the rim are odd, and each trail has two ends.
    expect(pierces.length).toBeLessThanOrEqual(44 / 2 + 2)
  })
})
