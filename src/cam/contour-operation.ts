/** Cutting one closed loop on its own: a hole, or an outline that shares no line. */
import { boxHeight, boxWidth } from '../geometry/box'
import { chainBox, chainEnd, chainLength } from '../geometry/chain'
import { between, distance, type Point } from '../geometry/point'
import { type Segment, subSegment } from '../geometry/segment'
import {
  ARC_FORMS,
  LEAD_SHARES,
  leadAlong,
  leadIn,
  type LeadSite,
  LINE_FORMS,
  longestLeadIn,
  longestLeadOut,
  mayPierceAt,
  SQUARE_FORMS
} from './leads'
import { cornerSpots, evenSpots, positionOf, type Spot, startingAt } from './loop-spots'
import { isStraightAt, type Joint, jointsToFit, type Run, runsRound, straightPointNear } from './micro-joints'
import { leadStrokes, type Operation, type Pass, type Sheet, type Stroke } from './operation'

/** Places to start are offered about this far apart, in mm, but no fewer and no more than these. */
const ENTRY_PITCH = 12
const MIN_ENTRIES = 6
export const MAX_ENTRIES = 16
/** A plasma torch slows down in holes under this size, in mm (QtPlasmaC manual). */
const SMALL_HOLE = 32

/** A place to start. `facing` is the path of a close neighbour, straight across from it. */
export type Entry = Spot & { readonly facing?: Point }

/** A loop that is cut all the way round, from one of `entries`: from anywhere, when they are left out. */
export function contourOperation(sheet: Sheet, loop: number, entries?: readonly Entry[]): Operation {
  const { path, role, guests } = sheet.loops.all[loop]
  const corners = sheet.starts.has(loop) ? [] : cornerSpots(path, sheet.kerf)
  const offered = entries ?? [...spotsOn(sheet, loop), ...corners]
  const forms = sheet.profile.leads.shape === 'arc' ? ARC_FORMS : LINE_FORMS
  const site = { loop, forms, isInWaste: role === 'hole' && guests.length === 0 }
  return operationOn(sheet, loop, offered.map(visitAt), (ranked) => {
    const { entry, lead } = bestEntry(
      sheet,
      site,
      ranked.map((visit) => offered[visit])
    )
    return [passOf(sheet, site, { path: startingAt(path, entry) }, lead, true)]
  })
}

/** A loop with evenly spaced micro-joints, which may stand anywhere. The cut starts at one. */
export function freelyJointedOperation(sheet: Sheet, loop: number, wanted: number): Operation {
  const { path } = sheet.loops.all[loop]
  const { count, width } = jointsToFit(sheet, path, wanted)
  if (count === 0) return contourOperation(sheet, loop)
  const gap = width + sheet.kerf
  const middleOf = (entry: Spot): number => positionOf(path, entry) - gap / 2
  const spots = spotsOn(sheet, loop)
  const straight = spots.filter((spot) => isStraightAt(path, middleOf(spot), gap))
  const entries = straight.length > 0 ? straight : spots
  return operationOn(sheet, loop, entries.map(visitAt), (ranked) => {
    const site = { loop, forms: SQUARE_FORMS, jointWidth: width }
    const { entry } = bestEntry(
      sheet,
      site,
      ranked.map((visit) => entries[visit])
    )
    const joints = Array.from({ length: count }, (_, index) => ({
      point: straightPointNear(path, middleOf(entry) + (index * chainLength(path)) / count, gap),
      width
    }))
    const runs = runsRound(path, joints, sheet.kerf)
    const apart = runs.map((run) => distance(run.path[0].start, entry.point))
    return jointedPasses(sheet, loop, runs, apart.indexOf(Math.min(...apart)))
  })
}

/** A loop whose micro-joints are given. They hold its piece whatever else is cut, so it may start at any of them. */
export function jointedOperation(sheet: Sheet, loop: number, joints: readonly Joint[]): Operation {
  const runs = runsRound(sheet.loops.all[loop].path, joints, sheet.kerf)
  if (runs.length === 0) return contourOperation(sheet, loop)
  const visits = runs.map(({ path }, index) => ({
    entry: path[0].start,
    exit: chainEnd(runs[(index + runs.length - 1) % runs.length].path)
  }))
  return operationOn(sheet, loop, visits, ([first]) => jointedPasses(sheet, loop, runs, first))
}

