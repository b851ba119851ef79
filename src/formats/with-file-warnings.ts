import { withWarnings } from './dxf/part-warnings'
import type { DxfReading } from './dxf/reading'

/** Adds warnings about a whole file to its reading and to each of its parts. */
export function withFileWarnings(reading: DxfReading, warnings: readonly string[]): DxfReading {
  const parts = reading.parts.map((part) => withWarnings(part, warnings))
  return { ...reading, parts, warnings: [...warnings, ...reading.warnings] }
}
