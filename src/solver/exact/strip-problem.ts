import { signedArea } from '../../geometry/contour'
import { Catalogue } from '../../model/catalogue'
import { partGapOf, partLabel } from '../../model/job'
import type { Layout } from '../../model/plan'
import { hasPins } from '../../model/production'
import { type Stock, stockArea, stockLabel } from '../../model/stock'
import { Budget } from '../budget'
import { type Container, fittingTurns } from '../kernel/container'
import type { Item, Turn } from '../kernel/item'
import { ShapeProblem } from '../kernel/problem'
import { ALONE, refusal, type Search } from '../method'
import { auto } from '../shape/auto'
import { EXACT_TUNING, type ExactTuning } from './tuning'

/** The copies of one part that are still to be placed, and the ways in which they may lie. */
export interface Lot {
  readonly item: Item
  readonly copies: number
  readonly turns: readonly Turn[]
}

/** What every exact method solves: these lots on one sheet or coil, ending as early along x as they can. */
export interface StripProblem {
  /** Its job has the one stock only. */
  readonly problem: ShapeProblem
  readonly container: Container
  /** The largest part first. */
  readonly lots: readonly Lot[]
  /** Each way in which this is less than the planner's problem, worded to follow "layouts". */
  readonly limits: readonly string[]
  readonly tuning: ExactTuning
}

/** The searches keep a table over all pairs of copies. */
const MAX_COPIES = 500

/** Areas that differ by this share are equal. */
const AREA_ROUNDING = 1e-9

/** Refuses a job that is not one layout of compulsory parts. */
export function stripProblemFor(search: Search): StripProblem {
  const { batch, startFrom, catalogue } = search
  const filler = batch.parts.find((part) => part.optionalQuantity > 0)
  if (filler) {
    throw refusal(
      `the exact methods place compulsory parts only, and ${partLabel(filler)} has optional copies; ` +
        'set them to 0 for the proof, and add them afterwards with "Fill the gaps"'
    )
  }
  const copies = batch.parts.reduce((sum, part) => sum + part.quantity, 0)
  if (copies > MAX_COPIES)
    throw refusal(`the exact methods take at most ${MAX_COPIES} copies, and this job has ${copies}`)
  const pinned = startFrom.filter((layout) => hasPins([layout]))
  if (pinned.length > 0 && !isOneSheet(pinned))
    throw refusal('the exact methods lay out one sheet, but parts are pinned on several; unpin all but one sheet')
  const sheets = startFrom.reduce((sum, { repeat }) => sum + repeat, 0)
  // Several small sheets can beat any one sheet, and a proof about one would then say nothing of the plan.
  if (sheets > 1 && batch.stock.length > 1) {
    throw refusal(
      `the exact methods lay out one sheet or a coil, and this plan has ${sheets} sheets; ` +
        "lower the quantities to one sheet's worth, or keep only the stock that the proof is to be about"
    )
  }
  const stock = chooseStock(search, pinned)
  const area = batch.parts.reduce((sum, part) => sum + part.quantity * catalogue.area(part.id), 0)
  if (stock.kind === 'sheet' && area > stockArea(stock, 0) * (1 + AREA_ROUNDING)) {
    throw refusal(
      `the exact methods lay out one sheet or a coil, and these parts have ${(area / stockArea(stock, 0)).toFixed(2)} ` +
        `times the area of ${stockLabel(stock, batch.units)}; lower the quantities to one sheet's worth, or nest on a coil`
    )
  }
  return stripProblemOn(catalogue, stock, pinned.at(0))
}

/** The pinned parts of `layout`, if it lies on this stock, stay where they are. */
export function stripProblemOn({ job }: Catalogue, stock: Stock, layout?: Layout, tuning = EXACT_TUNING): StripProblem {
  const problem = new ShapeProblem(new Catalogue({ ...job, stock: [stock] }), layout ? [layout] : [])
  const container = problem.startContainers.at(0) ?? problem.containers[0]
  const lots = problem.items
    .map((item) => ({
      item,
      copies: item.optional ? 0 : item.quantity - container.pinnedItems.filter((other) => other === item).length,
      turns: fittingTurns(item, container.bounds, problem.tolerance)
    }))
    .filter(({ copies }) => copies > 0)
    .sort((a, b) => b.item.size - a.item.size)
  const misfit = lots.find(({ turns }) => turns.length === 0)
  if (misfit)
    throw refusal(`${partLabel(misfit.item.part)} does not fit ${stockLabel(stock, job.units)} in any allowed rotation`)
  const isExact =
    partGapOf(job) === 0 && container.obstacles.length === 0 && lots.every(({ item }) => isTrueToDrawing(item, lots))
  const limits = [
    job.stock.length > 1 && `on one ${stockLabel(stock, job.units)}`,
    container.pinned.length > 0 && 'around the pinned parts',
    lots.some(({ item }) => item.freelyTurning) && 'with freely turning parts in a few chosen rotations',
    job.commonLines === true && job.spacing > job.machine.kerf && 'without common lines',
    !isExact && 'with outlines and gaps rounded outwards to polygons'
  ].filter((limit) => limit !== false)
  return { problem, container, lots, limits, tuning }
}

export function isOneSheet(layouts: readonly Layout[]): boolean {
  return layouts.length === 1 && layouts[0].repeat === 1
}

/** That of a plan with one sheet, be it the planner's or a hasty one, and failing that the largest. */
function chooseStock(search: Search, pinned: readonly Layout[]): Stock {
  const inStock = search.batch.stock.filter((stock) => stock.kind === 'coil' || stock.quantity !== 0)
  if (inStock.length === 0) throw refusal('the job has no stock for these parts')
  const stockOf = (layouts: readonly Layout[]): Stock | undefined =>
    isOneSheet(layouts) ? inStock.find(({ id }) => id === layouts[0].stock) : undefined
  const given = inStock.length === 1 ? inStock[0] : (stockOf(pinned) ?? stockOf(search.startFrom))
  if (given) return given
  const size = (stock: Stock): number => (stock.kind === 'coil' ? Infinity : stockArea(stock, 0))
  return (
    stockOf(heuristicPlan({ ...search, budget: new Budget({ iterations: 1 }) })) ??
    inStock.reduce((a, b) => (size(b) > size(a) ? b : a))
  )
}

/** What `auto` makes of the search, on this thread alone. Nothing is offered. */
export function heuristicPlan(search: Search): readonly Layout[] {
  let best: readonly Layout[] = []
  const offer = (layouts: readonly Layout[]): boolean => {
    best = layouts
    return true
  }
  auto({ ...search, peers: ALONE, offer, prove: () => undefined })
  return best
}

/** The search's polygon holds the part, so it is the part if it has no more area, holes that nothing fits aside. */
function isTrueToDrawing({ part, source }: Item, lots: readonly Lot[]): boolean {
  const smallest = Math.min(...lots.map(({ item }) => item.area))
  const [outline, ...holes] = source.outlines[0].polygon.map((ring) => Math.abs(signedArea(ring)))
  const useful = (areas: readonly number[]): number =>
    areas.reduce((sum, area) => sum + (area < smallest ? 0 : area), 0)
  const drawnHoles = part.fillHoles ? part.holes.map((hole) => Math.abs(signedArea(hole))) : []
  const excess = outline - Math.abs(signedArea(part.outline)) + useful(drawnHoles) - useful(holes)
  return excess <= AREA_ROUNDING * outline
}
