import { layoutsOfBatch, splitIntoBatches } from '../model/batches'
import { Catalogue } from '../model/catalogue'
import type { Job } from '../model/job'
import type { Layout, Plan } from '../model/plan'
import { hasPins } from '../model/production'
import { Verifier } from '../model/verify'
import { refuseFlawedContours } from '../model/verify/contours'
import { assemblePlan } from './assemble'
import { batchFaults } from './batch-faults'
import { clock, type Limits } from './budget'
import { type MeshChoice, type Proof, refusal } from './method'
import { beats, type Score, scoreOf } from './objective'
import { openWorkOf } from './open-work'
import { DEFAULT_METHOD, findMethod } from './registry'
import { type Crew, type Report, THIS_THREAD } from './task'

export const DEFAULT_SECONDS = 10

const DEADLINE_POLL_MILLISECONDS = 20

export interface SolveOptions extends MeshChoice {
  readonly method?: string
  readonly seed?: number
  /** From the call. The search runs past it only while it has no plan at all. */
  readonly seconds?: number
  /** Per batch, in place of `seconds` or beside it. See `Limits`. */
  readonly iterations?: number
  /** A plan to continue from. Its pinned placements stay where they are, and so do its released sheets. */
  readonly startFrom?: Plan
  /** Ends the search; the best plan so far is returned. */
  readonly signal?: AbortSignal
  /** Where the search runs. The default is the calling thread, which it blocks. */
  readonly crew?: Crew
  /** Told of mishaps that the best plan survives. */
  readonly onTrouble?: (message: string) => void
}

/** Nests the job. Each better plan, or bound, goes to `onProgress`; every layout in them has passed `verify`. */
export async function solve(job: Job, options: SolveOptions = {}, onProgress?: (plan: Plan) => void): Promise<Plan> {
  refuseFlawedContours(job)
  const { job: open, startFrom, whole } = openWorkOf(job, options.startFrom)
  return whole(await solveOpen(open, { ...options, startFrom }, onProgress && ((plan) => onProgress(whole(plan)))))
}

async function solveOpen(job: Job, options: SolveOptions, onProgress?: (plan: Plan) => void): Promise<Plan> {
  const method = findMethod(job.machine.process, options.method ?? DEFAULT_METHOD)
  if (hasPins(options.startFrom?.sheets ?? []) && !method.keepsPins) {
    throw refusal(`the method "${method.name}" cannot nest around pinned parts; use "${DEFAULT_METHOD}"`)
  }
  const seconds = options.seconds ?? (options.iterations === undefined ? DEFAULT_SECONDS : undefined)
  const end = seconds === undefined ? undefined : clock() + 1000 * seconds
  const nesting = new Nesting(job, options, onProgress)
  const { batches } = nesting
  // With several batches, each gets a rough plan before any gets its share of the time.
  if (batches.length > 1) for (const batch of batches) await nesting.search(batch, { deadline: clock() })
  for (const [index, batch] of batches.entries()) {
    const share = batch.weight / batches.slice(index).reduce((sum, later) => sum + later.weight, 0)
    const deadline = end === undefined ? undefined : clock() + share * (end - clock())
    if (batch.proof.optimal || (batches.length > 1 && end !== undefined && clock() >= end)) continue
    await nesting.search(batch, { deadline, iterations: options.iterations })
  }
  return nesting.plan()
}

interface BatchState {
  readonly job: Job
  readonly startFrom: readonly Layout[]
  /** Its claim on the time. */
  readonly weight: number
  layouts: readonly Layout[]
  score?: Score
  proof: Proof
}

/** The best layouts of every batch of one job. */
class Nesting {
  readonly batches: BatchState[]
  private readonly catalogue: Catalogue

  constructor(
    private readonly job: Job,
    private readonly options: SolveOptions,
    private readonly onProgress?: (plan: Plan) => void
  ) {
    this.catalogue = new Catalogue(job)
    this.batches = splitIntoBatches(job).flatMap((batch) => {
      const copies = batch.parts.reduce((sum, part) => sum + part.quantity, 0)
      const startFrom = layoutsOfBatch(batch, options.startFrom?.sheets ?? [])
      return copies === 0 ? [] : [{ job: batch, startFrom, weight: Math.sqrt(copies), layouts: [], proof: {} }]
    })
    for (const batch of this.batches) this.keepStart(batch)
  }

  plan(): Plan {
    const layouts = this.batches.flatMap((batch) => batch.layouts)
    return assemblePlan(this.catalogue, layouts, this.proof())
  }

