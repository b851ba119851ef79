import type { DxfReading } from './dxf/reading'

/** Adds warnings about a whole file to its reading and to each of its parts. */
export function withFileWarnings(reading: DxfReading, warnings: readonly string[]): DxfReading {
  if (warnings.length === 0) return reading
  const parts = reading.parts.map((part) => ({
    ...part,
    drawing: { ...part.drawing, warnings: [...warnings, ...(part.drawing.warnings ?? [])] }
  }))
  return { ...reading, parts, warnings: [...warnings, ...reading.warnings] }
}
