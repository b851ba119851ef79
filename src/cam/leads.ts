/** A pierce splashes and a stop leaves a scar, so both happen in the scrap, at the far end of a short lead. */
import { type Point, polar } from '../geometry/point'
import { toRadians } from '../geometry/pose'
import { headingAt, type Segment, segmentBetween, subSegment } from '../geometry/segment'
import type { Scrap } from './scrap'

/** A tangent quarter circle, or a line at so many degrees to the cut. Positive is to the left of the cut. */
export type LeadForm = 'arc' | number

/** Straight on suits only a corner; the shallow line is for the narrow web between two parts. */
export const LINE_FORMS: readonly LeadForm[] = [0, 45, 90, 20]
export const ARC_FORMS: readonly LeadForm[] = [0, 'arc', 45, 90, 20]
/** Any other lead would run through a micro-joint. */
export const SQUARE_FORMS: readonly LeadForm[] = [90, -90]
/** A trail of common lines may have scrap on either side. */
export const JUNCTION_FORMS: readonly LeadForm[] = [0, 45, -45, 90, -90, 135, -135]

/** Where a lead does not fit it shrinks through these shares of its length, and in the end is left out. */
export const LEAD_SHARES = [1, 0.7, 0.45, 0.25, 0.12]
/** The room that a lead's far end keeps from every part, as a share of its length. */
const ROOM_SHARE = 0.3

/** A lead of exactly this length that ends where `first` starts. */
export function leadIn(scrap: Scrap, first: Segment, forms: readonly LeadForm[], length: number): Segment | undefined {
  const away = leadAway(scrap, first.start, headingAt(first, 0) + Math.PI, -1, forms, length)
  return away && subSegment(away, 1, 0)
}

export function longestLeadIn(scrap: Scrap, first: Segment, forms: readonly LeadForm[], length: number): Segment[] {
  return longest(length, (shorter) => leadIn(scrap, first, forms, shorter))
}

export function longestLeadOut(scrap: Scrap, last: Segment, forms: readonly LeadForm[], length: number): Segment[] {
  return longest(length, (shorter) => leadAway(scrap, last.end, headingAt(last, 1), 1, forms, shorter))
}

function longest(length: number, fit: (length: number) => Segment | undefined): Segment[] {
  for (const share of LEAD_SHARES) {
    const lead = fit(share * length)
    if (lead) return [lead]
  }
  return []
}

function leadAway(
  scrap: Scrap,
  from: Point,
  heading: number,
  side: 1 | -1,
  forms: readonly LeadForm[],
  length: number
): Segment | undefined {
  for (const form of length > 0 ? forms : []) {
    const end = polar(from, heading + side * toRadians(form === 'arc' ? 45 : form), length)
    if (!scrap.hasRoom(end, ROOM_SHARE * length)) continue
    const lead = segmentBetween(from, end, form === 'arc' ? side * Math.tan(Math.PI / 8) : 0)
    if (scrap.admits(lead)) return lead
  }
  return undefined
}
