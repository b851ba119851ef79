/** What a release would take from the library and add to it. */
import { randomUUID } from 'node:crypto'
import { layoutsOfBatch, splitIntoBatches } from '../../model/batches'
import type { Catalogue } from '../../model/catalogue'
import { hasOrderRules } from '../../model/cut-order-state'
import { InputError } from '../../model/input-error'
import { partLabel } from '../../model/job'
import { offcutName, offcutsOf } from '../../model/offcuts'
import type { Layout, Plan } from '../../model/plan'
import { copiesOnSheet, releasedCount, sameMetal } from '../../model/production'
import { type SheetStock, stockLabel } from '../../model/stock'
import { formatLength } from '../../model/units'
import type { LibraryStock, ReleasePreview, StockTake } from '../api'
import type { Demand } from './demand'
import { amountOf } from './stock'
import type { Table } from './table'

/** The sheets of one layout that a release takes. */
export interface ChosenLayout {
  /** Among the plan's layouts. */
  readonly index: number
  /** Its `repeat` is the number of sheets taken. */
  readonly layout: Layout
}

/** `sheets` names a layout once for each of its sheets. Without it, all that are not yet released are chosen. */
export function chosenLayouts(plan: Plan, sheets: readonly number[] | undefined): ChosenLayout[] {
  const left = plan.sheets.map((layout) => layout.repeat - releasedCount(layout))
  const counts = sheets ? left.map(() => 0) : left
  for (const index of sheets ?? []) {
    if (counts[index] === left[index])
      throw new InputError(undefined, `layout ${index + 1}`, 'it has no sheet left to release')
    counts[index]++
  }
  return counts.flatMap((repeat, index) => (repeat > 0 ? { index, layout: { ...plan.sheets[index], repeat } } : []))
}

/** `number` counts the library's releases. A name is short enough to write on the steel. */
export function remnantsOf(
  catalogue: Catalogue,
  { index, layout }: ChosenLayout,
  number: number,
  minSide: number
): SheetStock[] {
  const { name } = catalogue.job
  return offcutsOf(catalogue, layout, minSide).map((offcut, piece) => {
    const id = randomUUID()
    const label = `R${number}-${offcutName(index, piece)}`
    return { ...offcut, id, libraryId: id, name: name ? `${label} (${name})` : label }
  })
}

/** What one sheet of the layout takes: itself, or millimetres of coil. */
export function amountPerSheet(catalogue: Catalogue, layout: Layout): number {
  return catalogue.stock(layout.stock).kind === 'coil' ? Math.ceil(catalogue.usedLength(layout) - 1e-6) : 1
}

export function takesOf(
  catalogue: Catalogue,
  layouts: readonly Layout[],
  stock: Table<LibraryStock>
): Pick<ReleasePreview, 'takes' | 'untracked' | 'obstacles'> {
  const { units } = catalogue.job
  const takes = new Map<string, StockTake>()
  const untracked = new Set<string>()
  const obstacles = new Set<string>()
  for (const layout of layouts) {
    const used = catalogue.stock(layout.stock)
    const label = stockLabel(used, units)
    const held = used.libraryId === undefined ? undefined : stock.find(used.libraryId)
    if (used.libraryId === undefined) untracked.add(label)
    else if (!held) obstacles.add(`${label} is no longer in the library.`)
    else if (!sameMetal(used, held)) obstacles.add(`${label} differs from the library's in size or material.`)
    else {
      const { id, kind } = held
      const amount = (takes.get(id)?.amount ?? 0) + amountPerSheet(catalogue, layout) * layout.repeat
      const unit = kind === 'coil' ? 'mm' : 'sheets'
      takes.set(id, { id, name: stockLabel(held, units), unit, amount, available: amountOf(held) })
    }
  }
  for (const { name, unit, amount, available = Infinity } of takes.values()) {
    if (amount <= available) continue
    const needed = unit === 'mm' ? formatLength(amount, units) : `${amount} ${amount === 1 ? 'sheet' : 'sheets'}`
    const has = unit === 'mm' ? formatLength(available, units) : available
    obstacles.add(`The plan needs ${needed} of ${name}, and the stock has ${has}.`)
  }
  return { takes: [...takes.values()], untracked: [...untracked], obstacles: [...obstacles] }
}

/** Kits and hard precedences hold only if the sheets are cut in the plan's order. */
export function orderCautions(catalogue: Catalogue, plan: Plan, chosen: readonly ChosenLayout[]): string[] {
  const counts = new Map(chosen.map(({ index, layout }) => [index, layout.repeat]))
  const numbered = plan.sheets.map((layout, index) => ({ ...layout, index }))
  return splitIntoBatches(catalogue.job)
    .filter(hasOrderRules)
    .flatMap((batch) => {
      const own = layoutsOfBatch(batch, numbered)
      const waiting = own.find((layout) => releasedCount(layout) + (counts.get(layout.index) ?? 0) < layout.repeat)
      const early = waiting && own.find(({ index }) => index > waiting.index && counts.has(index))
      return waiting && early
        ? `Layout ${early.index + 1} goes before layout ${waiting.index + 1}, which may break a kit or a hard precedence.`
        : []
    })
}

/** Copies beyond the open demand may have been released from another job already. */
export function demandCautions(catalogue: Catalogue, layouts: readonly Layout[], demand: Demand): string[] {
  const lines = new Map<string, { label: string; copies: number }>()
  for (const layout of layouts) {
    for (const [id, copies] of copiesOnSheet(layout)) {
      const part = catalogue.part(id)
      if (part.demandId === undefined) continue
      const before = lines.get(part.demandId)?.copies ?? 0
      lines.set(part.demandId, { label: partLabel(part), copies: before + copies * layout.repeat })
    }
  }
  return [...lines].flatMap(([id, { label, copies }]) => {
    const open = demand.copiesOpen(id) ?? copies
    return copies > open
      ? `${label}: this releases ${copies}, but the open demand is ${open}. Another job may have made the rest.`
      : []
  })
}
