import { quoted } from '../../phrases'
import { decodeText } from '../../text'
import { Refusal } from '../refusal'
import { codePageOf } from './code-pages'

/** A DXF file is a run of groups, each a code and a value. */
export interface GroupReader {
  readonly code: number
  /** With any padding that it has in the file. */
  readonly value: string
  /** Such as "line 12". */
  readonly place: string
  /** Moves to the next group. False at the end of the bytes. */
  next(): boolean
}

export const MAX_CODE = 1071

const SPACE = 32
const ZERO = 48

/** Reads an ASCII file, in which code and value have a line each. */
export class TextGroups implements GroupReader {
  code = 0
  value = ''
  private readonly text: string
  private readonly lineEnd: string
  private offset = 0
  private line = 0

  constructor(bytes: Uint8Array) {
    this.text = decodeText(bytes, codePageOf(bytes))
    this.lineEnd = this.text.includes('\n') ? '\n' : '\r'
  }

  get place(): string {
    return `line ${this.line}`
  }

  next(): boolean {
    if (!this.readPlainCode() && !this.readAnyCode()) return false
    const value = this.nextLine()
    this.value = value ?? ''
    return value !== undefined
  }

  /** Digits with padding, as nearly every code is. Half of a file's lines are read here without making a string. */
  private readPlainCode(): boolean {
    const { text } = this
    let at = this.offset
    while (text.charCodeAt(at) === SPACE) at++
    const first = at
    let code = 0
    for (; text.charCodeAt(at) >= ZERO && text.charCodeAt(at) <= ZERO + 9; at++)
      code = 10 * code + text.charCodeAt(at) - ZERO
    if (at === first || code > MAX_CODE) return false
    if (this.lineEnd === '\n' && text[at] === '\r') at++
    if (text[at] !== this.lineEnd) return false
    this.code = code
    this.offset = at + 1
    this.line++
    return true
  }

  private readAnyCode(): boolean {
    let codeText = this.nextLine()?.trim()
    while (codeText === '') codeText = this.nextLine()?.trim()
    if (codeText === undefined) return false
    this.code = Number(codeText)
    if (!Number.isInteger(this.code) || Math.abs(this.code) > MAX_CODE) {
      const reason = `${quoted(codeText)} stands where a group code should; the file is damaged, or is not DXF`
      throw new Refusal(reason, { place: this.place })
    }
    return true
  }

  private nextLine(): string | undefined {
    if (this.offset >= this.text.length) return undefined
    const found = this.text.indexOf(this.lineEnd, this.offset)
    const end = found < 0 ? this.text.length : found
    const line = this.text.slice(this.offset, end)
    this.offset = end + 1
    this.line++
    return line
  }
}
