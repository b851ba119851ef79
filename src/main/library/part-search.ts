import type { Checked, PartFacets, PartPage, PartSummary } from '../api'
import type { Database, Value } from './database'

const ORDERS = { name: 'sort_name, id', newest: 'saved_at DESC, sort_name, id' }
const SORTED_DIGITS = 12

/** Without case or accents, which SQLite can only ignore in ASCII. */
function folded(text: string): string {
  return text.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase()
}

/** Puts "rib 2" before "rib 10". */
export function sortName(name: string): string {
  return folded(name.trim()).replace(/\d+/g, (digits) => digits.padStart(SORTED_DIGITS, '0'))
}

export function searchWords({ name, material = '', tags }: PartSummary): string {
  return folded([name, material, ...tags].join('\n'))
}

export function searchParts(database: Database, query: Checked<'searchParts'>): PartPage {
  const words = folded(query.text).split(/\s+/).filter(Boolean)
  const hasTag = 'EXISTS (SELECT 1 FROM part_tags WHERE part = parts.id AND tag = ?)'
  const tests: [string, Value][] = [
    ...words.map((word): [string, Value] => ['instr(words, ?)', word]),
    ...query.tags.map((tag): [string, Value] => [hasTag, tag])
  ]
  if (query.material !== undefined) tests.push(['material = ?', query.material])
  if (query.thickness !== undefined) tests.push(['thickness = ?', query.thickness])
  const matching = `FROM parts WHERE ${['TRUE', ...tests.map(([test]) => test)].join(' AND ')}`
  const values = tests.map(([, value]) => value)
  const page = `SELECT record ${matching} ORDER BY ${ORDERS[query.sort]} LIMIT ? OFFSET ?`
  return {
    total: database.column<number>(`SELECT count(*) ${matching}`, ...values)[0],
    parts: database.records(page, ...values, query.limit, query.offset)
  }
}

/** The ids of the parts that have one of these names. */
export function partsNamed(database: Database, names: readonly string[]): string[] {
  const wanted = [...new Set(names.map(sortName))]
  return wanted.flatMap((name) => database.column<string>('SELECT id FROM parts WHERE sort_name = ?', name))
}

export function partFacets(database: Database): PartFacets {
  return {
    tags: database.column('SELECT DISTINCT tag FROM part_tags ORDER BY tag COLLATE NOCASE'),
    materials: database.column("SELECT DISTINCT material FROM parts WHERE material <> '' ORDER BY 1 COLLATE NOCASE"),
    thicknesses: database.column('SELECT DISTINCT thickness FROM parts WHERE thickness IS NOT NULL ORDER BY 1')
  }
}
