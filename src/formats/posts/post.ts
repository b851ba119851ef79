import { SLOW_SHARE } from '../../cam/move-list'
import type { Cut, CuttingProgram, MarkMove, Move, PostedText } from '../../cam/program'
import { type CuttingProfile, plungeOf, type TemplateField } from '../../model/cutting-profile'
import { decimal } from '../plain-text'
import { type Dialect, dialectOf } from './dialects'
import { Motion } from './motion'
import { commentText, programNumber } from './notes'

export interface PostSettings {
  readonly profile: CuttingProfile
  /** The layout's number in its plan, from 1. */
  readonly sheetNumber: number
  /** The job and the stock, for the opening comment. */
  readonly title: string
  /** How many sheets are cut with the program. */
  readonly runs: number
  /** Comments for the head of the program. */
  readonly notes: readonly string[]
  /** A comment for each placement. */
  readonly copyNotes: readonly string[]
}

export function postProgram(program: CuttingProgram, settings: PostSettings): PostedText {
  return new Post(program, settings).write()
}

class Post {
  private readonly lines: string[] = []
  private readonly dialect: Dialect
  private readonly motion: Motion
  private readonly fields: Record<TemplateField, string>
  private beam: 'cut' | 'mark' | undefined
  private feed: string | undefined
  private slow = false
  private named: number | 'offcut' | undefined

  constructor(
    private readonly program: CuttingProgram,
    private readonly settings: PostSettings
  ) {
    const { profile, sheetNumber, title, runs } = settings
    const { post, units } = profile
    const { row } = program
    this.dialect = dialectOf(profile, post, units, row)
    this.motion = new Motion(units, this.dialect.fanucStyle)
    this.fields = {
      program: programNumber(sheetNumber),
      name: commentText(`Sheet ${sheetNumber} ${title}`, this.dialect.fanucStyle),
      units: units === 'in' ? 'G20' : 'G21',
      feed: this.motion.length(row.feed, 2),
      power: this.power(row.power),
      material: String(row.materialNumber ?? 0),
      seconds: this.motion.number(row.pierceSeconds, 3),
      ms: decimal(1000 * row.pierceSeconds, 0),
      lift: this.motion.length(profile.liftHeight),
      plunge: this.motion.length(plungeOf(profile, row)),
      runs: String(runs)
    }
  }

  write(): PostedText {
    const { templates } = this.dialect
    const { moves } = this.program
    const lastMark = moves.findLastIndex((move) => move.kind === 'mark')
    this.fill(templates.header)
    for (const note of this.settings.notes) this.comment(note)
    this.fill(templates.cutFeed)
    if (lastMark >= 0) {
      this.fill(templates.marksBegin)
      this.fill(templates.markFeed, { feed: this.motion.length(this.settings.profile.markFeed, 2) })
    }
    const lineOfMove = moves.map((move, index) => {
      if (move.kind === 'rapid') this.announce(index)
      const line = this.writeMove(move)
      if (moves.at(index + 1)?.kind === 'rapid' || index === moves.length - 1) this.beamOff()
      if (index === lastMark) {
        this.fill(templates.marksEnd)
        this.fill(templates.cutFeed)
      }
      return line
    })
    this.fill(templates.footer)
    return { gcode: this.lines, lineOfMove }
  }

  /** Names what the rapid with this index leads to, unless the head is at work there already. */
  private announce(index: number): void {
    const { moves } = this.program
    let next = index
    while (moves.at(next)?.kind === 'rapid' || moves.at(next)?.kind === 'pierce') next++
    const work = moves.at(next)
    const subject = work?.kind === 'cut' && work.role === 'offcut' ? 'offcut' : moves[index].placement
    if (subject !== this.named) this.comment(subject === 'offcut' ? 'Offcuts' : this.settings.copyNotes[subject])
    this.named = subject
  }

  /** Gives the line that stands for the move. */
  private writeMove(move: Move): number {
    const { templates } = this.dialect
    if (move.kind === 'rapid') {
      const lifts = move.headUp && this.settings.profile.liftHeight > 0
      if (lifts) this.fill(templates.headUp)
      const line = this.lines.push(this.motion.rapid(move.path.end)) - 1
      if (lifts) this.fill(templates.headDown)
      return line
    }
    if (move.kind === 'pierce') return this.writePierce(move.seconds > 0)
    this.writeStroke(move)
    return this.lines.length - 1
  }

  private writePierce(dwells: boolean): number {
    const { templates } = this.dialect
    this.beam = 'cut'
    this.fill(templates.toPierceHeight)
    this.fill(templates.beamOn)
    if (dwells) this.fill(templates.pierce)
    const line = this.lines.length - 1
    this.fill(templates.toCutHeight)
    return line
  }

  private writeStroke(move: Cut | MarkMove): void {
    const { templates } = this.dialect
    const { markFeed, markPower } = this.settings.profile
    if (move.kind === 'mark' && !this.beam) {
      this.beam = 'mark'
      this.fill(templates.markOn, { power: this.power(markPower), feed: this.motion.length(markFeed, 2) })
    }
    const slow = move.kind === 'cut' && move.slow === true
    this.setSlow(slow)
    const rate = move.kind === 'mark' ? markFeed : this.program.row.feed * (slow && !templates.slowOn ? SLOW_SHARE : 1)
    const feed = this.motion.length(rate, 2)
    for (const block of this.motion.feed(move.path)) {
      this.lines.push(feed === this.feed || templates.cutFeed ? block : `${block} F${feed}`)
      this.feed = feed
    }
  }

  private setSlow(slow: boolean): void {
    if (slow !== this.slow) this.fill(slow ? this.dialect.templates.slowOn : this.dialect.templates.slowOff)
    this.slow = slow
  }

  private beamOff(): void {
    const { beamOff, markOff } = this.dialect.templates
    this.setSlow(false)
    if (this.beam) this.fill(this.beam === 'mark' && markOff.trim() !== '' ? markOff : beamOff)
    this.beam = undefined
    // A template may set a feed of its own, so each pass states its feed again.
    this.feed = undefined
  }

  private fill(template = '', own: Partial<Record<TemplateField, string>> = {}): void {
    const text = template.replace(/\{(\w+)\}/g, (_, field: TemplateField) => own[field] ?? this.fields[field])
    for (const line of text.split(/[\r\n]+/)) if (line.trim() !== '') this.lines.push(line.trim())
  }

  private power(percent: number): string {
    return decimal((this.settings.profile.fullPower * percent) / 100, this.settings.profile.fullPower < 100 ? 3 : 0)
  }

  private comment(text: string): void {
    this.lines.push(`(${commentText(text, this.dialect.fanucStyle)})`)
  }
}
