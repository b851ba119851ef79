import { readFileSync } from 'node:fs'
import { punchProgram } from '../../src/cam/punch/punch-program'
import { verifyProgram } from '../../src/cam/verify'
import { circle, rectangle } from '../../src/geometry/contour'
import { placeVertices } from '../../src/geometry/pose'
import { packageFile } from '../../src/main/package-files'
import { Catalogue } from '../../src/model/catalogue'
import { solve } from '../../src/solver/solve'
import { layout, punchJob, sheet } from '../support/jobs'
import { ring } from '../support/shapes'

export const STEEL = { material: 'DC01', thickness: 1.5 }

export function shipped(name) {
  return JSON.parse(readFileSync(packageFile('resources', 'machines', `${name}.json`), 'utf8'))
}

export function tool(station, shape, length, more = {}) {
  return { id: `${shape}-${length}`, station, shape, length, ...more }
}

/** Little more than a press needs. */
export const FEW_TOOLS = [
  tool(1, 'round', 5),
  tool(2, 'round', 10),
  tool(3, 'round', 25),
  tool(4, 'square', 10),
  tool(5, 'square', 20),
  tool(6, 'rectangle', 50, { width: 5, autoIndex: true })
]

export function turretJob(parts, machine = {}, stock = sheet(1000, 600)) {
  return punchJob(
    parts.map((part) => ({ ...STEEL, ...part })),
    [stock],
    { machine: { tools: FEW_TOOLS, ...machine } }
  )
}

export function moved(contour, x, y, rotation = 0) {
  return placeVertices(contour, { x, y, rotation })
}

export function hole(x, y, diameter) {
  return circle({ x, y }, diameter / 2)
}

export function rounded(width, height, radius) {
  const bulge = Math.SQRT2 - 1
  const corners = [
    [width - radius, 0, width, radius],
    [width, height - radius, width - radius, height],
    [radius, height, 0, height - radius],
    [0, radius, radius, 0]
  ]
  return corners.flatMap(([x, y, toX, toY]) => [
    { x, y, bulge },
    { x: toX, y: toY }
  ])
}

export function obround(length, width) {
  const flat = length - width
  return [
    { x: 0, y: 0 },
    { x: flat, y: 0, bulge: 1 },
    { x: flat, y: width },
    { x: 0, y: width, bulge: 1 }
  ]
}

/** A square notch at each corner. */
export function tray(w, h, n) {
  return ring(n, 0, w - n, 0, w - n, n, w, n, w, h - n, w - n, h - n, w - n, h, n, h, n, h - n, 0, h - n, 0, n, n, n)
}

export function randomPart(random, id) {
  const size = (low, high) => Math.round(10 * random.between(low, high)) / 10
  const w = size(60, 300)
  const h = size(60, 220)
  const notch = size(10, Math.min(w, h) / 3)
  const outline = random.pick([
    () => rectangle(w, h),
    () => rounded(w, h, size(2, 20)),
    () => tray(w, h, notch),
    () => ring(0, 0, w, 0, w, h, w - notch, h, w - notch, h - notch, notch, h - notch, notch, h, 0, h),
    () => ring(0, 0, w, 0, w, h - notch, w - notch, h, 0, h),
    () => ring(0, 0, w, 0, 0, h),
    () => hole(w / 4, h / 4, Math.max(w, h)),
    () => moved(rectangle(w, h), 0, 0, size(-8, 8))
  ])()
  const room = Math.min(w, h) / 4
  const holes = random.pick([
    () => [],
    () => [hole(w / 3, h / 3, 5)],
    () => [hole(w / 3, h / 3, size(6, room))],
    () => [moved(rectangle(size(10, room), size(10, room)), w / 4, h / 4)],
    () => [moved(rounded(size(11, room), size(11, room), 5), w / 4, h / 4)],
    () => [moved(obround(room, 7), w / 4, h / 3, size(0, 30))]
  ])()
  return { id, outline, holes, quantity: 2 + random.below(10), mayMirror: random.next() < 0.3 }
}

export function randomTurretJob(random) {
  const example = shipped('turret-punch')
  const machine = {
    ...(random.next() < 0.5 ? example : { clamps: example.clamps }),
    separation: random.pick(['shear', 'slitting']),
    press: { joints: random.pick(['corner', 'wire']), shareSlits: random.next() < 0.8 }
  }
  const thickness = random.pick([1, 1.5, 2])
  const parts = Array.from({ length: 1 + random.below(4) }, (_, at) => ({ ...randomPart(random, `p${at}`), thickness }))
  return turretJob(parts, machine, sheet(size(random, 1200), size(random, 700)))
}

function size(random, least) {
  return least + 50 * random.below(6)
}

/** The program of one layout, with what its judge says of it or of a changed one. */
export function punched(job, placements) {
  const catalogue = new Catalogue(job)
  const cut = Array.isArray(placements) ? layout(placements) : placements
  const program = punchProgram(catalogue, cut)
  const faults = (changed = program) => verifyProgram(catalogue, cut, changed)
  return { catalogue, layout: cut, program, faults }
}

export function nested(job) {
  return solve(job, { method: 'greedy', iterations: 1 })
}
