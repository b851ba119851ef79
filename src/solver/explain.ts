/** Why a job cannot be met, in the planner's words. For both processes. */
import { materialLabel, splitIntoBatches, suits } from '../model/batches'
import { Catalogue } from '../model/catalogue'
import { missingCopies } from '../model/figures'
import { type Job, partLabel } from '../model/job'
import type { Part } from '../model/part'
import type { Layout, Unplaced } from '../model/plan'
import { type Stock, stockArea, stockLabel } from '../model/stock'
import { areaIn, UNIT_LABELS } from '../model/units'
import { type Misfit, misfitOf } from './misfit'
import { conflictsOf, shortfallsOf } from './order/kit-findings'
import type { KitConflict } from './order/kit-lanes'

/** Something that no nesting can overcome. The ids say where in the job it can be mended. */
export interface Contradiction {
  readonly part?: string
  readonly kit?: string
  readonly stock?: string
  /** A whole sentence. */
  readonly message: string
}

export const COIL_REFUSAL = 'a punch-shear takes sheets, not a coil; give the size of the sheets that are cut from it'

/** What can be told before nesting. It lists only what is certain, so an empty list does not promise a full plan. */
export function contradictionsOf(job: Job): Contradiction[] {
  const findings = new Findings(new Catalogue(job))
  const coils = job.machine.process === 'punch' ? job.stock.filter((stock) => stock.kind === 'coil') : []
  return [
    ...coils.map((coil) => ({ stock: coil.id, message: `Stock ${stockLabel(coil, job.units)}: ${COIL_REFUSAL}.` })),
    ...job.parts.flatMap((part) => {
      const reason = part.quantity > 0 ? findings.whyImpossible(part) : undefined
      return reason === undefined ? [] : { part: part.id, message: `Part ${partLabel(part)} cannot be cut: ${reason}.` }
    }),
    ...findings.conflicts.map(({ kit, parts, reason }) => ({
      kit: kit.id,
      part: parts.length === 1 ? parts[0].id : undefined,
      message: `${reason[0].toUpperCase()}${reason.slice(1)}.`
    })),
    ...shortfallsOf(job),
    ...splitIntoBatches(job).flatMap((batch) => findings.shortage(batch))
  ]
}

/** A search lists its unplaced parts for every plan that it finds. */
const FINDINGS = new WeakMap<Catalogue, Findings>()

/** The compulsory copies that the layouts lack, each with its cause. */
export function listUnplaced(catalogue: Catalogue, layouts: readonly Layout[]): Unplaced[] {
  const findings = FINDINGS.get(catalogue) ?? new Findings(catalogue)
  FINDINGS.set(catalogue, findings)
  const used = new Map<string, number>()
  for (const { stock, repeat } of layouts) used.set(stock, (used.get(stock) ?? 0) + repeat)
  const isSpent = (stock: Stock): boolean => (used.get(stock.id) ?? 0) >= quantityOf(stock)
  return [...missingCopies(catalogue, layouts)]
    .filter(([, quantity]) => quantity > 0)
    .map(([part, quantity]) => ({ part, quantity, reason: findings.whyUnplaced(catalogue.part(part), isSpent) }))
}

function quantityOf(stock: Stock): number {
  return (stock.kind === 'sheet' ? stock.quantity : undefined) ?? Infinity
}

function ranOut(stock: readonly Stock[], { units }: Job): string {
  return `stock ran out: ${stock.map((entry) => `${stockLabel(entry, units)} (${quantityOf(entry)} in stock)`).join(', ')}`
}

interface Trial {
  readonly stock: Stock
  readonly misfit: Misfit | undefined
}

class Findings {
  private readonly trials = new Map<Part, Trial[]>()
  private knownConflicts: KitConflict[] | undefined

  constructor(private readonly catalogue: Catalogue) {}

  get conflicts(): KitConflict[] {
    return (this.knownConflicts ??= splitIntoBatches(this.catalogue.job).flatMap((batch) =>
      conflictsOf(batch, (part) => this.whyImpossible(part) === undefined)
    ))
  }

  whyImpossible(part: Part): string | undefined {
    if (this.trialsOf(part).length === 0)
      return `the job has no stock of ${materialLabel(part, this.catalogue.job.units) || 'any kind'}`
    const possible = this.possibleStock(part)
    if (possible.length === 0) return this.nearestMiss(part)
    return possible.every((stock) => quantityOf(stock) === 0) ? ranOut(possible, this.catalogue.job) : undefined
  }

  whyUnplaced(part: Part, isSpent: (stock: Stock) => boolean): string {
    const certain =
      this.whyImpossible(part) ?? this.conflicts.find(({ parts }) => parts.some(({ id }) => id === part.id))?.reason
    if (certain !== undefined) return certain
    const fitting = this.trialsOf(part).flatMap(({ stock, misfit }) => (misfit ? [] : stock))
    const hopes = fitting.length > 0 ? fitting : this.possibleStock(part)
    if (hopes.every(isSpent)) return ranOut(hopes, this.catalogue.job)
    return fitting.length > 0
      ? 'the search found no place for it; allow more time, or unpin parts'
      : this.nearestMiss(part)
  }

  shortage(batch: Job): Contradiction[] {
    const parts = batch.parts.filter((part) => part.quantity > 0 && this.whyImpossible(part) === undefined)
    const needed = parts.reduce((area, part) => area + part.quantity * this.catalogue.area(part.id), 0)
    const held = batch.stock.reduce((area, stock) => area + quantityOf(stock) * stockArea(stock, 1), 0)
    if (needed <= held * (1 + 1e-9)) return []
    const { units = 'mm' } = batch
    const [need, have] = [needed, held].map(
      (area) => `${Number(areaIn(area, units).toPrecision(4))} ${UNIT_LABELS[units].area}`
    )
    const material = materialLabel(batch.parts[0], units)
    const message = `The parts${material && ` of ${material}`} take ${need}, but the stock for them (${batch.stock.map((stock) => stockLabel(stock, units)).join(', ')}) has only ${have}.`
    return [{ stock: batch.stock[0].id, message }]
  }

  private possibleStock(part: Part): Stock[] {
    return this.trialsOf(part).flatMap(({ stock, misfit }) => (misfit?.certain ? [] : stock))
  }

  private nearestMiss(part: Part): string {
    return this.trialsOf(part)
      .flatMap(({ misfit }) => misfit ?? [])
      .reduce((a, b) => (b.stage > a.stage ? b : a)).reason
  }

  private trialsOf(part: Part): Trial[] {
    const { catalogue } = this
    const trials =
      this.trials.get(part) ??
      catalogue.job.stock
        .filter((stock) => suits(stock, part))
        .map((stock) => ({ stock, misfit: misfitOf(catalogue, part, stock) }))
    this.trials.set(part, trials)
    return trials
  }
}
