import type { Point } from '../../geometry/point'
import { counted, millimetres, position } from '../phrases'
import { addTo } from './contours/pieces'
import { type Choice, type Choices, choicesOf, type Doubt, type Topic, wordingOf } from './doubts'

/** A warning and the places that it is about. Without `places` it bears on every part of the file. */
export interface Warning {
  readonly places?: readonly Point[]
  /** Worded for some of the places, such as those on one part. */
  readonly text: (places: readonly Point[]) => string
}

/** One place where a topic is in doubt. */
interface Finding<Of extends Topic> {
  readonly place: Point
  readonly likelier: Choice<Of>
}

/** What the reader mended, what it had to guess, and what it wants the planner to check. */
export class Report {
  readonly warnings: Warning[] = []
  readonly doubts: Doubt[] = []
  zeroLength = 0
  duplicates = 0
  overlaps = 0
  junctions = 0
  private gaps = 0
  private widestGap = 0

  constructor(private readonly choices: Choices = {}) {}

  addGap(width: number): void {
    this.gaps++
    this.widestGap = Math.max(this.widestGap, width)
  }

  warn(text: string): void {
    this.warnings.push({ text: () => text })
  }

  /** For the import alone: it stays with no part. */
  warnOfNoPart(text: string): void {
    this.warnings.push({ places: [], text: () => text })
  }

  choiceOn<Of extends Topic>(topic: Of, likelier: Choice<Of>): Choice<Of> {
    return (this.choices[topic] as Choice<Of> | undefined) ?? likelier
  }

  /** Says which reading was taken of what `finding` words. With `grave`, even a quiet reading gets a warning. */
  doubt<Of extends Topic>(topic: Of, taken: Choice<Of>, finding: Warning & { readonly grave?: boolean }): void {
    const { outcome, quiet } = wordingOf(topic, taken)
    const text = (places: readonly Point[]): string => `${finding.text(places)}: ${outcome}`
    const message = text(finding.places ?? [])
    if (this.doubts.some((doubt) => doubt.message === message)) return
    this.doubts.push({ topic, taken, others: choicesOf(topic).filter((other) => other !== taken), message })
    if (!this.choices[topic] && (!quiet || finding.grave)) this.warnings.push({ places: finding.places, text })
  }

  /** Sorts findings by the reading that holds for each, and says so. */
  settle<Of extends Topic, Found extends Finding<Of>>(
    topic: Of,
    findings: readonly Found[],
    text: Warning['text'],
    bearsOn: 'its part' | 'every part' = 'its part'
  ): Map<Choice<Of>, Found[]> {
    const byChoice = new Map<Choice<Of>, Found[]>()
    for (const finding of findings) addTo(byChoice, this.choiceOn(topic, finding.likelier), finding)
    for (const [taken, own] of byChoice) {
      const places = own.map(({ place }) => place)
      this.doubt(topic, taken, bearsOn === 'its part' ? { places, text } : { text: () => text(places) })
    }
    return byChoice
  }

  /** One warning for all the places, naming the first. */
  warnAt(places: readonly Point[], noun: string, what: string): void {
    if (places.length > 0) this.warnings.push({ places, text: (some) => `${countedAt(some, noun)}: ${what}` })
  }

  warningLines(): string[] {
    return this.warnings.map(({ places = [], text }) => text(places))
  }

  healed(): string[] {
    const lines: [number, string][] = [
      [this.gaps, `Closed ${counted(this.gaps, 'gap')} of up to ${millimetres(this.widestGap)}`],
      [this.junctions, `Joined ${counted(this.junctions, 'loose end')} to the side of another line`],
      [this.duplicates, `Dropped ${counted(this.duplicates, 'duplicate')}`],
      [this.overlaps, `Merged ${counted(this.overlaps, 'overlapping line')}`],
      [this.zeroLength, `Dropped ${counted(this.zeroLength, 'piece')} of no length`]
    ]
    return lines.filter(([count]) => count > 0).map(([, line]) => line)
  }
}

/** "2 gaps, the first at (3, 4)". */
export function countedAt(places: readonly Point[], noun: string): string {
  return `${counted(places.length, noun)}${places.length > 1 ? ', the first' : ''} at ${position(places[0])}`
}
