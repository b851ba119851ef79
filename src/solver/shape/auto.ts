/**
 * The main true-shape method. It builds a plan greedily, nests a series in lots, empties the last sheets into the others
 * or into larger ones, moves layouts to cheaper stock, shortens and tidies the last sheet or the coil, and at the end
 * fills what is left with optional copies.
 */
import type { Budget } from '../budget'
import { lowerBoundOf, meetsBounds } from '../kernel/bounds'
import type { Item } from '../kernel/item'
import { OrderBook } from '../kernel/order-book'
import { isCoil, type Packing } from '../kernel/packing'
import { ShapeProblem } from '../kernel/problem'
import type { Search } from '../method'
import { ShapeIncumbent } from './incumbent'
import { Builder, type BuildStyle, CAREFUL, HASTY, QUICK_COPIES } from './plan/builder'
import { PackingChannel } from './plan/channel'
import { Demand } from './plan/demand'
import { Drainer } from './plan/drainer'
import { Exchanger } from './plan/exchanger'
import { nestInLots } from './plan/lots'
import { regrouped } from './plan/regroup'
import { chargeOf, onCheaperStock, onLargerStock } from './plan/restock'
import { pinnedPackings, resumedPackings } from './plan/resume'
import { itemsBySheet, levelsOutOfOrder, sheetCount, withSingleLast } from './plan/sheet-order'
import { shorten, type Shortening } from './plan/shorten'
import { splitOffTail, tightened } from './plan/tail'
import { tidied } from './plan/tidy'
import { SHAPE_TUNING, type ShapeTuning } from './tuning'

export function auto(search: Search, tuning = SHAPE_TUNING): void {
  if (search.batch.stock.length === 0) search.offer([])
  else new AutoSearch(search, tuning).run()
}

class AutoSearch {
  private readonly book: OrderBook
  private readonly incumbent: ShapeIncumbent
  private readonly channel: PackingChannel
  private readonly builder: Builder
  /** The best plan of compulsory copies alone; the incumbent has the best with fillers. */
  private readonly bare: ShapeIncumbent
  private readonly budget: Budget

  constructor(
    private readonly search: Search,
    private readonly tuning: ShapeTuning
  ) {
    const problem = new ShapeProblem(search.catalogue, search.startFrom, tuning.kernel)
    this.book = new OrderBook(problem, search.random)
    this.incumbent = new ShapeIncumbent(search, this.book)
    this.bare =
      this.book.optional.length > 0 ? new ShapeIncumbent({ ...search, offer: () => true }, this.book) : this.incumbent
    this.channel = new PackingChannel(search.peers, problem)
    // The search ends early enough for its last plan to be verified in time.
    this.budget = search.budget.portion(1, () => search.budget.secondsLeft() < this.incumbent.publishingSeconds)
    this.builder = new Builder(this.book, search.random, this.budget, tuning)
  }

  run(): void {
    const { book, search, tuning } = this
    search.prove({ lowerBound: lowerBoundOf(book) })
    const budget = book.optional.length > 0 ? this.budget.portion(tuning.stageShare.beforeFillers) : this.budget
    this.build(budget)
    this.incumbent.publish()
    if (!this.isOptimal()) this.improve(budget.portion(1 - tuning.stageShare.tidy))
    this.tidy(budget)
    this.exchangeFillers()
    this.incumbent.publish()
    if (this.isOptimal()) search.prove({ optimal: true })
  }

  private improve(budget: Budget): void {
    const { tuning } = this
    this.regroup(budget.portion(tuning.stageShare.regroup))
    this.enlarge(budget.portion(tuning.stageShare.enlarge))
    this.nestInLots(budget)
    this.mix(budget)
    this.restock(budget.portion(tuning.stageShare.restock))
    if (!this.isOptimal()) this.shortenEnds(budget)
  }

  private consider(packings: readonly Packing[]): boolean {
    const better = this.bare.consider(packings)
    if (better && this.bare !== this.incumbent) this.incumbent.consider(this.builder.withFillers(packings, HASTY))
    return better
  }

  private build(budget: Budget): void {
    const { book, search, tuning } = this
    const pinned = pinnedPackings(book, search.startFrom)
    const buildOn = (open: readonly Packing[], style: BuildStyle): Packing[] =>
      this.builder.complete(open, Demand.after(book, open), style)
    const copies = book.compulsory.reduce((sum, item) => sum + item.quantity, 0)
    const startsInHaste = copies > QUICK_COPIES && search.peers.thread === 0
    if (startsInHaste) this.consider(buildOn(pinned, HASTY))
    if (search.startFrom.length > 0)
      this.consider(buildOn(resumedPackings(book, search.startFrom, search.random), CAREFUL))
    if (copies > QUICK_COPIES && this.bare.packings.length > 0 && budget.exhausted()) return
    this.consider(buildOn(pinned, { ...CAREFUL, byLevel: true, noise: search.peers.thread === 0 ? 0 : 0.2 }))
    this.channel.send('plan', this.bare.packings)
    if (this.bare.packings.length < 2 || (this.isFreeToMix() && !book.hasSoftOrder)) return
    for (const time = budget.portion(tuning.stageShare.rebuild); !time.exhausted(); time.step(copies))
      this.consider(buildOn(pinned, { ...CAREFUL, byLevel: search.random.next() < 0.5, noise: 0.5 }))
  }

