/** Fitting in is a search around pins: every sound copy is pinned for it, and let go again afterwards. */
import { splitIntoBatches } from '../../model/batches'
import { Catalogue } from '../../model/catalogue'
import { hasOrderRules } from '../../model/cut-order-state'
import { missingCopies } from '../../model/figures'
import type { Job } from '../../model/job'
import type { Layout, Placement, Plan } from '../../model/plan'
import { openJob, openLayouts, withReleased } from '../../model/production'
import { assemblePlan } from '../../solver/assemble'
import { brokenCopies, mended } from './mend'

/** A search fills the sheets of a repeated layout alike, so this many are offered to it singly. */
const MAX_SINGLED_SHEETS = 12
const DECIMALS = 5

/** Where a search starts, and what is made of the plans that it finds. */
export interface Start {
  readonly plan: Plan | undefined
  /** False for a plan that a search reports before it has placed anything. */
  gains(found: Plan): boolean
  finish(found: Plan): Plan
}

export function fittingIn(job: Job, plan: Plan, changed: ReadonlySet<string>): Start {
  const open = new Catalogue(openJob(job, plan.sheets))
  const kept = mended(open, openLayouts(plan.sheets), changed)
  const lacking = [...missingCopies(open, kept).values()].reduce((sum, copies) => sum + copies, 0)
  const pinned = kept.flatMap((layout) => {
    const placements = layout.placements.map((copy) => ({ ...copy, pinned: true }))
    const singles = Math.min(layout.repeat - 1, lacking, MAX_SINGLED_SHEETS)
    return [layout.repeat - singles, ...Array<number>(singles).fill(1)].map((repeat) => ({
      ...layout,
      repeat,
      placements
    }))
  })
  const catalogue = new Catalogue(job)
  return {
    plan: { ...plan, sheets: withReleased(plan.sheets, pinned) },
    gains: ({ unplaced }) => lacking === 0 || unplaced.reduce((sum, { quantity }) => sum + quantity, 0) < lacking,
    // A proof would hold only around the pins.
    finish: (found) => assemblePlan(catalogue, withReleased(plan.sheets, letGo(job, kept, openLayouts(found.sheets))))
  }
}

/** The plan with the pins drawn from copies that a change has left in breach of a rule, since no search may move them. */
export function withSoundPins(job: Job, plan: Plan, changed: ReadonlySet<string>): Plan {
  const catalogue = new Catalogue(job)
  const open = openLayouts(plan.sheets).map((layout) => {
    const pinned = layout.placements.filter((copy) => copy.pinned)
    const broken = brokenCopies(catalogue, { ...layout, placements: pinned }, changed)
    const placements = layout.placements.map((copy) => (broken.has(copy) ? { ...copy, pinned: undefined } : copy))
    return broken.size > 0 ? { ...layout, placements } : layout
  })
  return { ...plan, sheets: withReleased(plan.sheets, open) }
}

function keyOfCopy({ part, x, y, rotation, mirrored = false, optional }: Placement): string {
  return JSON.stringify([
    part,
    x.toFixed(DECIMALS),
    y.toFixed(DECIMALS),
    rotation.toFixed(DECIMALS),
    mirrored,
    optional
  ])
}

function keyOfSheet(stock: string, copies: readonly Placement[]): string {
  return JSON.stringify(stock) + copies.map(keyOfCopy).sort().join()
}

/** Gives the kept copies their own pins back, and the kept sheets their order, unless kits or precedences decide it. */
function letGo(job: Job, kept: readonly Layout[], found: readonly Layout[]): Layout[] {
  const places = new Map(kept.map(({ stock, placements }, index) => [keyOfSheet(stock, placements), index]))
  const layouts = found.map((layout) => {
    const pinned = layout.placements.filter((copy) => copy.pinned)
    const place = places.get(keyOfSheet(layout.stock, pinned)) ?? kept.length
    const own = kept.at(place)?.placements ?? []
    const byKey = new Map(own.map((copy) => [keyOfCopy(copy), copy]))
    const placements = layout.placements.map((copy) => (copy.pinned && byKey.get(keyOfCopy(copy))) || copy)
    const isAsBefore = placements.length === own.length && placements.every((copy, index) => copy === own[index])
    return { place, layout: { ...layout, placements: isAsBefore ? own : placements } }
  })
  const bound = new Set(
    splitIntoBatches(job).flatMap((batch) => (hasOrderRules(batch) ? batch.parts.map(({ id }) => id) : []))
  )
  const isBound = (layout: Layout): boolean => bound.has(layout.placements[0].part)
  const inTurn = layouts.map(({ layout }) => layout).filter(isBound)
  const added = ({ place, layout }: (typeof layouts)[number]): number =>
    place < kept.length ? layout.placements.length : 0
  const sorted = layouts.sort((a, b) => a.place - b.place || added(a) - added(b))
  return joined(sorted.map(({ layout }) => (isBound(layout) && inTurn.shift()) || layout))
}

/** Sheets that were singled out and have gained nothing become one repeated layout again. */
function joined(layouts: readonly Layout[]): Layout[] {
  const result: Layout[] = []
  for (const layout of layouts) {
    const last = result.at(-1)
    if (last?.placements === layout.placements)
      result[result.length - 1] = { ...last, repeat: last.repeat + layout.repeat }
    else result.push(layout)
  }
  return result
}
