export const UNITS = ['mm', 'in', 'cm', 'm'] as const
/** What a file or a list may be drawn up in. A shop works in the first two: see `OutputUnits`. */
export type Units = (typeof UNITS)[number]

export const MILLIMETRES_PER_INCH = 25.4
export const MILLIMETRES_PER_FOOT = 304.8
export const MILLIMETRES_PER: Readonly<Record<Units, number>> = { mm: 1, in: MILLIMETRES_PER_INCH, cm: 10, m: 1000 }

export const UNIT_NAMES: Readonly<Record<Units, string>> = {
  mm: 'millimetres',
  in: 'inches',
  cm: 'centimetres',
  m: 'metres'
}

const UNIT_WORDS: readonly (readonly [Units, RegExp])[] = [
  ['mm', /^(mm|мм|millimet(er|re)s?)\.?$/i],
  ['cm', /^(cm|см|centimet(er|re)s?)\.?$/i],
  ['m', /^(m|met(er|re)s?)$/i],
  ['in', /^(in|inch|inches|zoll|po|pouces?|pulg|pulgadas?|"|”|“|″|′′|'')\.?$/i]
]

export function unitsNamed(word: string): Units | undefined {
  return UNIT_WORDS.find(([, pattern]) => pattern.test(word))?.[0]
}

export function namesFeet(word: string): boolean {
  return /^(ft|feet|foot|'|’|′)\.?$/i.test(word)
}
