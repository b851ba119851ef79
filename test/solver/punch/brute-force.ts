/** Answers by trying every whole-number position. With whole-number sizes, no layout needs any other. */
import { Catalogue } from '../../../src/model/catalogue'
import { turnMargins } from '../../../src/model/part-rules'
import { chargeRate } from '../../../src/solver/objective'

function posesOf(catalogue, part, stock) {
  const { rotations, margins, forbiddenZones: own, clampZones, mandatoryZone: zone } = catalogue.rules(part.id)
  const forbiddenZones = [...own, ...clampZones]
  const { edgeGap } = catalogue.job
  const poses = new Map()
  for (const mirrored of part.mayMirror ? [false, true] : [false]) {
    for (const rotation of rotations) {
      const box = catalogue.box({ part: part.id, x: 0, y: 0, rotation, mirrored })
      const sides = turnMargins(margins, { rotation, mirrored })
      const [width, height] = [box.maxX - box.minX, box.maxY - box.minY]
      for (let x = edgeGap; x + width <= stock.width - edgeGap; x++) {
        for (let y = edgeGap; y + height <= stock.height - edgeGap; y++) {
          const pose = { x, y, endX: x + width, endY: y + height, ...sides }
          if (zone && (x < zone.minX || y < zone.minY || pose.endX > zone.maxX || pose.endY > zone.maxY)) continue
          if (forbiddenZones.some((z) => x < z.maxX && pose.endX > z.minX && y < z.maxY && pose.endY > z.minY)) continue
          poses.set(JSON.stringify(pose), pose)
        }
      }
    }
  }
  return [...poses.values()]
}

export function fitsByBruteForce(catalogue, parts, stock) {
  const sound = (gap, a, b) => gap >= Math.max(a, b, stock.safetyMargin) || (gap === 0 && a + b === 0)
  const beyond = (a, b) => sound(b.x - a.endX, a.right, b.left) || sound(b.y - a.endY, a.top, b.bottom)
  const place = (choices) => {
    if (choices.length === 0) return true
    const [first, ...rest] = choices.toSorted((a, b) => a.length - b.length)
    return first.some((pose) =>
      place(rest.map((poses) => poses.filter((other) => beyond(pose, other) || beyond(other, pose))))
    )
  }
  const area = parts.reduce((sum, part) => sum + catalogue.area(part.id), 0)
  return area <= stock.width * stock.height && place(parts.map((part) => posesOf(catalogue, part, stock)))
}

/** The least charged waste and, at that, the fewest violations; undefined if no plan places everything. */
export function optimumByBruteForce(job) {
  const catalogue = new Catalogue(job)
  const copies = job.parts.flatMap((part) => [
    ...Array(part.quantity).fill({ part, optional: false }),
    ...Array(part.optionalQuantity).fill({ part, optional: true })
  ])
  const verdicts = new Map()
  const fits = (stock, parts) => {
    const key = stock.id + parts.map(({ id }) => id)
    if (!verdicts.has(key))
      verdicts.set(key, (parts.length < 2 || fits(stock, parts.slice(1))) && fitsByBruteForce(catalogue, parts, stock))
    return verdicts.get(key)
  }
  const level = (copy) => (copy.optional ? undefined : copy.part.precedence?.level)
  let best
  const cut = (left, used, waste, violations) => {
    if (left.every((copy) => copy.optional)) {
      const gain = best ? best.waste - waste : Infinity
      if (gain > 1e-6 || (gain > -1e-6 && violations < best.violations)) best = { waste, violations }
      return
    }
    for (let set = 1; set < 2 ** left.length; set++) {
      const [here, later] = [1, 0].map((bit) => left.filter((_, at) => ((set >> at) & 1) === bit))
      if (here.every((copy) => copy.optional)) continue
      const broken = here.flatMap((early) => later.filter((late) => level(early) > level(late))).length
      const area = here.reduce((sum, { part }) => sum + catalogue.area(part.id), 0)
      for (const stock of job.stock) {
        if (
          used.filter((other) => other === stock).length >= stock.quantity ||
          !fits(
            stock,
            here.map(({ part }) => part)
          )
        )
          continue
        cut(
          later,
          [...used, stock],
          waste + chargeRate(job, stock) * stock.width * stock.height - area,
          violations + broken
        )
      }
    }
  }
  cut(copies, [], 0, 0)
  return best
}
