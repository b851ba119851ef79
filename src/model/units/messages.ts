import type { OutputUnits } from '../cutting-profile'
import { formatLength, formatSize } from './format'
import { MILLIMETRES_PER_INCH } from './length-units'

const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`
/** Quoted text, which is the user's and stays; a size or a length; a position. */
const MEASURES = new RegExp(
  String.raw`"[^"]*"|(?<![\w.])(?:${NUMBER} × )?${NUMBER} mm(?![\w²/])|\(${NUMBER}, ${NUMBER}\)`,
  'g'
)

/** An import words its warnings in millimetres, because they stay with the part whichever job it joins. */
export function importMessageIn(message: string, units: OutputUnits = 'mm'): string {
  if (units === 'mm') return message
  const inches = (length: string): number => Number((Number(length) / MILLIMETRES_PER_INCH).toFixed(3))
  return message.replace(MEASURES, (text, width?: string, length?: string, x?: string, y?: string) => {
    if (x && y) return `(${inches(x)}, ${inches(y)}) in`
    if (!length) return text
    return width ? formatSize(Number(width), Number(length), units) : formatLength(Number(length), units)
  })
}