  /** Saves the last sheet by putting others on larger stock, where that costs less than it does. */
  private enlarge(budget: Budget): void {
    const { book, channel } = this
    const { random } = this.search
    while (!budget.exhausted()) {
      for (const packings of channel.receive('plan')) this.consider(packings)
      const kept = withSingleLast(this.bare.packings)
      const last = kept.pop()
      if (!last || kept.length === 0 || last.container.pinned.length > 0) return
      if ([last, ...kept].some(({ container }) => isCoil(container))) return
      const larger = onLargerStock(kept, Demand.after(book, kept), chargeOf(last.container), random, this.tuning)
      if (!larger) return
      const exchanger = new Exchanger(
        larger,
        Demand.after(book, larger),
        book.compulsory,
        random,
        this.tuning,
        this.orderGuard(0)
      )
      const isEmpty = exchanger.run(budget)
      const isBetter = isEmpty && this.consider(exchanger.best)
      if (!isBetter) return
      channel.send('plan', this.bare.packings)
    }
  }

  /** Whether there are several sheets, and any copy may go to any of them. */
  private isFreeToMix(): boolean {
    const { book } = this
    const { packings } = this.bare
    return (
      sheetCount(packings) > 1 &&
      !book.chains.isBinding &&
      !packings.some(({ container }) => isCoil(container)) &&
      Demand.after(book, packings).compulsoryArea === 0
    )
  }

  private regroup(budget: Budget): void {
    const { book, builder, channel, tuning } = this
    for (let idle = 0; idle < tuning.regroup.patience; idle++) {
      if (budget.exhausted() || !this.isFreeToMix() || this.isOptimal()) return
      for (const packings of channel.receive('plan')) this.consider(packings)
      if (this.bare.packings.at(-1)?.container.pinned.length) return
      const packings = regrouped(this.bare.packings, book, builder, { random: this.search.random, budget, tuning })
      if (!this.consider(packings)) continue
      channel.send('plan', packings)
      idle = 0
    }
  }

  private tidy(budget: Budget): void {
    const packings = [...this.bare.packings]
    const last = packings.pop()
    if (!last || last.isArray || last.placed.length === 0) return
    this.consider([
      ...packings,
      tidied(this.book.problem, last, { random: this.search.random, budget, tuning: this.tuning })
    ])
  }

  private nestInLots(budget: Budget): void {
    const { book, builder, channel, search, tuning } = this
    if (!this.isFreeToMix() || this.bare.packings.some(({ container }) => container.pinned.length > 0)) return
    const { seriesSheets } = tuning.lots
    const isSeries =
      sheetCount(this.bare.packings) >= Math.max(seriesSheets.least, seriesSheets.perKind * book.compulsory.length)
    // Lots do not suit every mixed order, so there half of the threads go on without them.
    if (!isSeries && search.peers.thread % 2 === 0) return
    const { series, mixed } = tuning.lots.sheets
    const lotSheets = isSeries ? series[search.peers.thread % series.length] : mixed
    const time = budget.portion(tuning.stageShare.lots[isSeries ? 'series' : 'mixed'])
    const onPlan = (packings: readonly Packing[]): void => {
      if (this.consider(packings)) channel.send('plan', packings)
    }
    nestInLots(this.bare.packings, { book, builder, random: search.random, tuning, lotSheets, onPlan }, time)
  }

  /** Choosing what to exchange pays where a sheet holds few copies. It also keeps rules of order, as draining cannot. */
  private mix(budget: Budget): void {
    const { book, tuning } = this
    const { exchange, drain } = tuning.stageShare
    if (!this.isFreeToMix() || book.hasSoftOrder) this.exchange(budget.portion(exchange.alone))
    else if (new Demand(book).compulsoryCopies < tuning.fewCopies * sheetCount(this.bare.packings))
      this.exchange(budget.portion(exchange.few))
    this.drain(budget.portion(book.hasSoftOrder ? drain.softOrder : drain.usual))
  }

  /** The threads race for each gain. */
  private drain(budget: Budget): void {
    const { channel } = this
    const drainer = new Drainer(this.book.problem, this.search.random, this.tuning)
    for (; !budget.exhausted() && this.isFreeToMix() && !this.isOptimal(); budget.step()) {
      const source = this.bare.packings
      const isOvertaken = (): boolean => {
        for (const packings of channel.receive('plan')) this.consider(packings)
        this.incumbent.publishIfDue()
        return this.bare.packings !== source
      }
      const drained = drainer.attempt(source, budget.spent(), budget.portion(1, isOvertaken))
      if (drained && this.consider(drained)) channel.send('plan', drained)
    }
  }

