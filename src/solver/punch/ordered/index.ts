/**
 * A beam search over the whole plan, in the order in which its blanks come off. Under kits, moving one blank displaces
 * all that follow it, which ruin and recreate seldom survives; here each sheet is chosen with a view to the next.
 * It is blind to soft levels, so they cannot cost it material.
 */
import type { Budget } from '../../budget'
import type { Random } from '../../random'
import type { Blank } from '../blanks'
import { copiesByLevel, fillInTurn } from '../construct'
import { Demand } from '../demand'
import { Packing } from '../packing'
import { type PunchProblem, withLanes } from '../problem'
import { leftmost } from '../spots'
import { DueBlanks } from './due-blanks'
import { usableArea, withRuns } from './runs'

/** The start of a plan. */
interface Node {
  readonly closed: readonly Packing[]
  /** Of `closed`. */
  readonly charge: number
  readonly sheet: Packing
  /** The copies still to place, by blank, before the last run. */
  readonly before: Int32Array
  readonly run?: { readonly blank: Blank; readonly copies: number }
  /** Of all that is placed. */
  readonly worth: number
  readonly copies: number
  /** The sum of the placed copies' codes, which names them. */
  readonly code: number
  /** The charge for the material that is used up, for each unit of worth. */
  readonly rating: number
}

export class OrderedBeam {
  private readonly dueBlanks: DueBlanks
  private readonly codes: number[]
  private readonly copies: number
  /** By blank, in the pass under way. */
  private worths: readonly number[] = []

  constructor(
    private readonly problem: PunchProblem,
    private readonly random: Random
  ) {
    this.dueBlanks = new DueBlanks(problem)
    this.codes = problem.blanks.map(() => random.below(2 ** 20) * 2 ** 20 + random.below(2 ** 20))
    this.copies = problem.compulsory.reduce((sum, copies) => sum + copies, 0)
  }

  /**
   * Ever wider passes in which a blank is worth its area. Each is followed by a narrow one in which blanks that ended on
   * wasteful sheets are worth more. `found` says whether to go on.
   */
  run(budget: Budget, found: (sheets: readonly Packing[]) => boolean): void {
    const { firstWidth, widthGrowth, mostWidth, correctedWidth } = this.problem.tuning.orderedBeam
    const areas = this.problem.blanks.map(({ area }) => area)
    let corrected: number[] | undefined
    let width = firstWidth * widthGrowth ** this.random.next()
    while (width <= mostWidth) {
      const before = budget.spent()
      const plain = this.pass(areas, Math.round(width), budget)
      const goesOn = plain ? found(this.withFillers(plain)) : !budget.exhausted()
      if (!goesOn) return
      corrected ??= plain && this.correctedBy(plain)
      const other = corrected && this.pass(corrected, Math.min(Math.round(width), correctedWidth), budget)
      const stillGoesOn = !other || found(this.withFillers(other))
      corrected = other ? this.correctedBy(other) : corrected
      // A pass that is cut short gives nothing.
      const affordable = (1 - budget.spent()) / (budget.spent() - before)
      if (!stillGoesOn || !(affordable >= 1)) return
      width *= Math.min(widthGrowth, affordable)
    }
  }

  /** Undefined if the budget or the stock runs out, or if the open kits come to wait for one that cannot be opened. */
  private pass(worths: readonly number[], width: number, budget: Budget): Packing[] | undefined {
    this.worths = worths
    const { types, compulsory } = this.problem
    const before = Int32Array.from(compulsory)
    let beam: Node[] = [
      { closed: [], charge: 0, sheet: new Packing(types[0]), before, worth: 0, copies: 0, code: 0, rating: 0 }
    ]
    let best: Node | undefined
    const lead = (a: Node, b: Node): number => chargeOf(a) - chargeOf(b) || a.sheet.length - b.sheet.length
    while (beam.length > 0) {
      const ends = this.fillSheets(
        beam.flatMap((node) => this.withNewSheet(node)),
        width,
        budget
      )
      if (budget.exhausted()) break
      for (const node of ends) if (node.copies === this.copies && (!best || lead(node, best) < 0)) best = node
      const unfinished = ends.filter((node) => node.copies < this.copies && (!best || chargeOf(node) < chargeOf(best)))
      beam = unfinished.sort((a, b) => chargeOf(a) / a.worth - chargeOf(b) / b.worth).slice(0, width)
    }
    return best && [...best.closed, best.sheet]
  }

