/** Designers write quantity, material and thickness into a file's name, as in "bracket_DC01_3mm_QTY_4.dxf". */
import type { OutputUnits } from '../model/cutting-profile'
import { findMaterial, gaugeIn, gaugeThickness, type MadeOf, type Material, metalOf } from '../model/materials'
import { formatThickness, MILLIMETRES_PER_INCH } from '../model/units'
import { stemOf } from './file-names'

export interface NameFacts extends MadeOf {
  readonly quantity?: number
}

/** What may not stand before and after a fact. An underscore parts words, though `\b` does not think so. */
const START = '(?<![\\p{L}\\d]|\\d[.,])'
const END = '(?![\\p{L}\\d]|[.,]\\d)'
const GAP = '[ _=.-]*'
const DECIMAL = '(\\d+(?:[.,p]\\d+)?|\\.\\d+)'

/** The "x" between two numbers belongs to a size. */
const NOT_AFTER_SIZE = '(?<!\\d(?:mm)? ?[x×] ?)'

function patterns(...sources: string[]): RegExp[] {
  return sources.map((source) => new RegExp(`${START}${source}${END}`, 'giu'))
}

/** The surest come first. */
const QUANTITIES = patterns(
  `(?:qty|quantity|qt[ée]|qtd|anzahl|menge|aantal)${GAP}x?(\\d{1,4})(?:x|pcs)?`,
  `(\\d{1,4})${GAP}(?:qty|pcs?|pieces?|off|stk|stck|st[üu]ck|stuks|szt|pz|шт)`,
  `${NOT_AFTER_SIZE}(\\d{1,4})[x×](?! \\d+(?:[ _.-]|$)|[_-]?\\d+[x×])`,
  `(?<!\\d(?:mm)? (?=[x×] ))[x×] ?(\\d{1,3})`
)
const TAGGED_THICKNESS = patterns(`(?:thk|thick(?:ness)?|dicke|[ée]p|t|s(?==))[ =]?${DECIMAL}(?: ?mm)?`)
const MILLIMETRES = patterns(`${NOT_AFTER_SIZE}(?<![øØ⌀] ?)${DECIMAL} ?(?:mm|мм)(?! ?[x×] ?\\d+ ?mm)`)
const INCHES = patterns(`${NOT_AFTER_SIZE}(0?\\.\\d+) ?(?:in|inch|")`)
const GAUGES = patterns('(\\d{1,2}[ -]?(?:ga|gauge|swg))')

/** "1_5mm" is 1.5 mm, or part 1 in 5 mm. */
const SPLIT_DECIMAL = new RegExp(`${START}(?:0[_-]\\d+|[1-4][_-]5|1[_-]25?) ?mm`, 'iu')

/** In millimetres. A greater length in a name is a size. */
const THICKEST = 30

const MAX_MATERIAL_WORDS = 3

/** What the name leaves unclear is left out. `own` is the shop's catalogue of materials. */
export function factsInName(path: string, own: readonly Material[] = []): NameFacts {
  const stem = stemOf(path).normalize('NFC')
  const counts = QUANTITIES.find((pattern) => stem.search(pattern) >= 0)
  const quantity = sole(captured(stem, counts ? [counts] : []).map(Number))
  const rest = counts ? stem.replace(counts, '|') : stem
  const lengths = thicknessesIn(rest)
  const gauges = captured(rest, GAUGES).flatMap((text) => gaugeIn(text) ?? [])
  const material = materialIn(rest, lengths.length + gauges.length > 0, own)
  const thickness = sole([
    ...lengths,
    ...gauges.flatMap((gauge) => gaugeThickness(gauge, metalOf(material, own)) ?? [])
  ])
  return { ...(quantity && { quantity }), ...(material && { material }), ...(thickness && { thickness }) }
}

/** Such as "4 copies, DC01, 3 mm". Empty when there are none. */
export function factsText({ quantity, material, thickness }: NameFacts, units?: OutputUnits): string {
  const copies = quantity && `${quantity} ${quantity === 1 ? 'copy' : 'copies'}`
  return [copies, material, thickness && formatThickness(thickness, units, material)].filter(Boolean).join(', ')
}

function thicknessesIn(name: string): number[] {
  if (SPLIT_DECIMAL.test(name)) return []
  const numbersOf = (list: readonly RegExp[], factor: number): number[] =>
    captured(name, list)
      .map((text) => factor * Number(text.replace(/[,p]/i, '.')))
      .filter((thickness) => thickness <= THICKEST)
  const stated = [...numbersOf(MILLIMETRES, 1), ...numbersOf(INCHES, MILLIMETRES_PER_INCH)]
  const tagged = numbersOf(TAGGED_THICKNESS, 1)
  // A bare "T2" may be the name of a type, and gives way to a length with its unit.
  const both = stated.filter((thickness) => tagged.includes(thickness))
  return both.length > 0 ? both : stated.length > 0 ? stated : tagged
}

/** A bare number such as 304, or two letters such as "AL", count only beside a thickness. */
function materialIn(name: string, hasThickness: boolean, own: readonly Material[]): string | undefined {
  const words = name.match(/(?:[\p{L}\d]|(?<=\d)\.(?=\d))+/gu) ?? []
  const found: string[] = []
  for (let at = 0; at < words.length; at++) {
    for (let count = Math.min(MAX_MATERIAL_WORDS, words.length - at); count > 0; count--) {
      const phrase = words.slice(at, at + count)
      // "30 4" is not 304.
      const material = count > 1 && /^\d+$/.test(phrase.join('')) ? undefined : findMaterial(phrase.join(' '), own)
      if (!material || (!hasThickness && /^(\d+|..)$/.test(phrase.join('')))) continue
      found.push(material.name)
      at += count - 1
      break
    }
  }
  return sole(found)
}

function captured(text: string, list: readonly RegExp[]): string[] {
  return list.flatMap((pattern) => [...text.matchAll(pattern)].map((match) => match[1]))
}

function sole<Value>(values: readonly Value[]): Value | undefined {
  return new Set(values).size === 1 ? values[0] : undefined
}
