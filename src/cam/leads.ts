/**
 * A pierce splashes and a stop leaves a scar, so both happen in the scrap, at the far end of a short lead.
 * A lead touches no other kerf. It is a dead end, then, and never cuts through a web that holds something.
 */
import { type Chain, pointAlong, reverseChain, subChain } from '../geometry/chain'
import { distance, type Point, polar } from '../geometry/point'
import { toRadians } from '../geometry/pose'
import {
  distanceToSegment,
  headingAt,
  nearestShare,
  pointAt,
  type Segment,
  segmentBetween,
  subSegment
} from '../geometry/segment'
import { soundWeb } from './kerf-loops'
import type { Sheet } from './operation'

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
/** The metal that a lead leaves standing between itself and any other kerf, as a share of a sound web. */
const WEB_SHARE = 0.25
/** A pierce keeps two kerfs from the sheet's edge and from earlier cuts, and this much in mm, where its lead allows. */
const LEAST_PIERCE_ROOM = 1
/** A pierce on the path moves along it by up to so many times its room. */
const PIERCE_SHIFTS = [1.05, 2, 4, 8, 16]

/** Where a lead meets its cut. */
export interface LeadSite {
  readonly loop: number
  readonly forms: readonly LeadForm[]
  /** In a hole that holds nothing, and whose slug may therefore be cut up. */
  readonly isInWaste?: boolean
  /** Of the micro-joint beside it. */
  readonly jointWidth?: number
  /** At a junction of common lines: points on metal that is still held. The lead must start on the same piece as one. */
  readonly heldPoints?: readonly Point[]
}

/** A lead of exactly this length that ends where `first` starts. */
export function leadIn(sheet: Sheet, site: LeadSite, first: Segment, length: number): Segment | undefined {
  const away = leadAway(sheet, site, first.start, headingAt(first, 0) + Math.PI, -1, length)
  return away && subSegment(away, 1, 0)
}

export function longestLeadIn(sheet: Sheet, site: LeadSite, first: Segment): Segment[] {
  return longest(sheet.profile.leads.inLength, (length) => leadIn(sheet, site, first, length))
}

export function longestLeadOut(sheet: Sheet, site: LeadSite, last: Segment): Segment[] {
  return longest(sheet.profile.leads.outLength, (length) =>
    leadAway(sheet, site, last.end, headingAt(last, 1), 1, length)
  )
}

/** Whether a pierce with no lead is clear of the sheet's edge and of earlier cuts. */
export function mayPierceAt({ scrap, earlier, kerf }: Sheet, point: Point): boolean {
  return scrap.isWellOnSheet(point, kerf) && !earlier.isNear(point, pierceRoom(kerf))
}

/**
 * For a cut with no lead that starts at an earlier kerf or at a micro-joint: the beam pierces a little way along, at
 * most `limit`, and cuts back to the start first.
 */
export function leadAlong(sheet: Sheet, path: Chain, limit: number, isAtJoint = false): Segment[] {
  if (!isAtJoint && mayPierceAt(sheet, path[0].start)) return []
  const shifts = PIERCE_SHIFTS.map((times) => Math.min(limit, times * pierceRoom(sheet.kerf)))
  const shift =
    shifts.find((length) => mayPierceAt(sheet, pointAlong(path, length))) ??
    shifts.find((length) => !sheet.earlier.isNear(pointAlong(path, length), sheet.kerf / 2))
  return shift ? reverseChain(subChain(path, 0, shift)) : []
}

function pierceRoom(kerf: number): number {
  return Math.max(2 * kerf, LEAST_PIERCE_ROOM)
}

function longest(length: number, fit: (length: number) => Segment | undefined): Segment[] {
  for (const share of LEAD_SHARES) {
    const lead = fit(share * length)
    if (lead) return [lead]
  }
  return []
}

function leadAway(
  sheet: Sheet,
  site: LeadSite,
  from: Point,
  heading: number,
  side: 1 | -1,
  length: number
): Segment | undefined {
  const { scrap, earlier, kerf } = sheet
  const rimRoom = Math.max(kerf + WEB_SHARE * soundWeb(kerf), Math.min(pierceRoom(kerf), length))
  for (const form of length > 0 ? site.forms : []) {
    const degrees = form === 'arc' ? 45 : form
    const end = polar(from, heading + side * toRadians(degrees), length)
    if (!scrap.hasRoom(end, ROOM_SHARE * length)) continue
    const lead = segmentBetween(from, end, form === 'arc' ? side * Math.tan(Math.PI / 8) : 0)
    if (!scrap.admits(lead)) continue
    if (site.isInWaste) return lead
    const outward = heading + (side * (degrees < 0 ? -Math.PI : Math.PI)) / 2
    const cutRoom = Math.max(kerf * 0.6, Math.min(pierceRoom(kerf), 0.6 * length))
    if (!scrap.isWellOnSheet(end, rimRoom) || (side < 0 && earlier.isNear(end, cutRoom))) continue
    if (touchesNoKerf(sheet, site, lead, outward) && startsOnHeldMetal(sheet, site, end)) return lead
  }
  return undefined
}

/** The lead runs away from its cut, whose scrap side is `outward`. It cannot but touch the kerfs at its own root. */
function touchesNoKerf({ loops, earlier, kerf }: Sheet, site: LeadSite, lead: Segment, outward: number): boolean {
  const { start, end } = lead
  const reach = kerf + WEB_SHARE * soundWeb(kerf)
  const height = ({ x, y }: Point): number => (x - start.x) * Math.cos(outward) + (y - start.y) * Math.sin(outward)
  const isAtRoot = (path: Segment): boolean => distanceToSegment(path, start) <= kerf + 0.01
  const isHarmless = (loop: number, path: Segment): boolean =>
    site.heldPoints
      ? isAtRoot(path) && distanceToSegment(path, end) >= Math.min(reach, 0.65 * distance(start, end))
      : loop === site.loop && height(pointAt(path, nearestShare(path, end))) <= height(end) / 2 + 1e-3
  const leadReach = Math.min(reach, kerf + (site.jointWidth ?? Infinity) / 2)
  return (
    loops.near(lead, reach).every(({ loop, path }) => isHarmless(loop, path)) &&
    earlier.near(lead, leadReach).every(({ path, role }) => role !== 'lead' || isAtRoot(path))
  )
}

function startsOnHeldMetal({ earlier, kerf }: Sheet, { heldPoints }: LeadSite, start: Point): boolean {
  return heldPoints?.some((end) => earlier.near({ kind: 'line', start, end }, kerf / 2 + 0.01).length === 0) ?? true
}
