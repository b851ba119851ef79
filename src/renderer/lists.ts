/** Changes to lists of records that leave the given list as it was. */
interface Identified {
  readonly id: string
}

export function changed<Entry extends Identified>(
  entries: readonly Entry[],
  targets: readonly Identified[],
  change: (entry: Entry) => Entry
): Entry[] {
  const ids = new Set(targets.map(({ id }) => id))
  return entries.map((entry) => (ids.has(entry.id) ? change(entry) : entry))
}

export function without<Entry extends Identified>(entries: readonly Entry[], targets: readonly Identified[]): Entry[] {
  const ids = new Set(targets.map(({ id }) => id))
  return entries.filter(({ id }) => !ids.has(id))
}

export function idsOf(entries: readonly Identified[]): Set<string> {
  return new Set(entries.map(({ id }) => id))
}

/** `wanted`, numbered if it is among `taken`, to which it is then added. */
export function claimId(taken: Set<string>, wanted: string): string {
  let id = wanted
  for (let number = 2; taken.has(id); number++) id = `${wanted}-${number}`
  taken.add(id)
  return id
}

/** Gives records without ids their position as one, for a table. */
export function numbered<Entry>(entries: readonly Entry[]): (Entry & Identified)[] {
  return entries.map((entry, index) => ({ ...entry, id: String(index) }))
}

export function unnumbered<Entry extends Identified>(entries: readonly Entry[]): Omit<Entry, 'id'>[] {
  return entries.map(({ id, ...entry }) => entry)
}

/** The different texts among the values, in alphabetical order. */
export function distinct(values: readonly (string | undefined)[]): string[] {
  return [...new Set(values.flatMap((value) => value || []))].sort((a, b) => a.localeCompare(b))
}

/** For a library record, which is shown before the host has heard of it. */
export function newId(): string {
  return crypto.randomUUID()
}

/** The entries whose text holds every word of the search, in any case. */
export function matching<Entry>(
  entries: readonly Entry[],
  search: string,
  textOf: (entry: Entry) => string
): readonly Entry[] {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean)
  return words.length === 0
    ? entries
    : entries.filter((entry) => words.every((word) => textOf(entry).toLowerCase().includes(word)))
}
