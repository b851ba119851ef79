/** "Release to production": the plan's sheets leave the stock, and its offcuts enter it. */
import { createHash, randomUUID } from 'node:crypto'
import { batchKey } from '../../model/batches'
import type { Catalogue } from '../../model/catalogue'
import { InputError } from '../../model/input-error'
import { offcutsOf } from '../../model/offcuts'
import type { Plan } from '../../model/plan'
import { type Stock, stockLabel, stockShape } from '../../model/stock'
import { Verifier } from '../../model/verify'
import type { Checked, LibraryStock, Release, ReleasePreview, StockTake } from '../api'
import { amountOf, withAmount } from './stock'
import { found, type Table } from './table'

export interface StoredRelease {
  readonly release: Release
  /** Of the job and its layouts. */
  readonly digest: string
  /** The stock as it was taken from, so that undoing can put back what has since been deleted. */
  readonly sources: readonly LibraryStock[]
}

type Request = Checked<'release'>

/** The caller wraps each change in one transaction. */
export class Releases {
  constructor(
    private readonly table: Table<StoredRelease>,
    private readonly stock: Table<LibraryStock>
  ) {}

  all(): Release[] {
    return this.table
      .all()
      .map(({ release }) => release)
      .reverse()
  }

  preview(request: Request): ReleasePreview {
    const { job, plan } = request
    const verifier = new Verifier(job)
    const [fault] = verifier.verify(plan)
    if (fault || plan.sheets.length === 0) {
      const obstacle = fault ? `The plan is invalid. ${fault.message}` : 'The plan has no sheets.'
      return { takes: [], untracked: [], remnants: [], obstacles: [obstacle] }
    }
    const history = this.table.all()
    const digest = digestOf(request)
    const earlier = history.findLast((stored) => stored.digest === digest && !stored.release.undoneAt)
    const remnants = plan.sheets
      .flatMap((layout) => offcutsOf(verifier.catalogue, layout, request.minRemnantSide))
      .map((offcut, index) => {
        const id = randomUUID()
        // Short enough to write on the steel.
        const label = `R${history.length + 1}-${index + 1}`
        return { ...offcut, id, libraryId: id, name: job.name ? `${label} (${job.name})` : label }
      })
    return { ...this.takesOf(verifier.catalogue, plan), remnants, releasedBefore: earlier?.release.releasedAt }
  }

  release(request: Request): Release {
    const { takes, remnants, obstacles } = this.preview(request)
    if (obstacles.length > 0) throw new InputError(undefined, undefined, `Nothing was released. ${obstacles.join(' ')}`)
    const sources = takes.map(({ id }) => found(this.stock.find(id), 'stock'))
    takes.forEach(({ id, amount, available }, index) => {
      if (available !== undefined) this.stock.put(id, withAmount(sources[index], available - amount))
    })
    for (const remnant of remnants) this.stock.put(remnant.id, remnant)
    const release = { id: randomUUID(), jobName: request.job.name, releasedAt: Date.now(), takes, remnants }
    return this.table.put(release.id, { release, digest: digestOf(request), sources }).release
  }

  undo(id: string): Release {
    const stored = found(this.table.find(id), 'release')
    const { release, sources } = stored
    if (release.undoneAt) throw new InputError(undefined, undefined, 'this release has been undone already')
    this.refuseIfRemnantUsed(release)
    for (const remnant of release.remnants) this.stock.delete(remnant.id)
    release.takes.forEach((take, index) => {
      if (take.available === undefined) return
      const now = this.stock.find(take.id) ?? withAmount(sources[index], 0)
      const left = amountOf(now)
      if (left !== undefined) this.stock.put(take.id, withAmount(now, left + take.amount))
    })
    return this.table.put(id, { ...stored, release: { ...release, undoneAt: Date.now() } }).release
  }

  private refuseIfRemnantUsed({ remnants }: Release): void {
    for (const { takes, undoneAt, jobName } of this.all()) {
      const used = undoneAt ? undefined : remnants.find((remnant) => takes.some((take) => take.id === remnant.id))
      if (!used) continue
      const reason = `the remnant ${used.name} has since been used by "${jobName || 'a later job'}"; undo that release first`
      throw new InputError(undefined, undefined, reason)
    }
  }

  private takesOf(catalogue: Catalogue, plan: Plan): Pick<ReleasePreview, 'takes' | 'untracked' | 'obstacles'> {
    const takes = new Map<string, StockTake>()
    const untracked = new Set<string>()
    const obstacles = new Set<string>()
    for (const layout of plan.sheets) {
      const used = catalogue.stock(layout.stock)
      const held = used.libraryId === undefined ? undefined : this.stock.find(used.libraryId)
      if (used.libraryId === undefined) untracked.add(stockLabel(used))
      else if (!held) obstacles.add(`${stockLabel(used)} is no longer in the library.`)
      else if (!sameMetal(used, held))
        obstacles.add(`${stockLabel(used)} differs from the library's in size or material.`)
      else {
        const { id, kind } = held
        const each = kind === 'coil' ? Math.ceil(catalogue.usedLength(layout) - 1e-6) : 1
        const amount = (takes.get(id)?.amount ?? 0) + each * layout.repeat
        takes.set(id, {
          id,
          name: stockLabel(held),
          unit: kind === 'coil' ? 'mm' : 'sheets',
          amount,
          available: amountOf(held)
        })
      }
    }
    for (const { name, unit, amount, available = Infinity } of takes.values()) {
      const needed = `${amount} ${amount === 1 && unit === 'sheets' ? 'sheet' : unit}`
      if (amount > available) obstacles.add(`The plan needs ${needed} of ${name}, and the stock has ${available}.`)
    }
    return { takes: [...takes.values()], untracked: [...untracked], obstacles: [...obstacles] }
  }
}

function sameMetal(used: Stock, held: Stock): boolean {
  const text = (stock: Stock): string => JSON.stringify([stock.kind, batchKey(stock), stockShape(stock, 1)])
  return text(used) === text(held)
}

function digestOf({ job, plan }: Request): string {
  const sheets = plan.sheets.map(({ placements, repeat }) => [repeat, placements.map(({ pinned, ...pose }) => pose)])
  return createHash('sha256')
    .update(JSON.stringify([job.name, job.parts, sheets]))
    .digest('hex')
}
