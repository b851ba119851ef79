/**
 * The main true-shape method. It builds a plan greedily, empties the last sheets into the others or into larger ones,
 * moves layouts to cheaper stock, shortens the last sheet or the coil, and at the end fills what is left with optional copies.
 */
import type { Budget } from '../budget'
import type { Search } from '../method'
import type { Kind } from './kind'
import { leastEnd, lowerBoundOf } from './plan/bounds'
import { Builder, type BuildStyle, CAREFUL, HASTY, QUICK_COPIES } from './plan/builder'
import { Demand } from './plan/demand'
import { Exchanger } from './plan/exchanger'
import { Mail } from './plan/mail'
import { countKinds, endOf, isCoil, type Nest } from './plan/nest'
import { OrderBook } from './plan/order-book'
import { chargeOf, onCheaperStock, onLargerStock } from './plan/restock'
import { pinnedNests, resumedNests } from './plan/resume'
import { kindsBySheet, levelsOutOfOrder } from './plan/sequence'
import { shorten } from './plan/shorten'
import { ShapeIncumbent } from './plan/showcase'
import { TUNING } from './tuning'
import { Workshop } from './workshop'

export function auto(search: Search): void {
  if (search.batch.stock.length === 0) search.offer([])
  else new AutoSearch(search).run()
}

/** Shares of the time that is left when each stage begins. */
const SHARE = { rebuild: 0.04, beforeFillers: 0.7, enlarge: 0.4, exchange: 0.85, restock: 0.3 }

/** The share of the sheets that is emptied into the pool at a time. */
const TAIL_SHARE = 0.06
/** The threads compare plans this many times. */
const ROUNDS = 6

class AutoSearch {
  private readonly book: OrderBook
  private readonly showcase: ShapeIncumbent
  private readonly mail: Mail
  private readonly builder: Builder
  /** The best plan of compulsory copies alone; the showcase has the best with fillers. */
  private readonly bare: ShapeIncumbent
  private readonly budget: Budget

  constructor(private readonly search: Search) {
    const workshop = new Workshop(search.catalogue, search.startFrom)
    this.book = new OrderBook(workshop, search.random)
    this.showcase = new ShapeIncumbent(search, this.book)
    this.bare =
      this.book.optional.length > 0 ? new ShapeIncumbent({ ...search, offer: () => true }, this.book) : this.showcase
    this.mail = new Mail(search.peers, workshop)
    // The search ends early enough for its last plan to be verified in time.
    this.budget = search.budget.portion(1, () => search.budget.secondsLeft() < this.showcase.publishingSeconds)
    this.builder = new Builder(this.book, search.random, this.budget)
  }

  run(): void {
    const { book, search } = this
    search.prove({ lowerBound: lowerBoundOf(book) })
    const budget = book.optional.length > 0 ? this.budget.portion(SHARE.beforeFillers) : this.budget
    this.build(budget)
    this.enlarge(budget.portion(SHARE.enlarge))
    this.exchange(budget.portion(SHARE.exchange))
    this.restock(budget.portion(SHARE.restock))
    this.shortenEnds(budget)
    this.exchangeFillers()
    this.showcase.publish()
    if (this.isOptimal()) search.prove({ optimal: true })
  }

  private consider(nests: readonly Nest[]): boolean {
    const better = this.bare.consider(nests)
    if (better && this.bare !== this.showcase) this.showcase.consider(this.builder.withFillers(nests, HASTY))
    return better
  }

  private build(budget: Budget): void {
    const { book, search } = this
    const pinned = pinnedNests(book, search.startFrom)
    const buildOn = (open: readonly Nest[], style: BuildStyle): Nest[] =>
      this.builder.complete(open, Demand.after(book, open), style)
    const copies = book.compulsory.reduce((sum, kind) => sum + kind.quantity, 0)
    if (copies > QUICK_COPIES) this.consider(buildOn(pinned, HASTY))
    if (search.startFrom.length > 0)
      this.consider(buildOn(resumedNests(book, search.startFrom, search.random), CAREFUL))
    if (copies > QUICK_COPIES && budget.exhausted()) return
    this.consider(buildOn(pinned, { ...CAREFUL, byLevel: true, noise: search.peers.thread === 0 ? 0 : 0.2 }))
    if (this.bare.nests.length < 2) return
    for (const time = budget.portion(SHARE.rebuild); !time.exhausted(); time.step(copies))
      this.consider(buildOn(pinned, { ...CAREFUL, byLevel: search.random.next() < 0.5, noise: 0.5 }))
  }

  /** Saves the last sheet by putting others on larger stock, where that costs less than it does. */
  private enlarge(budget: Budget): void {
    const { book, mail } = this
    const { random } = this.search
    while (!budget.exhausted()) {
      for (const nests of mail.receive('plan')) this.consider(nests)
      const kept = withSingleLast(this.bare.nests)
      const last = kept.pop()
      if (!last || kept.length === 0 || last.container.pinned.length > 0) return
      if ([last, ...kept].some(({ container }) => isCoil(container))) return
      const larger = onLargerStock(kept, Demand.after(book, kept), chargeOf(last.container), random)
      if (!larger) return
      const exchanger = new Exchanger(larger, Demand.after(book, larger), book.compulsory, random, this.orderGuard(0))
      const isEmpty = exchanger.run(budget)
      const isBetter = isEmpty && this.consider(exchanger.best)
      if (!isBetter) return
      mail.send('plan', this.bare.nests)
    }
  }

