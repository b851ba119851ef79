/** A layout as the work of a laser or a plasma torch. */
import { distance, type Point } from '../geometry/point'
import type { Catalogue } from '../model/catalogue'
import type { Technology } from '../model/cutting-profile'
import { catalogueFor } from '../model/cutting-rows'
import type { Layout } from '../model/plan'
import { Budget } from '../solver/budget'
import type { PlaneGraph } from './path/plane-graph'
import { touchingGroups } from './common-lines'
import { contourOperation } from './contour-operation'
import { sheetMaterial } from './cutting-table'
import { kerfPathsOf, placeLoop } from './kerf-paths'
import { withAcceleration } from './machine-time'
import { markOperations } from './mark-operations'
import { MoveList } from './move-list'
import type { Operation, Sheet } from './operation'
import { partingPasses } from './parting-cuts'
import type { CuttingProgram } from './program'
import { Rapids } from './rapids'
import { releaseStages } from './release-stages'
import { schedule, type Scheduled } from './schedule'
import { Scrap } from './scrap'
import { sheetWarnings } from './sheet-warnings'
import { sheetTotals } from './totals'
import { trailOperations } from './trail-operations'

/** What follows from the controller that will run the program. */
export interface Controller {
  readonly technology: Technology
  readonly canMark: boolean
}

/** About ten solves on HiGHS for a sheet. Counted in steps, so that a layout always gets the same program. */
const EXACT_ROUTE_STEPS = 1200
/** Stopping and starting the beam costs about this many seconds beside the pierce itself. */
const RESTART_SECONDS = 0.1

/** The layout must have passed `verify`. */
export async function cuttingProgram(
  wholeJob: Catalogue,
  layout: Layout,
  controller: Controller
): Promise<CuttingProgram> {
  const catalogue = catalogueFor(wholeJob, layout)
  const { kerf, clamps, cutting } = catalogue.job.machine
  const profile = { ...cutting, technology: controller.technology }
  const scrap = new Scrap(catalogue, layout)
  const sheet: Sheet = { catalogue, layout, profile, kerf, scrap, stages: releaseStages(catalogue, layout) }
  const material = sheetMaterial(catalogue, layout)
  const pierceLength = ((material.row.pierceSeconds + RESTART_SECONDS) * profile.rapidFeed) / 60
  const { cuts, touching } = await cutOperations(sheet, pierceLength)
  const rapids = new Rapids(
    cuts.flatMap((operation) => operation.loops),
    clamps,
    scrap.sheet.box
  )
  const list = new MoveList(profile, material.row, rapids, layout.placements.length)
  // All marks come first, while the sheet is whole and flat.
  for (const operations of [controller.canMark ? markOperations(sheet) : [], cuts]) {
    const order = schedule(sheet, operations, list.head)
    order.forEach((scheduled, index) => {
      const ranked = rankVisits(scheduled, list.head, order.at(index + 1)?.visit.entry)
      for (const pass of scheduled.operation.passes(ranked)) list.add(pass)
    })
  }
  const parting = partingPasses(catalogue, layout)
  for (const pass of parting.passes) list.add(pass)
  const { freed } = list
  const { moves, works } = withAcceleration(list, profile)
  const warnings = [
    material.warning ?? [],
    parting.warnings,
    sheetWarnings(sheet, { moves, freed, touching, canMark: controller.canMark })
  ].flat()
  return {
    process: 'laser',
    moves,
    freed,
    row: material.row,
    ...sheetTotals(catalogue, layout, material, works),
    warnings
  }
}

async function cutOperations(sheet: Sheet, pierceLength: number): Promise<{ cuts: Operation[]; touching: boolean }> {
  const { catalogue, layout, kerf } = sheet
  const paths = layout.placements.map(({ part }) => kerfPathsOf(catalogue.part(part), kerf))
  const outlines = layout.placements.map((pose, placement) => placeLoop(paths[placement].outline, pose))
  const found = touchingGroups(sheet, outlines)
  const groups: PlaneGraph[] = sheet.profile.commonLines ? found : []
  const grouped = new Set(groups.flatMap(({ edges }) => edges.flatMap(({ along, against }) => [along, against])))
  const cuts = layout.placements.flatMap((pose, placement) => [
    ...paths[placement].holes.map((hole) => contourOperation(sheet, placement, placeLoop(hole, pose), 'hole')),
    ...(grouped.has(placement) ? [] : [contourOperation(sheet, placement, outlines[placement], 'outline')])
  ])
  const edgeCount = groups.reduce((count, { edges }) => count + edges.length, 0)
  const routing = { pierceLength, edgeCount, budget: new Budget({ iterations: EXACT_ROUTE_STEPS }) }
  for (const group of groups) cuts.push(...(await trailOperations(sheet, group, routing)))
  return { cuts, touching: found.length > 0 }
}

/** By the way from where the head really is, which the leads have shifted, to where it goes next. */
function rankVisits({ operation }: Scheduled, from: Point, to: Point | undefined): number[] {
  const ways = operation.visits.map(({ entry, exit }) => distance(from, entry) + (to ? distance(exit, to) : 0))
  return [...ways.keys()].sort((a, b) => ways[a] - ways[b])
}