  async search(batch: BatchState, limits: Limits): Promise<void> {
    const { signal, crew = THIS_THREAD, method = DEFAULT_METHOD, seed = 1, mesh, step } = this.options
    if (signal?.aborted) return
    const finished = new AbortController()
    const finishIfDue = (): void => {
      if (batch.proof.optimal || (batch.score && clock() >= (limits.deadline ?? Infinity))) finished.abort()
    }
    const timer = limits.deadline === undefined ? undefined : setInterval(finishIfDue, DEADLINE_POLL_MILLISECONDS)
    const onReport = (report: Report): void => {
      this.take(batch, report)
      finishIfDue()
    }
    try {
      const task = { batch: this.withStockLeft(batch), method, seed, mesh, step, limits, startFrom: batch.startFrom }
      await crew.run(task, onReport, signal ? AbortSignal.any([signal, finished.signal]) : finished.signal)
    } finally {
      clearInterval(timer)
    }
  }

  private take(batch: BatchState, report: Report): void {
    if (report.kind === 'trouble') return this.options.onTrouble?.(report.message)
    if (report.kind === 'plan') {
      if (!beats(report.score, batch.score)) return
      batch.layouts = report.layouts
      batch.score = report.score
    } else batch.proof = joinProofs(batch.proof, report.proof)
    if (this.batches.every((other) => other.score)) this.onProgress?.(this.plan())
  }

  /** A valid plan to continue from is the one to beat. */
  private keepStart(batch: BatchState): void {
    const verifier = new Verifier(this.withStockLeft(batch))
    if (batch.startFrom.length === 0 || batchFaults(verifier, batch.startFrom).length > 0) return
    batch.layouts = batch.startFrom
    batch.score = scoreOf(verifier.catalogue, batch.layouts)
  }

  /** Stock of no stated material suits several batches, and what one has taken another cannot have. */
  private withStockLeft(batch: BatchState): Job {
    const taken = this.batches.flatMap((other) => (other === batch ? [] : other.layouts))
    const stock = batch.job.stock.map((entry) => {
      if (entry.kind === 'coil' || entry.quantity === undefined) return entry
      const used = taken.reduce((count, layout) => count + (layout.stock === entry.id ? layout.repeat : 0), 0)
      return { ...entry, quantity: entry.quantity - used }
    })
    return { ...batch.job, stock }
  }

  /** Proofs for the batches add up to one for the job only if the batches do not compete for stock. */
  private proof(): Proof {
    const proofs = this.batches.map((batch) => batch.proof)
    if (proofs.length === 1) return proofs[0]
    const contested = this.job.stock.some((stock) => {
      const takers = this.batches.filter((batch) => batch.job.stock.includes(stock))
      return takers.length > 1 && stock.kind === 'sheet' && stock.quantity !== undefined
    })
    const unlimited = proofs.flatMap((proof) => proof.withoutLayoutLimit ?? [])
    const total = (key: 'layouts' | 'sheets'): number => unlimited.reduce((sum, counts) => sum + counts[key], 0)
    const withoutLayoutLimit =
      unlimited.length > 0 && unlimited.length === proofs.length
        ? { layouts: total('layouts'), sheets: total('sheets') }
        : undefined
    if (contested) return { withoutLayoutLimit }
    const bounds = proofs.flatMap((proof) => proof.lowerBound ?? [])
    const onWaste = bounds.length === proofs.length && this.job.stock.every((stock) => stock.kind === 'sheet')
    return {
      withoutLayoutLimit,
      optimal: proofs.every((proof) => proof.optimal),
      lowerBound: onWaste ? bounds.reduce((sum, bound) => sum + bound, 0) : undefined,
      scope: [...new Set(proofs.flatMap((proof) => proof.scope ?? []))].join('; ') || undefined
    }
  }
}

function joinProofs(a: Proof, b: Proof): Proof {
  const higher = (one?: number, other?: number): number | undefined =>
    one === undefined ? other : Math.max(one, other ?? one)
  return {
    lowerBound: higher(a.lowerBound, b.lowerBound),
    lengthBound: higher(a.lengthBound, b.lengthBound),
    optimal: a.optimal || b.optimal,
    // The scope of an optimum includes that of the bounds before it.
    scope: b.optimal ? (b.scope ?? a.scope) : (a.scope ?? b.scope),
    withoutLayoutLimit: [a, b]
      .flatMap((proof) => proof.withoutLayoutLimit ?? [])
      .sort((one, other) => one.sheets - other.sheets)
      .at(0)
  }
}