  /** Rounds of emptying the last sheets into the others and building what is left over anew. */
  private exchange(budget: Budget): void {
    const { book, mail } = this
    let exchanger: Exchanger | undefined
    let source: readonly Nest[] | undefined
    for (let round = 0; !budget.exhausted(); round++) {
      for (const nests of mail.receive('plan')) this.consider(nests)
      const { kept, emptied } = splitOffTail(book, this.bare.nests)
      const demand = Demand.after(book, [...kept, ...emptied])
      if (kept.length === 0 || demand.compulsoryArea === 0) return
      // A search that is under way is worth more than a new one from a plan with the same sheets.
      if (
        !exchanger ||
        !source ||
        sheetCount(source) !== sheetCount(this.bare.nests) ||
        source.length > 1 / TAIL_SHARE
      ) {
        source = this.bare.nests
        exchanger = new Exchanger(kept, demand, book.compulsory, this.search.random, this.orderGuard(round))
      }
      const isEmpty = exchanger.run(budget.portion(1 / Math.max(1, ROUNDS - round)))
      const tail = this.builder.complete(emptied, Demand.after(book, [...exchanger.best, ...emptied]), CAREFUL)
      const isBetter = this.consider([...exchanger.best, ...tail])
      if (isBetter) mail.send('plan', this.bare.nests)
      if (isEmpty || book.hasSoftOrder) exchanger = undefined
      if (isEmpty) round--
    }
  }

  /** Soft precedences give way to saving a sheet, but not to a longer offcut, so every other round keeps them. */
  private orderGuard(round: number): (sheets: Kind[][]) => boolean {
    const { sequence, hasSoftOrder } = this.book
    const allowed = hasSoftOrder && round % 2 === 1 ? levelsOutOfOrder(kindsBySheet(this.bare.nests)) : Infinity
    return (sheets) => sequence.allows(sheets) && (allowed === Infinity || levelsOutOfOrder(sheets) <= allowed)
  }

  private restock(budget: Budget): void {
    const { workshop } = this.book
    for (
      let sheet = this.bare.nests.length - 1;
      sheet >= 0 && workshop.containers.length > 1 && !budget.exhausted();
      sheet--
    ) {
      const { nests } = this.bare
      const demand = Demand.after(this.book, nests)
      const choices = workshop.containers.filter(({ stock }) => demand.sheetsLeft(stock) >= nests[sheet].repeat)
      const effort = { patience: TUNING.patience, strikes: 1 }
      const moved = onCheaperStock(workshop, nests[sheet], choices, {
        random: this.search.random,
        budget: budget.portion(0.5),
        effort
      })
      if (moved) this.consider(nests.with(sheet, moved))
    }
  }

  /** Every coil, and the last sheet. */
  private shortenEnds(budget: Budget): void {
    for (const nests of this.mail.receive('plan')) this.consider(nests)
    const nests = withSingleLast(this.bare.nests)
    const ends = [...nests.keys()].filter((sheet) => isCoil(nests[sheet].container) || sheet === nests.length - 1)
    ends.forEach((sheet, done) => {
      const { workshop } = this.book
      const onShorter = (nest: Nest): void => void this.consider(nests.with(sheet, nest))
      nests[sheet] = shorten(nests[sheet], {
        workshop,
        mail: this.mail,
        random: this.search.random,
        budget: budget.portion(1 / (ends.length - done)),
        onShorter,
        onIdle: () => this.showcase.publishIfDue()
      })
    })
  }

  private exchangeFillers(): void {
    const { book } = this
    if (book.optional.length === 0 || this.bare.nests.length === 0 || this.budget.exhausted()) return
    const nests = this.builder.withFillers(this.bare.nests, CAREFUL)
    const exchanger = new Exchanger(nests, Demand.after(book, nests), book.optional, this.search.random, () => true)
    exchanger.run(this.budget)
    this.showcase.consider(exchanger.best)
  }

  /** Only the plainest case is proved: one sheet or coil of the only stock, as short as its widest part or its area. */
  private isOptimal(): boolean {
    const { book, showcase } = this
    if (showcase.nests.length !== 1 || lowerBoundOf(book) === undefined) return false
    const [{ container, pieces, repeat }] = showcase.nests
    const { tolerance } = book.workshop
    if (repeat > 1 || container.pinned.length > 0 || Demand.after(book, showcase.nests).compulsoryArea > 0) return false
    return endOf(container, pieces) <= leastEnd(container, countKinds(pieces), tolerance) + 2 * tolerance
  }
}

function sheetCount(nests: readonly Nest[]): number {
  return nests.reduce((count, nest) => count + nest.repeat, 0)
}

/** The last sheet as a nest of its own, so that it can change alone. */
function withSingleLast(nests: readonly Nest[]): Nest[] {
  const last = nests.at(-1)
  if (!last || last.repeat === 1) return [...nests]
  return [...nests.slice(0, -1), { ...last, repeat: last.repeat - 1 }, { ...last, repeat: 1 }]
}

/**
 * The sheets that stay, and those at the end that are emptied. Of these, only the ones with pinned parts are returned.
 * When the stock has run out, the copies without a place are pool enough.
 */
function splitOffTail(book: OrderBook, nests: readonly Nest[]): { kept: Nest[]; emptied: Nest[] } {
  if (nests.some((nest) => isCoil(nest.container))) return { kept: [], emptied: [] }
  let kept = [...nests]
  const emptied: Nest[] = []
  if (Demand.after(book, nests).compulsoryArea > 0) return { kept, emptied }
  for (let sheets = Math.ceil(TAIL_SHARE * sheetCount(nests)); sheets > 0; sheets--) {
    kept = withSingleLast(kept)
    const last = kept.pop()
    if (last && last.container.pinned.length > 0) emptied.unshift({ ...last, pieces: [] })
  }
  return { kept: kept.every((nest) => nest.isArray) ? [] : kept, emptied }
}
