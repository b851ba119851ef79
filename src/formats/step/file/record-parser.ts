/** The syntax of one instance in the clear text encoding, ISO 10303-21. */
import { Refusal } from '../../dxf/refusal'
import { STEP_LIMITS } from '../limits'
import type { Value } from './record'

const TOKEN = /\s*(#\d+|[-+]?(?:\d+\.?\d*|\.\d+)(?:[ED][-+]?\d+)?|'[^']*(?:''[^']*)*'|\.\w+\.|!?[A-Z_]\w*|"\w*"|\S)/iy

/** The values of each type in `text`, which is what stands between the equals sign and the semicolon. */
export function parseRecord(text: string, id: number): Map<string, Value[]> {
  const damaged = (): Refusal => new Refusal('the record is damaged', { place: `#${id}` })
  TOKEN.lastIndex = 0
  const next = (): string => {
    const match = TOKEN.exec(text)
    if (!match) throw damaged()
    return match[1]
  }
  const bracketed = (depth: number): Value[] => {
    if (next() !== '(') throw damaged()
    return list(depth)
  }
  const list = (depth: number): Value[] => {
    if (depth > STEP_LIMITS.depth) throw damaged()
    const values: Value[] = []
    for (let token = next(); token !== ')'; token = next()) {
      values.push(value(token, depth))
      const separator = next()
      if (separator === ')') break
      if (separator !== ',') throw damaged()
    }
    return values
  }
  const value = (token: string, depth: number): Value => {
    if (token === '(') return list(depth + 1)
    if (token === '$' || token === '*' || token[0] === '"') return null
    if (token[0] === '#') return { id: Number(token.slice(1)) }
    if (token[0] === "'") return unescaped(token.slice(1, -1))
    if (/^[-+]?\.?\d/.test(token)) return Number(token.replace(/d/i, 'e'))
    if (token[0] === '.') return { word: token.slice(1, -1).toUpperCase() }
    return bracketed(depth + 1)[0] ?? null
  }

  const parts = new Map<string, Value[]>()
  const first = next()
  if (first !== '(') parts.set(first.toUpperCase(), bracketed(0))
  else for (let type = next(); type !== ')'; type = next()) parts.set(type.toUpperCase(), bracketed(0))
  if (parts.size === 0 || text.slice(TOKEN.lastIndex).trim() !== '') throw damaged()
  return parts
}

const ESCAPE = /''|\\\\|\\X2\\([0-9A-F]*)\\X0\\|\\X4\\([0-9A-F]*)\\X0\\|\\X\\([0-9A-F]{2})|\\S\\(.)|\\P[A-I]\\/gi

function unescaped(text: string): string {
  const characters = (hex: string, digits: RegExp): string =>
    (hex.match(digits) ?? []).map((code) => String.fromCodePoint(Math.min(parseInt(code, 16), 0x10ffff))).join('')
  return text.replace(ESCAPE, (whole: string, two?: string, four?: string, one?: string, shifted?: string) => {
    if (two !== undefined) return characters(two, /.{4}/g)
    if (four !== undefined) return characters(four, /.{8}/g)
    if (one !== undefined) return characters(one, /.{2}/g)
    if (shifted !== undefined) return String.fromCharCode(shifted.charCodeAt(0) + 128)
    return whole.length === 2 ? whole[0] : ''
  })
}
