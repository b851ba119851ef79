/** Recognises a column header in any case, with or without accents, punctuation and a unit. */
import { namesFeet, type Units, unitsNamed } from '../../model/units'
import { BOX_WORDS, JOINING_WORDS, type Meaning, QUALIFIERS, SYNONYMS } from './vocabulary'

export interface Heading {
  readonly meaning: Meaning
  /** The synonym that it holds. */
  readonly word: string
  /** The place of that word among the synonyms. */
  readonly rank: number
  /** It has further words, as "Bounding Box Length" has. */
  readonly qualified?: boolean
  /** It gives way to another column of the same meaning, as "Length - raw" does. */
  readonly lesser?: boolean
}

/** A header is a few words. */
const MAX_HEADER_LENGTH = 80
/** With further words beside it, a shorter synonym would be found by chance. */
const SHORTEST_QUALIFIED_WORD = 3

/** A remark in brackets, or a last word such as the unit in "Width in mm" and "width_mm". */
const REMARK = /[([]([^()[\]]*)[)\]]$|(?:[ _]in)?[ _,/-]+([^ _,/()[\]-]+)$|(["”])$/

export function keyOf(header: string): string {
  return header
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize('NFC')
    .toLowerCase()
    .replaceAll('ł', 'l')
    .replaceAll('×', 'x')
    .replace(/[^\p{L}\d]/gu, '')
}

export function synonymsOf(meaning: Meaning): string[] {
  return SYNONYMS[meaning].split(' ').map(keyOf)
}

function anyOf(words: string): string {
  return words.split(' ').map(keyOf).join('|')
}

const MEANINGS = Object.keys(SYNONYMS) as Meaning[]

const HEADINGS = new Map(
  MEANINGS.flatMap((meaning) =>
    synonymsOf(meaning).map((word, rank): [string, Heading] => [word, { meaning, word, rank }])
  )
)

/** For each meaning, first with its plain qualifiers and then with the lesser ones too. */
const QUALIFIED = [false, true].flatMap((lesser) =>
  Object.entries(QUALIFIERS).map(([meaning, words]) => {
    const beside = `(?:${anyOf(`${JOINING_WORDS} ${words.plain}${lesser ? ` ${words.lesser}` : ''}`)}){0,5}`
    const main = synonymsOf(meaning as Meaning).filter((word) => isTelling(word, SHORTEST_QUALIFIED_WORD))
    return { lesser, pattern: new RegExp(`^${beside}(${main.join('|')})${beside}$`) }
  })
)

const BOX = new RegExp(anyOf(BOX_WORDS))

/** Two Chinese, Japanese or Korean characters say as much as a word. */
export function isTelling(word: string, shortest: number): boolean {
  return word.length >= shortest || /[\u3000-\ud7af]/.test(word)
}

/** The last word or bracket of a header, which may name its unit. */
export function remarkOf(header: string): string {
  return header.length > MAX_HEADER_LENGTH
    ? ''
    : (REMARK.exec(header.normalize('NFKC'))?.slice(1).find(Boolean) ?? '').trim()
}

export function headerUnits(header: string): Units | 'ft' | undefined {
  const remark = remarkOf(header)
  return namesFeet(remark) ? 'ft' : unitsNamed(remark)
}

export function headingOf(text: string): Heading | undefined {
  if (text.length > MAX_HEADER_LENGTH) return undefined
  // Chinese and Japanese lists have brackets of their own.
  const header = text.normalize('NFKC')
  const hasRemark = /[)\]]$/.test(header) || headerUnits(header) !== undefined
  const heading =
    headingOfKey(keyOf(header)) ?? (hasRemark ? headingOfKey(keyOf(header.replace(REMARK, ''))) : undefined)
  const inGauges = heading?.meaning === 'thickness' && HEADINGS.get(keyOf(remarkOf(header)))?.meaning === 'gauge'
  return inGauges ? { ...heading, meaning: 'gauge' } : heading
}

function headingOfKey(key: string): Heading | undefined {
  const whole = HEADINGS.get(key)
  if (whole) return whole
  for (const { pattern, lesser } of QUALIFIED) {
    const main = HEADINGS.get(pattern.exec(key)?.[1] ?? '')
    if (main) return { ...main, qualified: true, lesser }
  }
  return undefined
}

/** Whether a side's header speaks of the box around a drawn part. */
export function namesBox(header: string): boolean {
  return headingOf(header)?.qualified === true && BOX.test(keyOf(header))
}