  private withNewSheet(node: Node): Node[] {
    const closed = node.copies > 0 ? [...node.closed, node.sheet] : []
    const charge = node.copies > 0 ? chargeOf(node) : 0
    return this.problem.types
      .filter((type) => closed.filter((sheet) => sheet.type === type).length < type.quantity)
      .map((type) => ({ ...node, closed, charge, sheet: new Packing(type) }))
  }

  /** The ways in which the nodes' sheets can end: for each set of placed copies, the cheapest. */
  private fillSheets(starts: readonly Node[], width: number, budget: Budget): Node[] {
    const ends = new Map<number, Node>()
    for (let beam = starts; beam.length > 0 && !budget.exhausted();) {
      const children = beam.flatMap((node) => this.childrenOf(node))
      budget.step(beam.length * this.problem.tuning.orderedBeam.stepsPerNode)
      const distinct = new Map<number, Node>()
      for (const child of children.sort((a, b) => a.rating - b.rating)) {
        const known = ends.get(child.code)
        if (!known || chargeOf(child) < chargeOf(known)) ends.set(child.code, child)
        const key = child.code + child.sheet.length + child.sheet.type.index / 1024
        if (distinct.size < width && !distinct.has(key)) distinct.set(key, child)
      }
      beam = [...distinct.values()]
    }
    return [...ends.values()]
  }

  private childrenOf(node: Node): Node[] {
    const { closed, charge } = node
    const { mostKinds } = this.problem.tuning.orderedBeam
    const left = node.before.slice()
    if (node.run) left[node.run.blank.index] -= node.run.copies
    const { due, near } = this.dueBlanks.after(left)
    if (due.length > mostKinds) this.random.shuffle(due)
    const children: Node[] = []
    let kinds = 0
    for (const blank of due) {
      const sheets = withRuns(node.sheet, blank, left[blank.index])
      for (const sheet of sheets) {
        const copies = sheet.placed.length - node.sheet.placed.length
        const worth = node.worth + copies * this.worths[blank.index]
        const used = sheet.type.charge * (1 - usableArea(sheet, near) / sheet.type.area)
        const code = node.code + copies * this.codes[blank.index]
        const rating = (charge + used) / worth
        children.push({
          closed,
          charge,
          sheet,
          before: left,
          run: { blank, copies },
          worth,
          copies: node.copies + copies,
          code,
          rating
        })
      }
      kinds += Number(sheets.length > 0)
      if (kinds === mostKinds) break
    }
    return children
  }

  /** As in value correction, so that the next pass does not again leave the awkward blanks to the end. */
  private correctedBy(sheets: readonly Packing[]): number[] {
    const { blanks, compulsory, tuning } = this.problem
    const dearness = new Float64Array(blanks.length)
    for (const { type, placed } of sheets) {
      const worth = placed.reduce((sum, { blank }) => sum + this.worths[blank.index], 0)
      for (const { blank } of placed) dearness[blank.index] += Math.min(2, type.area / worth) / compulsory[blank.index]
    }
    return this.worths.map((worth, index) => worth * (dearness[index] || 1) ** tuning.orderedBeam.learning)
  }

  private withFillers(sheets: readonly Packing[]): Packing[] {
    const problem = withLanes(this.problem, sheets)
    const fillers = copiesByLevel(problem).filter(({ optional }) => optional)
    const demand = Demand.after(problem, sheets)
    return sheets.map((sheet) => fillInTurn(sheet, demand, fillers, leftmost).bare())
  }
}

/** With the whole of its last sheet. */
function chargeOf({ charge, sheet }: Node): number {
  return charge + sheet.type.charge
}
