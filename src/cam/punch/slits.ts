/** The straight slits round the blanks of a plain turret punch. Neighbours one slit apart share it. */
import type { Box } from '../../geometry/box'
import type { Hit, LoadedTool, Tooling } from '../../model/tooling'
import { evenPlaces } from '../../model/tooling/passes'
import { punchOf } from './operation'

/** Slits whose middles are nearer than this are one. */
const SAME_LINE = 0.02
/** A cross slit runs this far into the long one. That leaves the long one's metal in one piece until its turn. */
const CROSS_OVERRUN = 0.5
const ROUNDING = 1e-6

export type Axis = 'x' | 'y'

export interface Slit {
  /** The axis along which it runs, from `from` to `to`. */
  readonly axis: Axis
  readonly middle: number
  readonly width: number
  readonly from: number
  to: number
  /** Those that can lie along it, the longest first. */
  readonly tools: readonly LoadedTool[]
  /** The blanks beside it, each with the place at which it begins. */
  readonly sides: { readonly placement: number; readonly from: number }[]
  /** Where joints interrupt it. */
  readonly gaps: [from: number, to: number][]
}

/** `long` is the axis of the gripped edge. Slits along it go round the blanks' corners. */
export function slitsOf(blanks: readonly Box[], toolings: readonly Tooling[], long: Axis): Slit[] {
  const single = toolings.flatMap(({ slitters, overhang: { top: width } }, placement) => {
    if (slitters.length === 0) return []
    const { minX, minY, maxX, maxY } = blanks[placement]
    const ranges = { x: [minX, maxX], y: [minY, maxY] }
    return (['x', 'y'] as const).flatMap((axis) => {
      const overrun = axis === long ? width : CROSS_OVERRUN
      const [low, high] = ranges[axis === 'x' ? 'y' : 'x']
      const from = ranges[axis][0] - overrun
      const tools = slitters.filter((tool) => punchOf(tool).angleAlong(degreesOf(axis)) !== undefined)
      return [low - width / 2, high + width / 2].map((middle): Slit => {
        return {
          axis,
          middle,
          width,
          from,
          to: ranges[axis][1] + overrun,
          tools,
          sides: [{ placement, from }],
          gaps: []
        }
      })
    })
  })
  const lines: Slit[][] = []
  for (const slit of single.sort((a, b) => a.axis.localeCompare(b.axis) || a.middle - b.middle)) {
    const line = lines.at(-1)
    if (line?.[0].axis === slit.axis && slit.middle - line[0].middle < SAME_LINE) line.push(slit)
    else lines.push([slit])
  }
  return lines.flatMap(joined)
}

function joined(line: Slit[]): Slit[] {
  const slits: Slit[] = []
  for (const slit of line.sort((a, b) => a.from - b.from)) {
    const last = slits.at(-1)
    if (last && slit.from <= last.to + ROUNDING) {
      last.to = Math.max(last.to, slit.to)
      last.sides.push(...slit.sides)
    } else slits.push(slit)
  }
  return slits
}

export function boxAlong(axis: Axis, [from, to]: readonly number[], [low, high]: readonly number[]): Box {
  return axis === 'x'
    ? { minX: from, maxX: to, minY: low, maxY: high }
    : { minY: from, maxY: to, minX: low, maxX: high }
}

export function slitBox({ axis, from, to, middle, width }: Slit): Box {
  return boxAlong(axis, [from, to], [middle - width / 2, middle + width / 2])
}

/** Whether a whole hit still fits on each side of a further gap. */
export function takesGap({ from, to, gaps, tools }: Slit, gap: readonly [number, number]): boolean {
  const shortest = punchOf(tools[tools.length - 1]).length
  const stops = [[from, from], [to, to], ...gaps]
  return stops.every(([start, end]) => gap[0] - end >= shortest || start - gap[1] >= shortest)
}

export interface SlitRun {
  readonly hits: Hit[]
  readonly placement: number
  readonly reversible: boolean
}

/** One run from each gap to the next, flush at both ends. The runs at the slit's ends work inwards. */
export function runsAlong(slit: Slit, overlap: number): SlitRun[] {
  const { axis, middle, tools, sides } = slit
  const stops = [slit.from, ...slit.gaps.toSorted((a, b) => a[0] - b[0]).flat(), slit.to]
  return Array.from({ length: stops.length / 2 }, (_, piece) => {
    const from = stops[2 * piece]
    const to = stops[2 * piece + 1]
    const tool = tools.find((each) => punchOf(each).length <= to - from + ROUNDING) ?? tools[tools.length - 1]
    const { length } = punchOf(tool)
    const angle = punchOf(tool).angleAlong(degreesOf(axis)) ?? 0
    const hits = evenPlaces(from + length / 2, to - length / 2, length - Math.min(overlap, length / 4)).map((place) =>
      axis === 'x' ? { tool, angle, x: place, y: middle } : { tool, angle, x: middle, y: place }
    )
    const { placement } = sides.findLast((side) => side.from < (from + to) / 2) ?? sides[0]
    const isFirst = from === slit.from
    const isLast = to === slit.to
    return { hits: isLast && !isFirst ? hits.reverse() : hits, placement, reversible: isFirst === isLast }
  })
}

function degreesOf(axis: Axis): number {
  return axis === 'x' ? 0 : 90
}
