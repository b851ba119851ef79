import { addTo } from '../../dxf/contours/pieces'
import { Refusal } from '../../dxf/refusal'
import { STEP_LIMITS } from '../limits'
import { StepRecord } from './record'
import { parseRecord } from './record-parser'

const INSTANCE = /^\s*#(\d+)\s*=\s*(\w*)/

/** The records of a file by number and by type. Each is parsed when it is first asked for: most never are. */
export class StepFile {
  private readonly texts = new Map<number, string>()
  private readonly idsByType = new Map<string, number[]>()
  private readonly parsed = new Map<number, StepRecord>()

  constructor(text: string) {
    if (!text.includes('ISO-10303-21')) throw new Refusal('this is not a STEP file; if it is packed, unpack it first')
    let place: string | undefined
    // Line ends mean nothing, and some programs put them in the middle of a number.
    for (const statement of statementsOf(text.replace(/[\r\n]+/g, ''))) {
      const match = INSTANCE.exec(statement)
      if (match) {
        this.add(Number(match[1]), match[2], statement.slice(match[0].length - match[2].length))
        place = `after #${match[1]}`
      } else if (/^\s*END-ISO-10303-21/i.test(statement)) return
      else if (place && !/^\s*(ENDSEC\s*$|DATA\b|$)/i.test(statement))
        throw new Refusal('a record is damaged', { place })
    }
    throw new Refusal('the file is cut short: it has no end mark', { place })
  }

  /** In the order of their numbers. */
  all(...types: string[]): StepRecord[] {
    const ids = new Set(types.flatMap((type) => this.idsByType.get(type) ?? []))
    return [...ids].sort((a, b) => a - b).flatMap((id) => this.find(id) ?? [])
  }

  typesLike(pattern: RegExp): string[] {
    return [...this.idsByType.keys()].filter((type) => pattern.test(type))
  }

  /** Frees the parsed records, of which a large assembly has too many to keep. */
  forget(): void {
    this.parsed.clear()
  }

  private readonly find = (id: number): StepRecord | undefined => {
    const text = this.texts.get(id)
    if (text === undefined) return undefined
    const record = this.parsed.get(id) ?? new StepRecord(id, parseRecord(text, id), this.find)
    this.parsed.set(id, record)
    return record
  }

  private add(id: number, type: string, text: string): void {
    if (this.texts.has(id)) throw new Refusal('two records have this number', { place: `#${id}` })
    if (this.texts.size >= STEP_LIMITS.records)
      throw new Refusal(`the file holds more than ${STEP_LIMITS.records} records`)
    this.texts.set(id, text)
    const types = type ? [type] : (text.match(/\b[A-Z]\w*(?=\s*\()/gi) ?? [])
    for (const each of types) addTo(this.idsByType, each.toUpperCase(), id)
  }
}

/** What stands between semicolons, without comments. */
function* statementsOf(text: string): Generator<string> {
  const special = /[;']|\/\*/g
  let statement = ''
  let from = 0
  for (let match = special.exec(text); match; match = special.exec(text)) {
    if (match[0] === ';') {
      yield statement + text.slice(from, match.index)
      statement = ''
      from = special.lastIndex
      continue
    }
    const closing = match[0] === "'" ? "'" : '*/'
    const end = text.indexOf(closing, special.lastIndex)
    if (end < 0) return
    special.lastIndex = end + closing.length
    if (closing === "'") continue
    statement += text.slice(from, match.index)
    from = special.lastIndex
  }
}
