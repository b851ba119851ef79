import { readDxf } from '../dxf/read-dxf'
import { DEFAULT_CURVE_TOLERANCE, type DxfOptions, type DxfReading } from '../dxf/reading'
import { headOf } from '../text'
import { withFileWarnings } from '../with-file-warnings'
import { parseSvg } from './document'
import { Figures, type Pen } from './figures'
import { pageOf } from './page'

type Group = readonly [code: number, value: string | number]

/** In millimetres. */
const FINEST_TOLERANCE = 0.001

const ALIGNMENTS = new Map([
  ['middle', 1],
  ['end', 2]
])

/** The drawing is handed to the DXF reader in millimetres, so that it is healed and reviewed like any other. */
export function readSvg(bytes: Uint8Array, file: string, options: DxfOptions = {}): DxfReading {
  const root = parseSvg(bytes)
  const page = pageOf(root, headOf(bytes), options.units)
  const figures = new Figures(root, page, Math.max(FINEST_TOLERANCE, options.curveTolerance ?? DEFAULT_CURVE_TOLERANCE))
  const reading = readDxf(new TextEncoder().encode(dxfOf(figures)), file, { ...options, units: 'mm' })
  return withFileWarnings({ ...withoutOtherUnits(reading), units: page.units }, [
    ...page.warnings,
    ...figures.warnings()
  ])
}

/** The doubt about an implausible size stays. The units that it offers are wrong, as the file's own are not millimetres. */
function withoutOtherUnits(reading: DxfReading): DxfReading {
  const doubt = reading.units.suggestion?.message
  if (!doubt) return reading
  const shortened = (warnings: readonly string[] = []): string[] =>
    warnings.map((text) => (text === doubt ? text.split(';')[0] : text))
  const parts = reading.parts.map((part) => ({
    ...part,
    drawing: { ...part.drawing, warnings: shortened(part.drawing.warnings) }
  }))
  return { ...reading, parts, warnings: shortened(reading.warnings) }
}

function dxfOf({ paths, labels }: Figures): string {
  const text = (groups: readonly Group[]): string => groups.map(([code, value]) => `${code}\n${value}\n`).join('')
  const polylines = paths.map(({ vertices, closed, ...pen }) => {
    const points = vertices.map(({ x, y, bulge }) => `10\n${x}\n20\n${y}\n${bulge ? `42\n${bulge}\n` : ''}`)
    return text([[0, 'LWPOLYLINE'], ...groupsOf(pen), [90, vertices.length], [70, Number(closed)]]) + points.join('')
  })
  const texts = labels.map(({ x, y, height, rotation, anchor, ...label }) => {
    const place = `10\n${x}\n20\n${y}\n11\n${x}\n21\n${y}\n40\n${height}\n50\n${rotation}\n`
    return text([[0, 'TEXT'], ...groupsOf(label), [1, oneLine(label.text)], [72, ALIGNMENTS.get(anchor) ?? 0]]) + place
  })
  return `0\nSECTION\n2\nENTITIES\n${polylines.join('')}${texts.join('')}0\nENDSEC\n0\nEOF\n`
}

function groupsOf({ layer, colour, dashed }: Pen): Group[] {
  const groups: Group[] = [[8, oneLine(layer)]]
  if (dashed) groups.push([6, 'DASHED'])
  if (colour !== 0) groups.push([420, colour])
  return groups
}

function oneLine(text: string): string {
  return text.replace(/\p{Cc}+/gu, ' ')
}
