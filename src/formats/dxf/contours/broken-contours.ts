/** Tells a contour that fails to close from strokes that were never meant to. */
import { boxHeight, boxWidth, growBox } from '../../../geometry/box'

import { type Chain, chainBox, chainLength } from '../../../geometry/chain'
import { distance, type Point } from '../../../geometry/point'
import { limitedSearch } from './near-pairs'
import { boxAt } from './pieces'

export interface Gap {
  readonly ends: readonly [Point, Point]
  readonly width: number
}

/** Strokes whose ends face each other across gaps. */
export interface Run {
  readonly strokes: readonly Chain[]
  readonly gaps: readonly Gap[]
  /** With its gaps bridged, it would enclose an area. */
  readonly closes: boolean
}

/** The widest gap, as a share of the length of the stroke: between its own ends, and to another stroke. */
const OWN_GAP_SHARE = 0.5
const OTHER_GAP_SHARE = 0.25

/** In millimetres. A break between two strokes is seldom wider, and the search stays local. */
const MAX_OTHER_GAP = 25

/** Only so many of the nearest ends are candidates for each end. */
const MAX_CANDIDATES = 4

export function endsOf(stroke: Chain): [Point, Point] {
  return [stroke[0].start, stroke[stroke.length - 1].end]
}

/** Pairs the ends, nearest first. End `2i` is the start of stroke `i`, and `2i + 1` its end. */
export function runsOf(strokes: readonly Chain[], tolerance: number): Run[] {
  const ends = strokes.flatMap(endsOf)
  const partners = new Map<number, number>()
  for (const [a, b] of candidatePairs(strokes, ends)) {
    if (!partners.has(a) && !partners.has(b)) partners.set(a, b).set(b, a)
  }
  const seen = new Set<number>()
  const runs: Run[] = []
  strokes.forEach((_, first) => {
    if (seen.has(first)) return
    const members = new Set([first])
    const gaps: Gap[] = []
    for (const member of members) {
      seen.add(member)
      for (const end of [2 * member, 2 * member + 1]) {
        const partner = partners.get(end)
        if (partner === undefined) continue
        members.add(partner >> 1)
        if (end < partner) gaps.push({ ends: [ends[end], ends[partner]], width: distance(ends[end], ends[partner]) })
      }
    }
    const run = [...members].map((member) => strokes[member])
    const box = chainBox(run.flat())
    const wide = Math.min(boxWidth(box), boxHeight(box)) > tolerance && run.flat().length + gaps.length > 2
    runs.push({ strokes: run, gaps, closes: wide && gaps.length === members.size })
  })
  return runs
}

function candidatePairs(strokes: readonly Chain[], ends: readonly Point[]): [number, number, number][] {
  const search = limitedSearch(ends.map(boxAt))
  const lengths = strokes.map(chainLength)
  const pairs = ends.flatMap((point, end) => {
    const length = lengths[end >> 1]
    const reach = Math.min(MAX_OTHER_GAP, OTHER_GAP_SHARE * length)
    const pairWith = (other: number): [number, number, number] => [end, other, distance(point, ends[other])]
    const others = search(growBox(boxAt(point), reach)).filter((other) => other >> 1 !== end >> 1)
    const nearest = others.map(pairWith).sort(byWidth).slice(0, MAX_CANDIDATES)
    const own = pairWith(end ^ 1)
    return own[2] <= OWN_GAP_SHARE * length ? [own, ...nearest] : nearest
  })
  return pairs.sort(byWidth)
}

function byWidth(a: readonly number[], b: readonly number[]): number {
  return a[2] - b[2]
}
