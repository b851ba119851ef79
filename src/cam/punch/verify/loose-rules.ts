/**
 * Finds metal that the hits cut loose, at any moment. Hits that touch form one opening, and a piece comes loose when an
 * opening closes round it. A convex hit can close one only if it meets the same opening in two separate places, so
 * only such hits are worked out with polygons.
 */
import { Clipper, ClipType, FillRule, type PathD, type PolyPathD, PolyTreeD } from 'clipper2-ts'
import { type Box, boxCorners, boxesMeet, boxOfPoints, commonBox, growBox } from '../../../geometry/box'
import {
  anticlockwise,
  clockwise,
  contourLength,
  encloses,
  flatten,
  segmentsOf,
  signedArea
} from '../../../geometry/contour'
import { between, type Point, polar } from '../../../geometry/point'
import { headingAt, pointAt, type Segment, segmentLength } from '../../../geometry/segment'
import { stockShape } from '../../../model/stock'
import type { ProgramFault } from '../../verify/fault'
import { hitFault } from './press-rules'
import type { Face, StruckSheet } from './struck-sheet'

const DECIMALS = 3
/** Faces are taken this much larger, since a thinner thread of metal between two hits holds nothing. */
const SLACK = 0.03
/** What is smaller than this, in mm², or thinner than this on average, is a burr or a chip and no slug. */
const LEAST_AREA = 1
const LEAST_THICKNESS = 0.25
/** A slug of less than this, in mm², that a later hit takes away, is a warning. */
const SMALL_SLUG = 100

interface Opening {
  /** What it has become part of. */
  parent?: Opening
  faces: Face[]
  /** The union of the faces before `pending`. */
  paths: PathD[]
  pending: Face[]
  islands: number
}

export function looseFaults(sheet: StruckSheet): ProgramFault[] {
  const { cutting } = sheet
  const faults: ProgramFault[] = []
  const openings: Opening[] = []
  const rootOf = (at: number): Opening => {
    while (openings[at].parent) openings[at] = openings[at].parent
    return openings[at]
  }
  cutting.forEach((face, at) => {
    const met = sheet.searchCutting(growBox(face.box, 2 * SLACK)).filter((other) => other < at)
    const joined = [...new Set(met.map(rootOf))].sort((a, b) => b.faces.length - a.faces.length)
    const opening = joined[0] ?? { faces: [], paths: [], pending: [], islands: 0 }
    for (const other of joined.slice(1)) {
      opening.faces.push(...other.faces)
      opening.paths.push(...other.paths)
      opening.pending.push(...other.pending)
      opening.islands += other.islands
      other.parent = opening
    }
    opening.faces.push(face)
    opening.pending.push(face)
    openings.push(opening)
    if (
      !face.special &&
      meetingPlaces(
        face,
        met.map((other) => cutting[other])
      ) <= joined.length
    )
      return
    opening.paths = Clipper.unionD(
      opening.paths,
      opening.pending.map((each) => each.polygon(SLACK)),
      FillRule.NonZero,
      DECIMALS
    )
    opening.pending = []
    const islands = opening.paths.filter((path) => signedArea(path) < 0 && isSlug(path))
    const freed = islands.find((path) => path.some((point) => face.distanceTo(point) < 3 * SLACK))
    if (freed && islands.length > opening.islands) faults.push(looseFault(sheet, freed, face))
    opening.islands = islands.length
  })
  const roots = new Set(cutting.map((_, at) => rootOf(at)))
  return [...faults, ...cutOffAtEdge(sheet, [...roots])]
}

/** At least as many as the separate places in which the earlier faces meet this one. */
function meetingPlaces(face: Face, earlier: readonly Face[]): number {
  const share = (a: Face, b: Face): boolean => {
    const { minX, minY, maxX, maxY } = commonBox(face.box, commonBox(a.box, b.box))
    const witnesses = [
      { x: (minX + maxX) / 2, y: (minY + maxY) / 2 },
      between(face.hit, between(a.hit, b.hit, 0.5), 2 / 3)
    ]
    return (
      !a.special &&
      !b.special &&
      witnesses.some((point) => [face, a, b].every((each) => each.distanceTo(point) <= SLACK))
    )
  }
  const left = new Set(earlier)
  let places = 0
  for (const first of left) {
    places += first.special ? 2 : 1
    left.delete(first)
    const place = [first]
    for (const member of place) {
      const more = [...left].filter((other) => share(member, other))
      more.forEach((other) => left.delete(other))
      place.push(...more)
    }
  }
  return places
}

