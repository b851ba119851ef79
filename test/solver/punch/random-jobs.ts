import { circle } from '../../../src/geometry/contour'
import { Random } from '../../../src/solver/random'
import { plate, punchJob, sheet } from '../../support/jobs'

const SIDES = ['right', 'top', 'left', 'bottom']

/** Small whole numbers, so that exact fits, common cuts and strips thinner than the safety margin are all common. */
export function randomJob(seed, { parts: partCount = 8, copies = 3, orderRules = true, remnants = true } = {}) {
  const random = new Random(seed)
  const whole = (low, high) => low + random.below(high - low + 1)
  const maybe = (chance, make) => (random.next() < chance ? make() : undefined)
  const sometimes = (chance) => (random.next() < 0.5 ? chance : 0)
  const box = (width, height) => {
    const [minX, minY] = [whole(0, 20 - width), whole(0, 14 - height)]
    return { minX, minY, maxX: minX + width, maxY: minY + height }
  }
  const [margined, levelled, zoned, filled] = [sometimes(0.5), sometimes(0.9), sometimes(0.3), sometimes(0.5)]
  const hard = orderRules ? sometimes(0.6) : 0
  const parts = Array.from({ length: whole(2, partCount) }, (_, index) =>
    plate(`p${index}`, whole(1, 14), whole(1, 10), {
      quantity: whole(index === 0 ? 1 : 0, copies) || whole(0, 1),
      optionalQuantity: maybe(filled, () => whole(1, copies)),
      margins: Object.fromEntries(SIDES.map((side) => [side, maybe(margined, () => whole(1, 4)) ?? 0])),
      rotations: maybe(0.3, () => [90 * whole(0, 3), 90 * whole(0, 3)]),
      mayMirror: random.next() < 0.1,
      forbiddenZones: maybe(zoned, () => [box(whole(1, 6), whole(1, 6))]),
      mandatoryZone: maybe(zoned, () => box(whole(12, 20), whole(9, 14))),
      tools: maybe(zoned, () => ({ left: 'notcher' })),
      minQuality: maybe(0.3, () => 1),
      precedence: maybe(levelled, () => ({ level: whole(0, 3), hard: random.next() < hard }))
    })
  )
  const priced = sometimes(1)
  const stock = Array.from({ length: whole(1, 3) }, (_, index) =>
    sheet(whole(14, 22), whole(10, 15), {
      id: `s${index}`,
      quantity: maybe(0.3, () => whole(0, 4)),
      safetyMargin: whole(0, 3),
      price: maybe(priced / 2, () => whole(5, 20))
    })
  )
  const corners = [
    [0, 0],
    [20, 0],
    [20, 6],
    [whole(8, 12), 6],
    [10, 14],
    [0, 14]
  ]
  const remnant = sheet(20, 14, {
    id: 'remnant',
    remnant: true,
    quantity: 1,
    outline: corners.map(([x, y]) => ({ x, y })),
    holes: maybe(0.5, () => [circle({ x: 15, y: 3 }, 1.5)]),
    zones: maybe(0.5, () => [{ outline: circle({ x: 4, y: 10 }, 2), quality: whole(0, 1) }])
  })
  const inKits = orderRules && random.next() < 0.5 ? parts.filter(() => random.next() < 0.8) : []
  random.shuffle(inKits)
  const kits = [0, 1, 2].map((kit) => ({
    id: `k${kit}`,
    parts: inKits.filter((_, at) => at % 3 === kit).map(({ id }) => id)
  }))
  return punchJob(parts, remnants && random.next() < 0.3 ? [remnant, ...stock] : stock, {
    edgeGap: maybe(0.2, () => 1),
    kits: kits.filter((kit) => kit.parts.length > 0),
    maxOpenKits: maybe(0.6, () => whole(1, 2)),
    machine: {
      clamps: maybe(0.25, () => [{ minX: 5, minY: 0, maxX: 8, maxY: 2 }]),
      tools: [{ id: 'notcher', indexAngles: [0, 180], reach: { minX: 1, minY: 0, maxX: 30, maxY: 30 } }]
    }
  })
}
