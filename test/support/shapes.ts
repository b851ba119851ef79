import fc from 'fast-check'
import { circle, rectangle } from '../../src/geometry/contour'

export function ring(...coordinates) {
  return Array.from({ length: coordinates.length / 2 }, (_, index) => ({
    x: coordinates[2 * index],
    y: coordinates[2 * index + 1]
  }))
}

export const ELL = ring(0, 0, 60, 0, 60, 20, 20, 20, 20, 50, 0, 50)
/** Its notch is 20 wide and 20 deep. */
export const CHANNEL = ring(0, 0, 60, 0, 60, 40, 40, 40, 40, 20, 20, 20, 20, 40, 0, 40)
export const TRIANGLE = ring(0, 0, 50, 0, 0, 40)
/** Half of a washer: one arc bulges out of the metal and one bites into it. */
export const HORSESHOE = [
  { x: 40, y: 0, bulge: 1 },
  { x: -40, y: 0 },
  { x: -25, y: 0, bulge: -1 },
  { x: 25, y: 0 }
]

export const SHAPES = [
  { outline: ELL, holes: [] },
  { outline: CHANNEL, holes: [] },
  { outline: TRIANGLE, holes: [] },
  { outline: HORSESHOE, holes: [] },
  { outline: rectangle(20, 20), holes: [] },
  { outline: circle({ x: 500, y: -300 }, 12), holes: [] },
  { outline: rectangle(90, 70), holes: [ring(10, 10, 80, 10, 80, 60, 10, 60)] },
  { outline: circle({ x: 0, y: 0 }, 40), holes: [circle({ x: 0, y: 0 }, 30)] }
]

/** Simple polygons, many of them far from convex. */
export const starPolygon = fc.array(fc.integer({ min: 5, max: 50 }), { minLength: 4, maxLength: 14 }).map((radii) =>
  radii.map((radius, index) => {
    const radians = (2 * Math.PI * index) / radii.length
    return { x: radius * Math.cos(radians), y: radius * Math.sin(radians) }
  })
)