  /** Rounds of emptying the last sheets into the others and building what is left over anew. */
  private exchange(budget: Budget): void {
    const { book, channel, tuning } = this
    let exchanger: Exchanger | undefined
    let source: readonly Packing[] | undefined
    for (let round = 0; !budget.exhausted() && !this.isOptimal(); round++) {
      for (const packings of channel.receive('plan')) this.consider(packings)
      const { kept, emptied } = splitOffTail(book, this.bare.packings, tuning.tailShare)
      const demand = Demand.after(book, [...kept, ...emptied])
      if (kept.length === 0 || demand.compulsoryArea === 0) return
      // A search that is under way is worth more than a new one from a plan with the same sheets.
      if (
        !exchanger ||
        !source ||
        sheetCount(source) !== sheetCount(this.bare.packings) ||
        source.length >= 2 / tuning.tailShare
      ) {
        source = this.bare.packings
        exchanger = new Exchanger(
          kept,
          demand,
          book.compulsory,
          this.search.random,
          this.tuning,
          this.orderGuard(round)
        )
      }
      const time = budget.portion(1 / Math.max(1, tuning.rounds - round))
      const mayTighten = this.isFreeToMix() && !book.hasSoftOrder
      const isEmpty = exchanger.run(mayTighten ? time.portion(1 - tuning.tightenShare) : time)
      const built = this.builder.complete(emptied, Demand.after(book, [...exchanger.best, ...emptied]), CAREFUL)
      const tail = mayTighten ? tightened(built, this.workWithin(time)) : built
      const isBetter = this.consider([...exchanger.best, ...tail])
      if (isBetter) channel.send('plan', this.bare.packings)
      if (isEmpty || book.hasSoftOrder) exchanger = undefined
      if (isEmpty) round--
    }
  }

  /** Soft precedences give way to saving a sheet, but not to a longer offcut, so every other round keeps them. */
  private orderGuard(round: number): (sheets: Item[][]) => boolean {
    const { chains, hasSoftOrder } = this.book
    const allowed = hasSoftOrder && round % 2 === 1 ? levelsOutOfOrder(itemsBySheet(this.bare.packings)) : Infinity
    return (sheets) => chains.allows(sheets) && (allowed === Infinity || levelsOutOfOrder(sheets) <= allowed)
  }

  private restock(budget: Budget): void {
    const { problem } = this.book
    if (problem.containers.length < 2) return
    for (let sheet = this.bare.packings.length - 1; sheet >= 0 && !budget.exhausted(); sheet--) {
      const { packings } = this.bare
      const demand = Demand.after(this.book, packings)
      const choices = problem.containers.filter(({ stock }) => demand.sheetsLeft(stock) >= packings[sheet].repeat)
      const moved = onCheaperStock(problem, packings[sheet], choices, {
        random: this.search.random,
        budget: budget.portion(0.5),
        tuning: this.tuning
      })
      if (moved) this.consider(packings.with(sheet, moved))
    }
  }

  /** Every coil, and the last sheet. */
  private shortenEnds(budget: Budget): void {
    for (const packings of this.channel.receive('plan')) this.consider(packings)
    const packings = withSingleLast(this.bare.packings)
    const ends = [...packings.keys()].filter(
      (sheet) => isCoil(packings[sheet].container) || sheet === packings.length - 1
    )
    ends.forEach((sheet, done) => {
      const onShorter = (packing: Packing): void => void this.consider(packings.with(sheet, packing))
      const work = this.workWithin(budget.portion(1 / (ends.length - done)))
      packings[sheet] = shorten(packings[sheet], { ...work, onShorter })
    })
  }

  private workWithin(budget: Budget): Omit<Shortening, 'onShorter'> {
    const { book, channel, search, tuning } = this
    const onIdle = (): void => this.incumbent.publishIfDue()
    return { problem: book.problem, channel, random: search.random, budget, tuning, onIdle }
  }

  private exchangeFillers(): void {
    const { book } = this
    if (book.optional.length === 0 || this.bare.packings.length === 0 || this.budget.exhausted()) return
    const packings = this.builder.withFillers(this.bare.packings, CAREFUL)
    const exchanger = new Exchanger(
      packings,
      Demand.after(book, packings),
      book.optional,
      this.search.random,
      this.tuning
    )
    exchanger.run(this.budget)
    this.incumbent.consider(exchanger.best)
  }

  private isOptimal(): boolean {
    const { book, incumbent } = this
    const [, , softViolations] = incumbent.best.score ?? []
    return (
      softViolations === 0 &&
      meetsBounds(book, incumbent.packings) &&
      Demand.after(book, incumbent.packings).compulsoryArea === 0
    )
  }
}
