/** Solids for the STEP tests: sheets that are folded from a flat pattern, prisms, and plates with turned features. */
import { cross, dot, minus, plus, times, unit, type Vector } from '../../src/formats/step/solid/space'
import { type Contour, rectangle, reverseContour, segmentsOf } from '../../src/geometry/contour'
import { distance, type Point } from '../../src/geometry/point'
import { pointAt, type Segment } from '../../src/geometry/segment'
import { backwards, type Face, line, type Path, steps, vector } from './step-writer'

/** Takes a point of the flat pattern, at a height over the middle of the sheet, to its place in the folded part. */
export interface Fold {
  readonly place: (point: Point, height: number) => Vector
  readonly surface?: (height: number) => Face['surface']
}

/** The outline anticlockwise, then the holes clockwise. */
export type Panel = readonly [Fold, ...Contour[]]

export const FLAT: Fold = { place: ({ x, y }, height) => vector(x, y, height) }

export const polygon = (...numbers: number[]): Contour =>
  numbers.flatMap((x, at) => (at % 2 === 0 ? { x, y: numbers[at + 1] } : []))
export const box = (left: number, bottom: number, right: number, top: number): Contour =>
  polygon(left, bottom, right, bottom, right, top, left, top)
export const hole = (x: number, y: number, radius: number): Contour => [
  { x: x + radius, y, bulge: -1 },
  { x: x - radius, y, bulge: -1 }
]

/** A bend that starts at `start` and runs on in the direction `onwards`. Positive is up. `radius` is the middle's. */
export function bend(
  parent: Fold,
  start: Point,
  onwards: Point,
  degrees: number,
  radius: number
): { arc: Fold; flange: Fold; width: number } {
  const origin = parent.place(start, 0)
  const forwards = minus(parent.place({ x: start.x + onwards.x, y: start.y + onwards.y }, 0), origin)
  const up = minus(parent.place(start, 1), origin)
  const axis = cross(up, forwards)
  const sign = Math.sign(degrees)
  const width = (Math.abs(degrees) * Math.PI * radius) / 180
  const centre = plus(origin, up, sign * radius)
  const place = ({ x, y }: Point, height: number, isPast: boolean): Vector => {
    const along = (x - start.x) * onwards.x + (y - start.y) * onwards.y
    const across = (y - start.y) * onwards.x - (x - start.x) * onwards.y
    const angle = (isPast ? width : along) / radius
    const radial = plus(times(forwards, Math.sin(angle)), up, -sign * Math.cos(angle))
    const tangent = plus(times(forwards, Math.cos(angle)), up, sign * Math.sin(angle))
    return plus(plus(plus(centre, axis, across), radial, radius - sign * height), tangent, isPast ? along - width : 0)
  }
  return {
    arc: {
      place: (point, height) => place(point, height, false),
      surface: (height) => ({ origin: centre, axis, radius: radius - sign * height })
    },
    flange: { place: (point, height) => place(point, height, true) },
    width
  }
}

/** Edges that two panels share are joined, and all others get a wall. */
export function sheet(thickness: number, ...panels: Panel[]): Face[] {
  const half = thickness / 2
  const all = panels.flatMap(([, ...contours]) => contours.flatMap((contour) => segmentsOf(contour)))
  const isShared = (a: Segment): boolean =>
    all.some((b) => [0, 0.5].every((t) => distance(pointAt(a, t), pointAt(b, 1 - t)) < 1e-9))
  return panels.flatMap(([fold, ...contours]) => {
    const pathOf =
      (segment: Segment, height: number): Path =>
      (t) =>
        fold.place(pointAt(segment, t), height)
    const side = (loops: Contour[], height: number): Face => ({
      loops: loops.map((loop) => segmentsOf(loop).map((segment) => pathOf(segment, height))),
      surface: fold.surface?.(height)
    })
    const cut = contours.flatMap((contour) => segmentsOf(contour)).filter((segment) => !isShared(segment))
    const walls = cut.map((segment): Face => {
      const top = pathOf(segment, half)
      const bottom = pathOf(segment, -half)
      const loops = [[bottom, line(bottom(1), top(1)), backwards(top), line(top(0), bottom(0))]]
      const normal = cross(minus(top(0), bottom(0)), minus(top(1), top(0)))
      const isFlat = steps(4).every((t) => Math.abs(dot(minus(top(t), top(0)), normal)) < 1e-7)
      if (fold.surface) return { loops, surface: isFlat ? undefined : { ruled: [top, bottom] } }
      if (segment.kind === 'line') return { loops }
      return {
        loops,
        surface: { origin: fold.place(segment.centre, 0), axis: unit(minus(top(0), bottom(0))), radius: segment.radius }
      }
    })
    return [side(contours, half), side(contours.map(reverseContour), -half), ...walls]
  })
}

export const prism = (length: number, ...contours: Contour[]): Face[] => sheet(length, [FLAT, ...contours])

/** A strip along x of flats and bends in turn, as [flat, degrees, flat, ...]. `holes` are in the flat pattern at K = 0.5. */
export function strip(
  thickness: number,
  innerRadius: number,
  width: number,
  stages: number[],
  holes: Contour[] = []
): Face[] {
  const panels: Panel[] = []
  let fold = FLAT
  let x = 0
  for (let at = 0; at < stages.length; at += 2) {
    const end = x + stages[at]
    panels.push([fold, box(x, 0, end, width), ...holes.filter(([first]) => first.x > x && first.x < end)])
    if (at + 1 === stages.length) break
    const next = bend(fold, { x: end, y: 0 }, { x: 1, y: 0 }, stages[at + 1], innerRadius + thickness / 2)
    panels.push([next.arc, box(end, 0, end + next.width, width)])
    fold = next.flange
    x = end + next.width
  }
  return sheet(thickness, ...panels)
}

/**
 * A square plate with something turned about its middle. Each profile is a list of [radius, z] that starts on the top
 * face, ends on the bottom one, or both; a radius of 0 closes it. Its circles are whole, and its faces have seams.
 */
export function turnedPlate(side: number, thickness: number, ...profiles: number[][][]): Face[] {
  const [top, bottom, ...walls] = prism(thickness, rectangle(side, side))
  const centre = (z: number): Vector => vector(side / 2, side / 2, z - thickness / 2)
  const ring =
    ([radius, z]: number[]): Path =>
    (t) =>
      plus(centre(z), vector(Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t), 0), radius)
  const faces = profiles.flatMap((profile) => {
    if (profile[0][0] > 0) top.loops.push([backwards(ring(profile[0]))])
    if (profile.at(-1)![0] > 0) bottom.loops.push([ring(profile.at(-1)!)])
    return profile.slice(1).map((to, at): Face => {
      const from = profile[at]
      if (from[1] === to[1])
        return { loops: [...(from[0] > 0 ? [[ring(from)]] : []), ...(to[0] > 0 ? [[backwards(ring(to))]] : [])] }
      const seam = line(ring(from)(0), ring(to)(0))
      const surface = {
        origin: centre(from[1]),
        axis: vector(0, 0, 1),
        radius: from[0],
        slope: (to[0] - from[0]) / (to[1] - from[1])
      }
      return { loops: [[ring(from), seam, backwards(ring(to)), backwards(seam)]], surface }
    })
  })
  return [top, bottom, ...walls, ...faces]
}
