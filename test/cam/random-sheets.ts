/** Random machines, and layouts whose parts are pushed against each other to gaps of a kerf and a little more. */
import { boxCorners } from '../../src/geometry/box'
import { keepClear, regionAround, regionOf } from '../../src/geometry/clearance'
import { circle, rectangle } from '../../src/geometry/contour'
import { placeShape } from '../../src/geometry/shape'
import { Random } from '../../src/solver/random'
import { at, laserJob, layout, sheet } from '../support/jobs'
import { ring, SHAPES } from '../support/shapes'

const WIDTH = 260
const HEIGHT = 180
const QUARTER = Math.tan(Math.PI / 8)

function rounded(width, height, radius) {
  const corners = [
    [width - radius, 0, width, radius],
    [width, height - radius, width - radius, height],
    [radius, height, 0, height - radius],
    [0, radius, radius, 0]
  ]
  return corners.flatMap(([x, y, toX, toY]) => [
    { x, y, bulge: QUARTER },
    { x: toX, y: toY }
  ])
}

/** A bay behind a mouth so narrow that its two kerfs merge. */
function bottle(kerf) {
  const half = 0.8 * kerf + 0.02
  const mouth = [25 + half, 40, 25 + half, 30, 40, 30, 40, 10, 10, 10, 10, 30, 25 - half, 30, 25 - half, 40]
  return ring(0, 0, 50, 0, 50, 40, ...mouth, 0, 40)
}

function drawings(kerf) {
  const plain = [
    { outline: rectangle(40, 25), holes: [circle({ x: 12, y: 12 }, 5)] },
    { outline: rectangle(25, 25) },
    { outline: rectangle(60, 12) },
    { outline: rounded(36, 24, 5) }
  ]
  const special = [
    { outline: bottle(kerf) },
    { outline: rectangle(45, 30), marks: [{ kind: 'slit', vertices: ring(0, 15, 20, 15, 30, 22) }] },
    {
      outline: rectangle(40, 30),
      holes: [circle({ x: 20, y: 15 }, 8)],
      joints: [
        { x: 20, y: 0, width: 1 },
        { x: 28, y: 15, width: 0.6 }
      ]
    }
  ]
  return { plain, all: [...plain, ...special, ...SHAPES] }
}

export function randomSheet(seed) {
  const random = new Random(seed)
  const kerf = random.pick([0, 0.2, 0.2, 0.6, 1.5, 1.5])
  const clamps = random.next() < 0.3 ? [{ minX: 100, minY: 0, maxX: 130, maxY: random.pick([20, 120]) }] : []
  const cutting = {
    technology: kerf > 1 ? 'plasma' : 'laser',
    table: [{}],
    leads: { shape: random.pick(['arc', 'line']), inLength: random.pick([0, 3, 6, 6]), outLength: random.pick([0, 2]) },
    microJoints: { width: random.pick([0, 0, 0.3, 1]), partsUnder: random.pick([26, 100]), count: 1 + random.below(3) },
    commonLines: random.next() < 0.85,
    liftHeight: random.pick([0, 10])
  }
  const edgeGap = random.pick([2 * kerf + 1, 3 * kerf + 5, 3 * kerf + 5, kerf + 0.1])
  const choice = drawings(kerf)[random.pick(['plain', 'all', 'all'])]
  const inKerfs = random.pick([[1], [1], [1, 1, 1.03, 1.5, 2], [1.2], [2], [1, 2.5, 3, 3.2, 4], [3.1, 5]])
  const parts = choice.map((drawing, index) => ({
    id: String(index),
    holes: [],
    ...drawing,
    rotations: 'free',
    mayMirror: true,
    precedence: seed % 5 === 0 ? { level: random.below(3) } : undefined
  }))
  const placements = pushedTogether(random, parts, { kerf, edgeGap, clamps, inKerfs })
  const used = parts.map((part) => ({ ...part, quantity: placements.filter(({ part: id }) => id === part.id).length }))
  const machine = { kerf, clamps, cutting, bed: { width: WIDTH, height: HEIGHT } }
  return { job: laserJob(used, [sheet(WIDTH, HEIGHT)], { machine, edgeGap }), layout: layout(placements) }
}

function pushedTogether(random, parts, { kerf, edgeGap, clamps, inKerfs }) {
  const obstacles = [
    { region: regionAround({ outline: rectangle(WIDTH, HEIGHT), holes: [] }), gap: edgeGap },
    ...clamps.map((clamp) => ({ region: regionOf({ outline: boxCorners(clamp), holes: [] }), gap: kerf + 0.1 }))
  ]
  const placements = []
  const turns = random.next() < 0.25
  for (let tries = 0; tries < 150 && placements.length < 24; tries++) {
    const part = random.pick(parts)
    const gap = Math.max(kerf, 0.05) * (random.pick(inKerfs) - 1) + kerf + 1e-5
    const rotation = turns ? random.between(0, 360) : 90 * random.below(4)
    const pose = at(part.id, random.between(0, WIDTH), random.between(0, HEIGHT), rotation, {
      mirrored: random.next() < 0.2
    })
    const centre = placeShape(part, { ...pose, x: 0, y: 0 }).outline[0]
    pose.x -= centre.x
    pose.y -= centre.y
    const fits = (axis, way) => {
      const region = regionOf(placeShape(part, { ...pose, [axis]: pose[axis] - way }))
      return obstacles.every((other) => keepClear(region, other.region, other.gap ?? gap, 1e-7))
    }
    if (!fits('x', 0)) continue
    for (const axis of ['x', 'y', 'x']) {
      while (fits(axis, 8)) pose[axis] -= 8
      for (let way = 4; way > 2e-4; way /= 2) if (fits(axis, way)) pose[axis] -= way
    }
    placements.push(pose)
    obstacles.push({ region: regionOf(placeShape(part, pose)) })
  }
  return placements
}
