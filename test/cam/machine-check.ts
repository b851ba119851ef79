/** Runs G-code through an independent parser, and judges the motion with plain polygons. */
import { parseStringSync } from 'gcode-parser'
import { expect } from 'vitest'
import { playbackOf } from '../../src/formats/playback'
import { flatten } from '../../src/geometry/contour'
import { placeShape } from '../../src/geometry/shape'
import { parsePlan } from '../../src/model/parse'
import { layout } from '../support/jobs'

const FLATNESS = 0.0005
const apart = (a, b) => Math.hypot(a.x - b.x, a.y - b.y)

export function planOf(...layouts) {
  return parsePlan({ format: 'nestwright-plan', version: 1, sheets: layouts })
}

export async function runSheet(job, placements, options = {}) {
  const program = await playbackOf(job, planOf(layout(placements)), 0, options)
  const parts = placements.map((placement) => {
    const { outline, holes } = placeShape(
      job.parts.find((part) => part.id === placement.part),
      placement
    )
    return [outline, ...holes].map((contour) => flatten(contour, FLATNESS))
  })
  return { program, parts, ...interpret(program.gcode.join('\n')) }
}

/** The polylines that are cut and marked, and the rapids, in mm. */
export function interpret(text) {
  const [cuts, marks, rapids] = [[], [], []]
  let [at, z, scale, relative, beam, feed] = [{ x: 0, y: 0 }, 0, 1, false, undefined, undefined]
  // The parser knows neither spindle numbers, nor QtPlasmaC's feeds.
  const plain = text.replace(/\$(-?\d)/g, 'K$1').replace(/^F(#<_hal\[plasmac\.cut-feed-rate\]>|\[[\d.]+\])$/gm, 'F1')
  for (const { words, line } of parseStringSync(plain)) {
    const has = (letter, number) => words.some((word) => word[0] === letter && word[1] === number)
    const value = Object.fromEntries(words)
    if (has('G', 20)) scale = 25.4
    if (has('G', 90) || has('G', 91)) relative = has('G', 91)
    feed = value.F ?? feed
    if (has('M', 3) || has('M', 4)) (value.K === 1 || value.S === 150 ? marks : cuts).push((beam = [at]))
    if (has('M', 5)) beam = undefined
    if (value.Z !== undefined) z = scale * value.Z + (relative ? z : 0)
    if (value.Y === undefined) continue
    const to = { x: scale * value.X, y: scale * value.Y }
    if (relative || has('G', 0) === (beam !== undefined) || (beam && (!feed || z !== 0)))
      throw new Error(`wrong state for ${line}`)
    if (has('G', 0)) rapids.push({ from: at, to, z })
    else if (has('G', 1)) beam.push(to)
    else beam.push(...arcPoints(at, to, { x: at.x + scale * value.I, y: at.y + scale * value.J }, has('G', 3)))
    at = to
  }
  return { cuts, marks, rapids }
}

function arcPoints(from, to, centre, anticlockwise) {
  const radius = apart(from, centre)
  if (Math.abs(apart(to, centre) - radius) > 0.005) throw new Error('the two radii of an arc differ')
  const [first, last] = [from, to].map(({ x, y }) => Math.atan2(y - centre.y, x - centre.x))
  const turn = ((anticlockwise ? last - first : first - last) + 4 * Math.PI) % (2 * Math.PI) || 2 * Math.PI
  const count = Math.ceil(turn / (2 * Math.acos(1 - FLATNESS / radius)))
  return Array.from({ length: count }, (_, step) => {
    const angle = first + ((anticlockwise ? turn : -turn) * (step + 1)) / count
    return { x: centre.x + radius * Math.cos(angle), y: centre.y + radius * Math.sin(angle) }
  })
}

export function distanceToLines(lines, { x, y }) {
  let least = Infinity
  for (const points of lines) {
    for (let index = 1; index < points.length; index++) {
      const a = points[index - 1]
      const dx = points[index].x - a.x
      const dy = points[index].y - a.y
      const t = Math.max(0, Math.min(1, ((x - a.x) * dx + (y - a.y) * dy) / (dx * dx + dy * dy || 1)))
      least = Math.min(least, (a.x + t * dx - x) ** 2 + (a.y + t * dy - y) ** 2)
    }
  }
  return Math.sqrt(least)
}

export const closed = (ring) => [...ring, ring[0]]

export function isInside(rings, { x, y }) {
  let inside = false
  for (const ring of rings) {
    ring.forEach((a, index) => {
      const b = ring[(index + 1) % ring.length]
      if (a.y > y !== b.y > y && x < a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y)) inside = !inside
    })
  }
  return inside
}

/** Points at most `pitch` apart, at the middles of stretches of the polyline. */
export function samples(points, pitch) {
  return points.slice(1).flatMap((b, index) => {
    const a = points[index]
    const count = Math.ceil(apart(a, b) / pitch)
    return Array.from({ length: count }, (_, step) => ({
      x: a.x + ((b.x - a.x) * (step + 0.5)) / count,
      y: a.y + ((b.y - a.y) * (step + 0.5)) / count
    }))
  })
}

export function lengthOf(lines) {
  return lines.reduce(
    (sum, points) => sum + points.slice(1).reduce((part, b, index) => part + apart(points[index], b), 0),
    0
  )
}

export function expectNoGouge({ cuts, parts }, kerf, tolerance = 0.004) {
  const edges = parts.flat().map(closed)
  const points = cuts.flatMap((cut) => [cut[0], ...samples(cut, 2)])
  const gouges = points.filter((point) => {
    const clear = distanceToLines(edges, point)
    return clear < kerf / 2 - tolerance || (clear > tolerance && parts.some((rings) => isInside(rings, point)))
  })
  expect(gouges).toEqual([])
}

/** The points of the parts' contours that no cut passes at half a kerf. */
export function missedPoints({ cuts, parts }, kerf, pitch = 3, tolerance = 0.007) {
  const points = parts.flat().flatMap((ring) => samples(closed(ring), pitch))
  return points.filter((point) => distanceToLines(cuts, point) > kerf / 2 + tolerance)
}
