/** Lengths, transforms and view boxes. */
import type { Element } from '@xmldom/xmldom'
import svgpath from 'svgpath'
import { compose, IDENTITY, moving, scaling, type Transform } from '../dxf/entities/transform'
import { quoted } from '../phrases'
import { refusalAt } from './document'

/** What a percentage refers to, in user units. */
export interface Viewport {
  readonly width: number
  readonly height: number
}

export interface ViewBox extends Viewport {
  readonly x: number
  readonly y: number
}

export const PIXELS_PER_INCH = 96

const NUMBER = String.raw`[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?`
const LENGTH = new RegExp(`^(${NUMBER})\\s*([a-z%]*)$`, 'i')
const NUMBERS = new RegExp(NUMBER, 'gi')

const PER_INCH = new Map([
  ['mm', 25.4],
  ['cm', 2.54],
  ['q', 101.6],
  ['in', 1],
  ['pt', 72],
  ['pc', 6]
])

const ARGUMENT_COUNTS = new Map([
  ['matrix', [6]],
  ['translate', [1, 2]],
  ['scale', [1, 2]],
  ['rotate', [1, 3]],
  ['skewX', [1]],
  ['skewY', [1]]
])

/** Whether the length is in a unit of the real world, not in pixels or a percentage. */
export function isPhysical(text: string | null): boolean {
  return PER_INCH.has(LENGTH.exec(text?.trim() ?? '')?.[2].toLowerCase() ?? '')
}

/** In user units. Undefined for what is no length. `whole` is 100%. */
export function parseLength(text: string, whole: number): number | undefined {
  const match = LENGTH.exec(text.trim())
  if (!match) return undefined
  const unit = match[2].toLowerCase()
  const perInch = unit === '' || unit === 'px' ? PIXELS_PER_INCH : PER_INCH.get(unit)
  if (unit === '%') return (Number(match[1]) * whole) / 100
  return perInch === undefined ? undefined : Number(match[1]) * (PIXELS_PER_INCH / perInch)
}

/** Undefined where the attribute is missing. */
export function lengthOf(element: Element, name: string, { width, height }: Viewport): number | undefined {
  const text = element.getAttribute(name)?.trim()
  if (!text || text === 'auto') return undefined
  const whole = /x|width/.test(name) ? width : /y|height/.test(name) ? height : Math.hypot(width, height) / Math.SQRT2
  const length = parseLength(text, whole)
  if (length === undefined || !Number.isFinite(length))
    throw refusalAt(element, `has the ${name} ${quoted(text)}, which is no length`)
  return length
}

export function numbersIn(element: Element, text: string): number[] {
  if (/[^\s,]/.test(text.replace(NUMBERS, ''))) throw refusalAt(element, `has ${quoted(text)} where numbers are needed`)
  return (text.match(NUMBERS) ?? []).map(Number)
}

export function transformOf(element: Element, text: string | undefined): Transform {
  if (!text || text === 'none') return IDENTITY
  // The library passes over what it cannot read, which would put the shape in a wrong place.
  const steps = text.replace(/(?<=\d)(px|deg)/g, '').split(')')
  const readable = steps.slice(0, -1).map((step) => {
    const [name, list = ''] = step.replace(/^[\s,]+/, '').split('(')
    const numbers = numbersIn(element, list)
    return ARGUMENT_COUNTS.get(name.trim())?.includes(numbers.length)
      ? `${name.trim()}(${numbers.join(' ')})`
      : undefined
  })
  if (readable.includes(undefined) || /[^\s,]/.test(steps[steps.length - 1]))
    throw refusalAt(element, `has the transform ${quoted(text)}, which cannot be read`)
  const images: number[][] = []
  svgpath('M0 0L1 0L0 1')
    .transform(readable.join(' '))
    .iterate(([, ...numbers]) => void images.push(numbers))
  const [[x, y], alongX, alongY] = images
  return {
    ...moving({ x, y, z: 0 }),
    xAxis: { x: alongX[0] - x, y: alongX[1] - y, z: 0 },
    yAxis: { x: alongY[0] - x, y: alongY[1] - y, z: 0 }
  }
}

export function viewBoxOf(element: Element): ViewBox | undefined {
  const text = element.getAttribute('viewBox')?.trim()
  if (!text) return undefined
  const [x, y, width, height, ...more] = numbersIn(element, text)
  if (!(width > 0 && height > 0) || more.length > 0)
    throw refusalAt(element, `has the viewBox ${quoted(text)}, which is no rectangle`)
  return { x, y, width, height }
}

/** Fits the view box into `size` as the element's `preserveAspectRatio` says. */
export function fitting(element: Element, box: ViewBox, size: Viewport): Transform {
  const rule = element.getAttribute('preserveAspectRatio') ?? ''
  const scales = [size.width / box.width, size.height / box.height]
  const uniform = rule.includes('slice') ? Math.max(...scales) : Math.min(...scales)
  const [scaleX, scaleY] = rule.includes('none') ? scales : [uniform, uniform]
  const share = (axis: string): number => (rule.includes(`${axis}Min`) ? 0 : rule.includes(`${axis}Max`) ? 1 : 0.5)
  const x = share('x') * (size.width - scaleX * box.width) - scaleX * box.x
  const y = share('Y') * (size.height - scaleY * box.height) - scaleY * box.y
  return compose(moving({ x, y, z: 0 }), scaling(scaleX, scaleY, 1))
}
