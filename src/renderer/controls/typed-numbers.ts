export const MILLIMETRES_PER_INCH = 25.4

const MILLIMETRES_PER: Record<string, number> = {
  mm: 1,
  cm: 10,
  m: 1000,
  in: MILLIMETRES_PER_INCH,
  '"': MILLIMETRES_PER_INCH,
  ft: 12 * MILLIMETRES_PER_INCH
}

/** Reads "1.5", "1,5", "3/16" and "1 1/2". "1,500" could mean two things, so it gives NaN like any other nonsense. */
export function parseNumber(text: string): number {
  const trimmed = text.trim()
  const fraction = /^(?:(\d+)[ -])?(\d+)\/([1-9]\d*)$/.exec(trimmed)
  if (fraction) return Number(fraction[1] ?? 0) + Number(fraction[2]) / Number(fraction[3])
  if (/^-?[1-9]\d{0,2},\d{3}$/.test(trimmed)) return NaN
  return /^-?(\d+[.,]?\d*|[.,]\d+)$/.test(trimmed) ? Number(trimmed.replace(',', '.')) : NaN
}

/** In millimetres. A unit typed after the number overrides `unit`. */
export function parseLength(text: string, unit: 'mm' | 'in'): number {
  const [, digits = '', typedUnit = unit] = /^(.*?)\s*(mm|cm|m|in|ft|")?$/.exec(text.trim().toLowerCase()) ?? []
  // Rounded, so that 0.06 in typed twice, here and in the stock, is the same thickness.
  return Number((parseNumber(digits) * MILLIMETRES_PER[typedUnit]).toFixed(6))
}
