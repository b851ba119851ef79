import { normalDegrees } from '../../geometry/pose'
import type { Machine } from '../machine'
import { pressOf, type PressSettings } from '../press'
import { byTurn, Punch } from './punch'
import type { LoadedTool } from './tooling'

/** The tools that can work one part as it lies on the sheet. */
export interface Toolbox {
  readonly press: PressSettings
  /** Those that cut, wide ones first. */
  readonly punches: readonly Punch[]
  /** Of those, the standard shapes, which can slit, nibble and clear. */
  readonly cutters: readonly Punch[]
  readonly formers: readonly Punch[]
  /** The ids of those that the planner wants used wherever they can be. */
  readonly preferred: ReadonlySet<string>
}

/** Those that the tool can take on the sheet. Undefined where it takes any. */
export function anglesOf(tool: LoadedTool): readonly number[] | undefined {
  return (tool.autoIndex ? tool.indexAngles : [tool.angle ?? 0])?.map(normalDegrees)
}

/** `rotation` is the part's on the sheet. */
export function toolboxOf(
  machine: Machine,
  tools: readonly LoadedTool[],
  rotation: number,
  preferred: ReadonlySet<string>
): Toolbox {
  const all = tools.toSorted(byTurn).map(
    (tool) =>
      new Punch(
        tool,
        anglesOf(tool)?.map((angle) => normalDegrees(angle - rotation))
      )
  )
  const punches = all.filter(({ tool }) => !tool.forming)
  return {
    press: pressOf(machine),
    punches,
    cutters: punches.filter(({ tool }) => tool.shape !== 'special'),
    formers: all.filter(({ tool }) => tool.forming),
    preferred
  }
}

/** The rectangles that can slit round a blank: the most slender that serves both axes, and any shorter of its width. */
export function slittersOf({ cutters }: Toolbox): Punch[] {
  const flat = cutters.filter(({ radius, length, width }) => radius === 0 && length >= width)
  const slender = flat.filter(({ length, width }) => length >= 3 * width)
  const servesBothAxes = ({ width }: Punch): boolean =>
    [0, 90].every((axis) => slender.some((punch) => punch.width === width && punch.angleAlong(axis) !== undefined))
  const [best] = slender.filter(servesBothAxes).sort((a, b) => b.length - a.length || a.width - b.width)
  return best ? flat.filter(({ width }) => width === best.width).sort((a, b) => b.length - a.length) : []
}
