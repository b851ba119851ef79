/** A colour goes by its name if it is one of CAD's first seven, else by its index, or as "#rrggbb" if it has none. */

/** By index. Number 7 is drawn white on a dark screen and black on paper. */
const NAMED = [
  ['red', '#ff0000'],
  ['yellow', '#ffff00'],
  ['green', '#00ff00'],
  ['cyan', '#00ffff'],
  ['blue', '#0000ff'],
  ['magenta', '#ff00ff'],
  ['black', '#000000']
]
const WHITE = ['white', '#ffffff']
const LAST_INDEX = 255

export const DEFAULT_COLOUR = 'black'

/** Of a name, an index or "#rrggbb", in any case. Undefined for anything else. */
export function colourNamed(text: string): string | undefined {
  const word = text.trim().toLowerCase()
  if (WHITE.includes(word)) return DEFAULT_COLOUR
  const index = /^\d+$/.test(word) ? Number(word) : 0
  const named = NAMED.find((names, at) => names.includes(word) || at + 1 === index)
  if (named) return named[0]
  if (index >= 1 && index <= LAST_INDEX) return String(index)
  return /^#[0-9a-f]{6}$/.test(word) ? word : undefined
}
