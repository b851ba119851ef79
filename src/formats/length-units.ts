export const UNITS = ['mm', 'in', 'cm', 'm'] as const
export type Units = (typeof UNITS)[number]

export const MILLIMETRES_PER: Readonly<Record<Units, number>> = { mm: 1, in: 25.4, cm: 10, m: 1000 }

export const UNIT_NAMES: Readonly<Record<Units, string>> = {
  mm: 'millimetres',
  in: 'inches',
  cm: 'centimetres',
  m: 'metres'
}
