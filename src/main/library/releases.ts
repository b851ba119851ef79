/** "Release to production": sheets leave the stock, their offcuts enter it, and their parts leave the open demand. */
import { createHash, randomUUID } from 'node:crypto'
import type { Catalogue } from '../../model/catalogue'
import { InputError } from '../../model/input-error'
import type { Layout } from '../../model/plan'
import { copiesOnSheet } from '../../model/production'
import type { SheetStock } from '../../model/stock'
import { Verifier } from '../../model/verify'
import type { Checked, LibraryStock, Release, ReleasePreview } from '../api'
import type { Demand } from './demand'
import {
  amountPerSheet,
  type ChosenLayout,
  chosenLayouts,
  demandCautions,
  orderCautions,
  remnantsOf,
  takesOf
} from './release-preview'
import { amountOf, withAmount } from './stock'
import { found, type Table } from './table'

type Amounts = readonly (readonly [id: string, amount: number])[]

/** What releasing changed in the library, and undoing changes back. */
interface Movement {
  readonly stock: Amounts
  readonly remnants: Amounts
  readonly demand: Amounts
}

export interface StoredRelease {
  readonly release: Release
  /** Of the job and its layouts. */
  readonly digest: string
  /** The stock as it was taken from, so that undoing can put back what has since been deleted. */
  readonly sources: readonly LibraryStock[]
  /** One for each of the release's sheets. Library version 1 kept none, and its releases are undone whole. */
  readonly movements?: readonly Movement[]
}

type Request = Checked<'release'>

interface Draft {
  readonly preview: ReleasePreview
  readonly catalogue: Catalogue
  readonly layouts: readonly (ChosenLayout & { readonly remnants: readonly SheetStock[] })[]
}

/** The caller wraps each change in one transaction. */
export class Releases {
  constructor(
    private readonly table: Table<StoredRelease>,
    private readonly stock: Table<LibraryStock>,
    private readonly demand: Demand
  ) {}

  all(): Release[] {
    return this.table
      .all()
      .map(({ release }) => release)
      .reverse()
  }

  preview(request: Request): ReleasePreview {
    return this.draft(request).preview
  }

  release(request: Request): Release {
    const { preview, catalogue, layouts } = this.draft(request)
    const { takes, remnants, obstacles } = preview
    if (obstacles.length > 0) throw new InputError(undefined, undefined, `Nothing was released. ${obstacles.join(' ')}`)
    const sources = takes.map(({ id }) => found(this.stock.find(id), 'stock'))
    takes.forEach(({ id, amount, available }, index) => {
      if (available !== undefined) this.stock.put(id, withAmount(sources[index], available - amount))
    })
    for (const remnant of remnants) this.stock.put(remnant.id, remnant)
    const each = layouts.flatMap((chosen) => Array.from({ length: chosen.layout.repeat }, () => chosen))
    const movements = each.map((chosen) => this.settle(catalogue, chosen.layout, chosen.remnants))
    const sheets = each.map(({ index }) => ({ layout: index }))
    const release = { id: randomUUID(), jobName: request.job.name, releasedAt: Date.now(), takes, remnants, sheets }
    return this.table.put(release.id, { release, digest: digestOf(request), sources, movements }).release
  }

  /** A release of another library is not known here, and the job then keeps the record alone. */
  markCut({ id, sheets, cutAt }: Checked<'markCut'>): undefined {
    const stored = this.table.find(id)
    if (!stored) return
    const chosen = new Set(sheets)
    const marked = stored.release.sheets?.map((sheet, index) => {
      if (!chosen.has(index)) return sheet
      if (sheet.undone) throw new InputError(undefined, undefined, 'the release of this sheet has been undone')
      return { ...sheet, cutAt }
    })
    this.table.put(id, { ...stored, release: { ...stored.release, sheets: marked } })
  }

  undo({ id, sheets: named }: Checked<'undoRelease'>): Release {
    const stored = found(this.table.find(id), 'release')
    const { release, movements = [] } = stored
    if (release.undoneAt) throw new InputError(undefined, undefined, 'this release has been undone already')
    const undone = sheetsToUndo(release, named)
    const movement = release.sheets ? sumOf(movements.filter((_, index) => undone.has(index))) : wholeOf(release)
    this.removeRemnants(release, movement.remnants)
    this.putBack(stored.sources, movement.stock)
    for (const [line, copies] of movement.demand) this.demand.change(line, copies)
    const sheets = release.sheets?.map((sheet, index) => (undone.has(index) ? { ...sheet, undone: true } : sheet))
    const isWhole = sheets?.every((sheet) => sheet.undone) ?? true
    const rest = isWhole ? { undoneAt: Date.now() } : whatRemains(release, movement)
    return this.table.put(id, { ...stored, release: { ...release, ...rest, sheets } }).release
  }