function isSlug(path: PathD): boolean {
  const area = Math.abs(signedArea(path))
  return area >= LEAST_AREA && (2 * area) / contourLength(path) >= LEAST_THICKNESS
}

/** Openings that reach the sheet's edge, or a hole in it, can cut a piece off without closing round it. */
function cutOffAtEdge(sheet: StruckSheet, openings: readonly Opening[]): ProgramFault[] {
  const { catalogue, layout } = sheet
  const { outline, holes } = stockShape(catalogue.stock(layout.stock), catalogue.usedLength(layout))
  const rings = [anticlockwise(outline), ...holes.map(clockwise)].map((contour) => flatten(contour, 0.05))
  const borders = rings.flatMap((ring) =>
    ring.map((to, at) => growBox(boxOfPoints([ring.at(at - 1) ?? to, to]), SLACK))
  )
  const atEdge = new Set(borders.flatMap(sheet.searchCutting).map((at) => sheet.cutting[at]))
  const faces = openings
    .filter((opening) => opening.faces.some((face) => atEdge.has(face)))
    .flatMap((opening) => opening.faces)
  if (faces.length === 0) return []
  const tree = new PolyTreeD()
  const taken = faces.map((face) => face.polygon(SLACK))
  Clipper.booleanOpDWithPolyTree(ClipType.Difference, rings, taken, tree, FillRule.NonZero, DECIMALS)
  const pieces = childrenOf(tree).map(({ poly }) => poly ?? [])
  const grips = (piece: PathD, clamp: Box): boolean =>
    Clipper.intersectD([piece], [boxCorners(clamp)], FillRule.NonZero, DECIMALS).length > 0
  const gripped = pieces.filter((piece) => catalogue.job.machine.clamps.some((clamp) => grips(piece, clamp)))
  const held = gripped.length > 0 ? gripped : pieces.toSorted((a, b) => signedArea(b) - signedArea(a)).slice(0, 1)
  return pieces
    .filter((piece) => !held.includes(piece) && isSlug(piece))
    .map((piece) => {
      const box = growBox(boxOfPoints(piece), 3 * SLACK)
      const last = faces
        .filter((face) => boxesMeet(face.box, box))
        .reduce((a, b) => (b.step > a.step ? b : a), faces[0])
      return looseFault(sheet, piece, last)
    })
}

function childrenOf(node: PolyPathD): PolyPathD[] {
  return Array.from({ length: node.count }, (_, at) => node.child(at))
}

function looseFault(sheet: StruckSheet, piece: PathD, face: Face): ProgramFault {
  const edges = segmentsOf(anticlockwise(piece))
  const box = boxOfPoints(piece)
  const parts = sheet.contours.filter(
    (contour) => contour.isOutline && boxesMeet(contour.box, box) && encloses(edges, justInside(contour.edges))
  )
  if (parts.length > 0) {
    const message = `${sheet.label(parts[0].placement)} comes loose on the table: no joint ties it to the clamps.`
    return { ...hitFault('loose-part', face, message), placements: parts.map(({ placement }) => placement) }
  }
  const later = sheet
    .searchCutting(box)
    .map((at) => sheet.cutting[at])
    .filter(({ step }) => step > face.step)
  const isTaken = piece.every((point) => later.some((each) => each.distanceTo(point) <= LEAST_THICKNESS))
  const beside = `at ${sheet.label(face.hit.placement)}`
  return isTaken && Math.abs(signedArea(piece)) < SMALL_SLUG
    ? {
        ...hitFault('loose-slug', face, `A small slug ${beside} lies loose until a later hit takes it.`),
        severity: 'warning'
      }
    : hitFault('loose-slug', face, `A slug ${beside} is left loose on the table.`)
}

/** Of an outline that may run either way. */
function justInside(edges: readonly Segment[]): Point {
  const edge = edges.reduce((a, b) => (segmentLength(b) > segmentLength(a) ? b : a))
  const [left, right] = [0.3, -0.3].map((offset) =>
    polar(pointAt(edge, 0.5), headingAt(edge, 0.5) + Math.PI / 2, offset)
  )
  return encloses(edges, left) ? left : right
}
