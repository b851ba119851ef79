/** Cutting one closed loop on its own: a hole, or an outline that shares no line. */
import { boxHeight, boxWidth } from '../geometry/box'
import { type Chain, chainBox, chainLength, subChain } from '../geometry/chain'
import type { Point } from '../geometry/point'
import { pointAt, type Segment, segmentLength, subSegment } from '../geometry/segment'
import {
  ARC_FORMS,
  LEAD_SHARES,
  type LeadForm,
  leadIn,
  LINE_FORMS,
  longestLeadIn,
  longestLeadOut,
  SQUARE_FORMS
} from './leads'
import { jointsOf } from './micro-joints'
import { leadStrokes, type Operation, type Pass, type Sheet, type Stroke } from './operation'

/** Places to start are offered about this far apart, in mm, but no fewer and no more than these. */
const ENTRY_PITCH = 12
const [MIN_ENTRIES, MAX_ENTRIES] = [6, 16]
const MAX_CORNER_ENTRIES = 6
/** An outer corner turns by more than this, in radians. */
const CORNER_TURN = 0.7
/** A plasma torch slows down in holes under this size, in mm (QtPlasmaC manual). */
const SMALL_HOLE = 32

interface Entry {
  readonly segment: number
  readonly share: number
  readonly point: Point
}

export function contourOperation(sheet: Sheet, placement: number, loop: Chain, role: 'outline' | 'hole'): Operation {
  const { scrap, profile } = sheet
  const length = chainLength(loop)
  const entries = entriesOn(loop, length, sheet.kerf)
  const joints = role === 'outline' ? jointsOf(sheet, placement, length) : { count: 0, gap: 0 }
  const forms = joints.count > 0 ? SQUARE_FORMS : profile.leads.shape === 'arc' ? ARC_FORMS : LINE_FORMS
  const frees = role === 'outline' ? [placement] : []
  const box = chainBox(loop)
  const size = Math.max(boxWidth(box), boxHeight(box))
  const slow = (role === 'hole' && profile.technology === 'plasma' && size + sheet.kerf < SMALL_HOLE) || undefined
  const room = role === 'hole' ? size : Infinity

  const passes = (ranked: readonly number[]): Pass[] => {
    const { entry, lead } = bestEntry(
      sheet,
      loop,
      ranked.map((visit) => entries[visit]),
      forms,
      room
    )
    const whole = startingAt(loop, entry)
    const pitch = length / joints.count
    const runs = Array.from({ length: joints.count }, (_, run) =>
      subChain(whole, run * pitch, (run + 1) * pitch - joints.gap)
    )
    return (joints.count === 0 ? [whole] : runs).map((run, index, all) => {
      const strokes = run.map((path): Stroke => ({ path, role, placement, slow }))
      const last = strokes[strokes.length - 1]
      if (index === all.length - 1)
        strokes[strokes.length - 1] = { ...last, frees, loosens: joints.count === 0 ? [loop] : [] }
      const before = index === 0 ? lead : longestLeadIn(scrap, run[0], forms, profile.leads.inLength)
      // A hole's lead-out would run on a slug that has just dropped.
      const after = role === 'outline' ? longestLeadOut(scrap, last.path, forms, profile.leads.outLength) : []
      return [...leadStrokes(before, placement, slow), ...strokes, ...leadStrokes(after, placement)]
    })
  }
  const visits = entries.map(({ point }) => ({ entry: point, exit: point }))
  return { visits, passes, frees, loops: [loop], holeOf: role === 'hole' ? placement : undefined }
}

/** The first of the entries that has room for the longest lead. */
function bestEntry(
  { scrap, profile }: Sheet,
  loop: Chain,
  entries: readonly Entry[],
  forms: readonly LeadForm[],
  room: number
): { entry: Entry; lead: Segment[] } {
  for (const length of LEAD_SHARES.map((share) => share * profile.leads.inLength)) {
    for (const entry of length < room ? entries : []) {
      const lead = leadIn(scrap, subSegment(loop[entry.segment], entry.share, 1), forms, length)
      if (lead) return { entry, lead: [lead] }
    }
  }
  return { entry: entries[0], lead: [] }
}

/** Evenly spaced, and at outer corners, where a lead runs straight in and leaves no mark. */
function entriesOn(loop: Chain, length: number, kerf: number): Entry[] {
  const pitch = length / Math.max(MIN_ENTRIES, Math.min(MAX_ENTRIES, Math.round(length / ENTRY_PITCH)))
  const entries: Entry[] = []
  const corners: Entry[] = []
  let toNext = pitch / 2
  loop.forEach((path, segment) => {
    const span = segmentLength(path)
    for (; toNext < span; toNext += pitch) {
      // Kept off the ends, where it would leave a sliver of a move.
      const share = Math.min(0.95, Math.max(0.05, toNext / span))
      entries.push({ segment, share, point: pointAt(path, share) })
    }
    toNext -= span
    const before = loop[(segment + loop.length - 1) % loop.length]
    if (before.kind === 'arc' && before.radius < 0.51 * kerf && before.sweepRadians < -CORNER_TURN) {
      corners.push({ segment, share: 0, point: path.start })
    }
  })
  const every = Math.ceil(corners.length / MAX_CORNER_ENTRIES)
  return [...entries, ...corners.filter((_, index) => index % every === 0)]
}

function startingAt(loop: Chain, { segment, share }: Entry): Segment[] {
  const others = [...loop.slice(segment + 1), ...loop.slice(0, segment)]
  if (share === 0) return [loop[segment], ...others]
  return [subSegment(loop[segment], share, 1), ...others, subSegment(loop[segment], 0, share)]
}
