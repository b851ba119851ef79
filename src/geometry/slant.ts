/** By how much a drawing must turn to lie square, which for most parts is how its smallest box lies. */
import { boxArea, boxOfPoints } from './box'
import { type Contour, contourLength, flatten, segmentsOf } from './contour'
import { bearing, type Point } from './point'
import { convexHull } from './polygon'
import { normalDegrees, placeVertices, toDegrees } from './pose'
import { segmentLength } from './segment'

const CHORD_TOLERANCE = 0.05
/** The longest edges of the hull and of the outline give the turns that are tried. */
const MAX_TURNS = 64
const PARALLEL_DEGREES = 0.005
/** A turn that squares more edges is preferred to one whose box is this much smaller. */
const BOX_SLACK = 1.02
/** With this share of its outline along the axes, a part was drawn square on purpose. */
const SQUARE_SHARE = 0.1
/** How much of its box a turn must save: for a part drawn square, and for one that no turn makes square. */
const LEAST_SAVING = { drawnSquare: 0.25, curved: 0.03 }

interface Direction {
  /** The turn that brings it onto an axis. */
  readonly turn: number
  readonly length: number
}

/** Anticlockwise, between -45° and 45°. It is 0 for a contour that is best left as drawn. */
export function squaringTurn(outline: Contour): number {
  const hull = convexHull(flatten(outline, CHORD_TOLERANCE))
  const edges = directionsOf(outline)
  const perimeter = contourLength(outline)
  const lie = (turn: number): { turn: number; area: number; square: number } => {
    const parallel = edges.filter((edge) => Math.abs(nearestAxis(edge.turn - turn)) < PARALLEL_DEGREES)
    const square = parallel.reduce((length, edge) => length + edge.length, 0) / perimeter
    return { turn, area: turnedArea(hull, turn), square }
  }
  const drawn = lie(0)
  const lies = [...edges.slice(0, MAX_TURNS), ...directionsOf(hull).slice(0, MAX_TURNS)].map(({ turn }) => lie(turn))
  const least = Math.min(...lies.map(({ area }) => area))
  const [best] = lies
    .filter(({ area }) => area <= BOX_SLACK * least)
    .sort((a, b) => b.square - a.square || a.area - b.area)
  if (!best) return 0
  const saving = 1 - best.area / drawn.area
  if (drawn.square >= SQUARE_SHARE) return saving >= LEAST_SAVING.drawnSquare ? best.turn : 0
  return saving > (best.square >= SQUARE_SHARE ? 0 : LEAST_SAVING.curved) ? best.turn : 0
}

/** Of the straight edges, the longest first. */
function directionsOf(contour: Contour): Direction[] {
  return segmentsOf(contour)
    .filter((edge) => edge.kind === 'line')
    .map((edge) => ({ turn: nearestAxis(-toDegrees(bearing(edge.start, edge.end))), length: segmentLength(edge) }))
    .sort((a, b) => b.length - a.length)
}

function nearestAxis(degrees: number): number {
  return (normalDegrees(degrees + 45) % 90) - 45
}

function turnedArea(hull: readonly Point[], rotation: number): number {
  return boxArea(boxOfPoints(placeVertices(hull, { x: 0, y: 0, rotation })))
}