function spotsOn({ loops, starts }: Sheet, loop: number): Spot[] {
  const chosen = starts.get(loop)
  if (chosen) return [chosen]
  const { path } = loops.all[loop]
  return evenSpots(path, Math.max(MIN_ENTRIES, Math.min(MAX_ENTRIES, Math.round(chainLength(path) / ENTRY_PITCH))))
}

function visitAt({ point }: Spot): Operation['visits'][number] {
  return { entry: point, exit: point }
}

function operationOn(sheet: Sheet, loop: number, visits: Operation['visits'], passes: Operation['passes']): Operation {
  const { placement, role, path, guests } = sheet.loops.all[loop]
  const own = role === 'outline' ? { frees: [placement] } : { frees: [], holeOf: placement }
  return { visits, passes, pieces: [path], afterParts: [...guests], after: [], ...own }
}

function jointedPasses(sheet: Sheet, loop: number, runs: readonly Run[], first: number): Pass[] {
  return [...runs.slice(first), ...runs.slice(0, first)].map((run, index) => {
    const site = {
      loop,
      forms: SQUARE_FORMS,
      jointWidth: Math.min(run.jointBefore ?? Infinity, run.jointAfter ?? Infinity)
    }
    const inScrap = longestLeadIn(sheet, site, run.path[0])
    const isWanted = inScrap.length === 0 && sheet.profile.leads.inLength > 0
    const lead = isWanted ? leadAlong(sheet, run.path, chainLength(run.path) / 2, true) : inScrap
    return passOf(sheet, site, run, lead, index === runs.length - 1)
  })
}

function passOf(sheet: Sheet, site: LeadSite, run: Run, lead: readonly Segment[], isLast: boolean): Pass {
  const { placement, role, path: whole } = sheet.loops.all[site.loop]
  const isSmall = role === 'hole' && sizeOf(sheet, site.loop) + sheet.kerf < SMALL_HOLE
  const slow = (isSmall && sheet.profile.technology === 'plasma') || undefined
  const strokes = run.path.map((path): Stroke => ({ path, role, placement, slow }))
  const last = strokes[strokes.length - 1]
  if (isLast) {
    const loosens = site.jointWidth === undefined ? [whole] : []
    strokes[strokes.length - 1] = { ...last, frees: role === 'outline' ? [placement] : [], loosens }
  }
  const cut = [...leadStrokes(lead, placement, slow), ...strokes]
  // Nothing but a slit can come near a hole that holds no part.
  if (!site.isInWaste || hasSlits(sheet, placement)) sheet.earlier.add(cut)
  // A hole's lead-out would run on a slug that has just dropped.
  const after = leadStrokes(role === 'outline' ? longestLeadOut(sheet, site, last.path) : [], placement)
  sheet.earlier.add(after)
  return [...cut, ...after]
}

function hasSlits({ catalogue, layout }: Sheet, placement: number): boolean {
  return catalogue.part(layout.placements[placement].part).marks.some(({ kind }) => kind === 'slit')
}

function sizeOf({ loops }: Sheet, loop: number): number {
  const box = chainBox(loops.all[loop].path)
  return Math.max(boxWidth(box), boxHeight(box))
}

/** The first of the entries that has room for the longest lead. */
function bestEntry(sheet: Sheet, site: LeadSite, entries: readonly Entry[]): { entry: Entry; lead: Segment[] } {
  const { path, role } = sheet.loops.all[site.loop]
  const { inLength } = sheet.profile.leads
  const room = role === 'hole' ? sizeOf(sheet, site.loop) : Infinity
  for (const length of LEAD_SHARES.map((share) => share * inLength)) {
    for (const entry of length < room ? entries : []) {
      const lead = leadIn(sheet, site, subSegment(path[entry.segment], entry.share, 1), length)
      if (lead) return { entry, lead: [lead] }
    }
  }
  const entry =
    entries.find(({ point }) => mayPierceAt(sheet, point)) ??
    entries.find(({ point }) => sheet.scrap.isWellOnSheet(point, sheet.kerf)) ??
    entries[0]
  return { entry, lead: inLength > 0 ? leadFromMidway(sheet, entry) : [] }
}

/** Between close neighbours there is no web to spare, and the pierce does least harm midway. */
function leadFromMidway({ kerf, scrap }: Sheet, { point, facing }: Entry): Segment[] {
  if (!facing || distance(point, facing) < kerf / 5 + 0.02) return []
  const lead: Segment = { kind: 'line', start: between(point, facing, 0.5), end: point }
  return scrap.admits(subSegment(lead, 1, 0)) ? [lead] : []
}
