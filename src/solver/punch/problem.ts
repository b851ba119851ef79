import { boxHeight, boxWidth } from '../../geometry/box'
import type { Catalogue } from '../../model/catalogue'
import { hasOrderRules } from '../../model/cut-order-state'
import { InputError } from '../../model/input-error'
import type { Job } from '../../model/job'
import { levelRanks } from '../../model/soft-violations'
import { stockLabel } from '../../model/stock'
import { COIL_REFUSAL } from '../explain'
import { contradictedParts, type KitSpan, levelSpans } from '../order/kit-lanes'
import type { Random } from '../random'
import { type Blank, blankOf, NO_LEVEL } from './blanks'
import { Chains } from './chains'
import { Frame } from './frame'
import { type Copy, Packing } from './packing'
import { type SheetType, sheetTypeOf } from './sheet-types'
import { bestSpot, leftmost } from './spots'
import { PUNCH_TUNING, type PunchTuning } from './tuning'

/** One batch as the punch methods see it. */
export interface PunchProblem {
  readonly batch: Job
  readonly catalogue: Catalogue
  /** By falling area. */
  readonly blanks: readonly Blank[]
  readonly types: readonly SheetType[]
  /** By blank: the copies to place. None of a part that fits no sheet, or whose order contradicts itself. */
  readonly compulsory: readonly number[]
  readonly optional: readonly number[]
  /** How many precedence levels there are. */
  readonly levelCount: number
  /** Given when kits or hard precedences bind the cut order. */
  readonly chains: Chains | undefined
  readonly tuning: PunchTuning
}

export function problemOf(batch: Job, catalogue: Catalogue, tuning = PUNCH_TUNING): PunchProblem {
  const frame = new Frame(batch)
  const types = sheetTypesOf(batch, catalogue, frame)
  const ranks = levelRanks(batch.parts.filter((part) => part.quantity > 0))
  const blanks = batch.parts
    .toSorted((a, b) => catalogue.area(b.id) - catalogue.area(a.id))
    .map((part, index) => blankOf(catalogue, part, index, ranks.get(part.precedence?.level) ?? NO_LEVEL, types, frame))
  const fitting = new Set(
    blanks.filter((blank) => types.some((type) => type.quantity > 0 && fitsAlone(blank, type))).map(({ part }) => part)
  )
  const leftOut = contradictedParts(batch, fitting)
  const compulsory = blanks.map(({ part }) => (fitting.has(part) && !leftOut.has(part) ? part.quantity : 0))
  // A filler that only a conservative cover keeps off must still count in every bound.
  const isExact = types.every((type) => type.exact)
  const optional = blanks.map(({ part }) => (fitting.has(part) || !isExact ? part.optionalQuantity : 0))
  return withLanes({
    batch,
    catalogue,
    blanks,
    types,
    compulsory,
    optional,
    levelCount: ranks.size,
    chains: undefined,
    tuning
  })
}

/** `copies` are counts by blank. */
export function areaOf({ blanks }: PunchProblem, copies: readonly number[]): number {
  return blanks.reduce((area, blank) => area + blank.area * copies[blank.index], 0)
}

/** Every copy: by falling area, and of one blank the compulsory first. */
export function copiesOf({ blanks, compulsory, optional }: PunchProblem): Copy[] {
  return blanks.flatMap((blank) => [
    ...new Array<Copy>(compulsory[blank.index]).fill({ blank, optional: false }),
    ...new Array<Copy>(optional[blank.index]).fill({ blank, optional: true })
  ])
}

export function fitsAlone(blank: Blank, type: SheetType): boolean {
  return bestSpot(new Packing(type), { blank, optional: false }, leftmost, undefined) !== undefined
}

function sheetTypesOf(batch: Job, catalogue: Catalogue, frame: Frame): SheetType[] {
  const extremes = { margin: 0, side: Infinity, edgeGap: batch.edgeGap }
  for (const { id } of batch.parts) {
    const box = catalogue.box({ part: id, x: 0, y: 0, rotation: 0 })
    extremes.side = Math.min(extremes.side, boxWidth(box), boxHeight(box))
    extremes.margin = Math.max(extremes.margin, ...Object.values(catalogue.rules(id).margins))
    extremes.edgeGap = Math.max(extremes.edgeGap, catalogue.rules(id).edgeGap)
  }
  return batch.stock.map((stock, index) => {
    if (stock.kind === 'sheet') return sheetTypeOf(batch, stock, index, extremes, frame)
    throw new InputError(undefined, `stock ${stockLabel(stock)}`, COIL_REFUSAL)
  })
}

/** The problem with its kits in lanes: so that `sheets` keep them, and else as listed or, with `random`, shuffled. */
export function withLanes(problem: PunchProblem, sheets: readonly Packing[] = [], random?: Random): PunchProblem {
  const { batch, blanks, compulsory } = problem
  if (!hasOrderRules(batch)) return problem
  const made = blanks.filter(({ index }) => compulsory[index] > 0).map(({ part }) => part)
  const spans = sheets.length === 0 ? levelSpans(batch, made) : spansIn(problem, sheets)
  random?.shuffle(spans)
  return { ...problem, chains: new Chains(batch, blanks, spans) }
}

/** When each kit is open, in places of the sheets' cut order. */
function spansIn({ batch, blanks, compulsory, levelCount }: PunchProblem, sheets: readonly Packing[]): KitSpan[] {
  const cutOrder = sheets.flatMap(({ placed }) => placed.flatMap(({ blank, optional }) => (optional ? [] : blank)))
  const last = new Map(cutOrder.map(({ part }, place) => [part.id, place]))
  const first = new Map(cutOrder.map(({ part }, place) => [part.id, place] as const).reverse())
  const spans = batch.kits.map((kit) => {
    const places = kit.parts.flatMap((id) => [first.get(id) ?? [], last.get(id) ?? []].flat()).sort((a, b) => a - b)
    return { kit, from: places[0] ?? Infinity, to: places.at(-1) ?? Infinity }
  })
  const hard = blanks.filter(({ part, index }) => part.precedence?.hard && compulsory[index] > 0)
  // A kit that is on no sheet yet comes last, unless a hard level has it before a copy that is.
  return spans.map((span) => {
    if (span.from < Infinity) return span
    const level = Math.min(...hard.flatMap((blank) => (span.kit.parts.includes(blank.part.id) ? blank.level : [])))
    const later = cutOrder.findIndex((blank) => blank.part.precedence?.hard && blank.level > level)
    if (later < 0) return span
    const start = spans.reduce((least, { from, to }) => (to >= later ? Math.min(least, from) : least), later)
    const place = start - 1 + (level + 1) / (levelCount + 1)
    return { ...span, from: place, to: place }
  })
}