  private draft(request: Request): Draft {
    const { job, plan } = request
    const verifier = new Verifier(job)
    const { catalogue } = verifier
    const [fault] = verifier.verify(plan)
    const chosen = fault ? [] : chosenLayouts(plan, request.sheets)
    if (chosen.length === 0) {
      const obstacle = fault
        ? `The plan is invalid. ${fault.message}`
        : `The plan has no sheets${plan.sheets.length > 0 ? ' left to release' : ''}.`
      return {
        catalogue,
        layouts: [],
        preview: { takes: [], untracked: [], remnants: [], obstacles: [obstacle], cautions: [] }
      }
    }
    const history = this.table.all()
    const minSide = job.offcuts?.minSide ?? request.minRemnantSide
    const layouts = chosen.map((each) => ({
      ...each,
      remnants: remnantsOf(catalogue, each, history.length + 1, minSide)
    }))
    const digest = digestOf(request)
    const known = new Set(plan.sheets.flatMap(({ released = [] }) => released.map(({ release }) => release)))
    const earlier = history.filter(
      ({ release, ...stored }) => stored.digest === digest && !release.undoneAt && !known.has(release.id)
    )
    const taken = chosen.map(({ layout }) => layout)
    const preview = {
      ...takesOf(catalogue, taken, this.stock),
      remnants: layouts.flatMap(({ remnants }) => remnants),
      cautions: [...orderCautions(catalogue, plan, chosen), ...demandCautions(catalogue, taken, this.demand)],
      releasedBefore: earlier.at(-1)?.release.releasedAt,
      unrecorded: earlier.map(({ release }) => release.id).reverse()
    }
    return { catalogue, layouts, preview }
  }

  /** Takes the copies of one sheet off the open demand, and says all that this sheet moves. */
  private settle(catalogue: Catalogue, layout: Layout, remnants: readonly SheetStock[]): Movement {
    const { libraryId } = catalogue.stock(layout.stock)
    const demand: [string, number][] = []
    for (const [part, copies] of copiesOnSheet(layout)) {
      const { demandId } = catalogue.part(part)
      if (demandId !== undefined) demand.push([demandId, -this.demand.change(demandId, -copies)])
    }
    const stock: Amounts = libraryId === undefined ? [] : [[libraryId, amountPerSheet(catalogue, layout)]]
    return { stock, remnants: remnants.map(({ id }) => [id, 1]), demand }
  }

  private removeRemnants(release: Release, amounts: Amounts): void {
    const others = this.all().filter(({ undoneAt }) => !undoneAt)
    for (const [id, count] of amounts) {
      const made = release.remnants.find((remnant) => remnant.id === id)
      const held = this.stock.find(id)
      const left = ((held && amountOf(held)) ?? 0) - count
      const isLast = count === made?.quantity
      const user = others.find(({ takes }) => takes.some((take) => take.id === id))
      if (user && (isLast || left < 0)) {
        const reason = `the remnant ${made?.name} has since been used by "${user.jobName || 'a later job'}"; undo that release first`
        throw new InputError(undefined, undefined, reason)
      }
      if (isLast) this.stock.delete(id)
      else if (held) this.stock.put(id, withAmount(held, Math.max(0, left)))
    }
  }

  private putBack(sources: readonly LibraryStock[], amounts: Amounts): void {
    for (const [id, amount] of amounts) {
      const source = sources.find((entry) => entry.id === id)
      if (!source || amountOf(source) === undefined) continue
      const now = this.stock.find(id) ?? withAmount(source, 0)
      const left = amountOf(now)
      if (left !== undefined) this.stock.put(id, withAmount(now, left + amount))
    }
  }
}

/** Those named, or else all that are neither cut nor undone. */
function sheetsToUndo({ sheets }: Release, named: readonly number[] | undefined): Set<number> {
  if (named && !sheets) {
    throw new InputError(
      undefined,
      undefined,
      'This release was made by an earlier Nestwright. Undo it as a whole, under Library, Releases.'
    )
  }
  const free = new Set(sheets?.flatMap(({ cutAt, undone }, index) => (cutAt === undefined && !undone ? index : [])))
  if (named ? named.some((index) => !free.has(index)) : sheets && free.size === 0) {
    throw new InputError(undefined, undefined, 'a sheet that is cut, or back in stock, cannot be taken back')
  }
  return named ? new Set(named) : free
}

function wholeOf({ takes, remnants }: Release): Movement {
  return {
    stock: takes.map(({ id, amount }) => [id, amount]),
    remnants: remnants.map(({ id, quantity = 1 }) => [id, quantity]),
    demand: []
  }
}

function sumOf(movements: readonly Movement[]): Movement {
  function total(kind: keyof Movement): Amounts {
    const sums = new Map<string, number>()
    for (const [id, amount] of movements.flatMap((movement) => movement[kind]))
      sums.set(id, (sums.get(id) ?? 0) + amount)
    return [...sums]
  }
  return { stock: total('stock'), remnants: total('remnants'), demand: total('demand') }
}

function whatRemains({ takes, remnants }: Release, undone: Movement): Pick<Release, 'takes' | 'remnants'> {
  const stock = new Map(undone.stock)
  const pieces = new Map(undone.remnants)
  return {
    takes: takes
      .map((take) => ({ ...take, amount: take.amount - (stock.get(take.id) ?? 0) }))
      .filter(({ amount }) => amount > 0),
    remnants: remnants
      .map((remnant) => ({ ...remnant, quantity: (remnant.quantity ?? 1) - (pieces.get(remnant.id) ?? 0) }))
      .filter(({ quantity }) => quantity > 0)
  }
}

function digestOf({ job, plan }: Request): string {
  const sheets = plan.sheets.map(({ placements, repeat }) => [repeat, placements.map(({ pinned, ...pose }) => pose)])
  return createHash('sha256')
    .update(JSON.stringify([job.name, job.parts, sheets]))
    .digest('hex')
}
