/** Writes moves as G0 to G3, working from the rounded positions that the controller will really have. */
import { chordCount } from '../../geometry/contour'
import { between, distance, type Point } from '../../geometry/point'
import { type Arc, pointAt, type Segment } from '../../geometry/segment'
import type { OutputUnits } from '../../model/cutting-profile'
import { MILLIMETRES_PER } from '../../model/units'
import { decimal } from '../plain-text'

/** Controllers misjudge arcs of a radius under so many steps of the last digit, and overflow on one over so many mm. */
const MIN_RADIUS_STEPS = 8
const MAX_RADIUS = 20_000

export class Motion {
  private readonly scale: number
  private readonly decimals: number
  /** The last digit, in mm. */
  private readonly step: number
  private at: Point = { x: NaN, y: NaN }

  constructor(
    units: OutputUnits,
    private readonly fanucStyle: boolean
  ) {
    this.scale = MILLIMETRES_PER[units]
    this.decimals = units === 'in' ? 4 : 3
    this.step = this.scale / 10 ** this.decimals
  }

  number(value: number, decimals: number): string {
    const text = decimal(value, decimals)
    return this.fanucStyle && !text.includes('.') ? `${text}.` : text
  }

  /** Also for a feed, with fewer decimals. */
  length(millimetres: number, decimals = this.decimals): string {
    return this.number(millimetres / this.scale, decimals)
  }

  rapid(to: Point): string {
    return this.block(0, this.rounded(to))
  }

  /** No line at all for a move whose ends round to one point: as an arc it would be a full circle. */
  feed(path: Segment): string[] {
    if (path.kind === 'line') return this.line(path.end)
    const rise = path.radius * (1 - Math.cos(path.sweepRadians / 2))
    if (rise < this.step / 2 || path.radius < MIN_RADIUS_STEPS * this.step) return this.line(path.end)
    if (path.radius < MAX_RADIUS && Math.abs(path.sweepRadians) <= 1.01 * Math.PI) return this.arc(path)
    const count = path.radius < MAX_RADIUS ? 2 : chordCount(path, this.step)
    return Array.from({ length: count }, (_, piece) => pointAt(path, (piece + 1) / count)).flatMap((end) =>
      path.radius < MAX_RADIUS ? this.arc({ ...path, end }) : this.line(end)
    )
  }

  private line(end: Point): string[] {
    const to = this.rounded(end)
    return distance(to, this.at) === 0 ? [] : [this.block(1, to)]
  }

  /** The centre moves to the nearest point that is equally far from both rounded ends. */
  private arc({ end, centre, sweepRadians }: Arc): string[] {
    const [from, to] = [this.at, this.rounded(end)]
    if (distance(from, to) < 2 * this.step) return this.line(end)
    const middle = between(from, to, 0.5)
    const [dx, dy] = [to.x - from.x, to.y - from.y]
    const along = ((centre.x - middle.x) * dx + (centre.y - middle.y) * dy) / (dx * dx + dy * dy)
    const [i, j] = [centre.x - along * dx - from.x, centre.y - along * dy - from.y]
    return [`${this.block(sweepRadians < 0 ? 2 : 3, to)} I${this.length(i)} J${this.length(j)}`]
  }

  private block(code: number, to: Point): string {
    this.at = to
    return `G${this.fanucStyle ? '0' : ''}${code} X${this.length(to.x)} Y${this.length(to.y)}`
  }

  private rounded({ x, y }: Point): Point {
    return { x: Math.round(x / this.step) * this.step, y: Math.round(y / this.step) * this.step }
  }
}
