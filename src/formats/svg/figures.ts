/** Walks the elements that are drawn, and lists their lines and text in millimetres. */
import type { Element } from '@xmldom/xmldom'
import { boxContains, boxOfPoints, growBox } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import { toDegrees } from '../../geometry/pose'
import { compose, mapPoint, moving, norm, type Transform } from '../dxf/entities/transform'
import { LIMITS } from '../dxf/limits'
import { counted, quoted } from '../phrases'
import { fitting, lengthOf, parseLength, transformOf, viewBoxOf, type Viewport } from './coordinates'
import { childrenOf, descendantsOf, refusalAt, tooManyElements } from './document'
import { SVG_LIMITS } from './limits'
import type { Page } from './page'
import { pathDataOf, type Subpath, subpathsOf } from './shapes'
import { colourOf, type Style, StyleSheets } from './styles'

export interface Pen {
  readonly layer: string
  readonly colour: number
  readonly dashed: boolean
}

export interface Label extends Point {
  readonly text: string
  readonly height: number
  readonly rotation: number
  readonly anchor: string
}

interface Context {
  readonly transform: Transform
  readonly viewport: Viewport
  readonly style: Style
  readonly layer?: string
  readonly depth: number
}

const GROUPS = new Set(['g', 'a', 'switch'])
const WHITE = 0xffffff

/** Capitals are about this share of the font size. */
const CAP_HEIGHT = 0.7
const DEFAULT_FONT_SIZE = 16

export class Figures {
  readonly paths: (Subpath & Pen)[] = []
  readonly labels: (Label & Pen)[] = []
  private readonly omissions = new Map<string, { noun: string; count: number }>()
  private readonly byId = new Map<string | null, Element>()
  private readonly sheets: StyleSheets
  private visited = 0
  private segments = 0

  constructor(
    root: Element,
    private readonly page: Page,
    private readonly tolerance: number
  ) {
    const all = descendantsOf(root)
    for (const element of all.toReversed()) this.byId.set(element.getAttribute('id'), element)
    this.sheets = new StyleSheets(
      all.filter(({ localName }) => localName === 'style').map((sheet) => sheet.textContent ?? '')
    )
    const style = this.sheets.styleOf(root, {})
    const transform = compose(page.transform, transformOf(root, style.transform))
    for (const child of childrenOf(root)) this.add(child, { transform, viewport: page.viewport, style, depth: 1 })
  }

  warnings(): string[] {
    const lines = [...this.omissions].map(([what, { noun, count }]) => `${counted(count, noun)}: ${what}`)
    return this.sheets.hasUnreadRules
      ? [...lines, 'Some style rules cannot be read; check that nothing hidden is cut']
      : lines
  }

  /** `use` is the element that draws this one a second time. */
  private add(element: Element, outer: Context, use?: Element): void {
    if (++this.visited > SVG_LIMITS.elements) throw tooManyElements()
    if (outer.depth > SVG_LIMITS.depth) throw refusalAt(element, 'uses itself, or lies too deep in groups')
    const name = element.localName ?? ''
    const style = this.sheets.styleOf(element, outer.style)
    const isForeign = element.prefix !== null && element.namespaceURI !== 'http://www.w3.org/2000/svg'
    if (isForeign || style.display === 'none' || parseFloat(style.opacity ?? '1') === 0) return
    const transform = compose(outer.transform, transformOf(element, style.transform))
    const context = { ...outer, style, transform, layer: layerOf(element, outer), depth: outer.depth + 1 }
    if ([style['clip-path'], style.mask].some((value) => value && value !== 'none'))
      this.note('clipped or masked element', 'read whole, with what is hidden')
    if (GROUPS.has(name)) this.addChildren(element, context)
    else if (name === 'svg' || (name === 'symbol' && use)) this.addChildren(element, inViewport(element, context, use))
    else if (name === 'use') this.addUse(element, context)
    else if (style.visibility === 'hidden' || style.visibility === 'collapse') return
    else if (name === 'text') this.addText(element, context)
    else if (name === 'image') this.note('picture', 'not cut')
    else if (name === 'flowRoot') this.note('flowed text', 'not marked')
    else this.addShape(element, context)
  }

  private addChildren(element: Element, context: Context): void {
    const children = childrenOf(element)
    const drawn =
      element.localName === 'switch'
        ? children.filter((child) => !child.hasAttribute('requiredExtensions')).slice(0, 1)
        : children
    for (const child of drawn) this.add(child, context)
  }

  private addUse(use: Element, context: Context): void {
    const link = [...use.attributes].find(({ localName }) => localName === 'href')?.value.trim() ?? ''
    const target = link.startsWith('#') ? this.byId.get(link.slice(1)) : undefined
    if (!target) throw refusalAt(use, `needs ${quoted(link)}, which is not in this file`)
    this.add(target, { ...context, transform: compose(context.transform, offsetOf(use, context.viewport)) }, use)
  }

  private addShape(element: Element, context: Context): void {
    const data = pathDataOf(element, context.viewport)
    if (!data) return
    const isStroked = isPainted(context.style.stroke ?? 'none')
    if (!isStroked && !isPainted(context.style.fill ?? 'black'))
      return this.note('shape', 'without stroke or fill, and not cut')
    const pen = penOf(context)
    const subpaths = subpathsOf(element, data, context.transform, this.tolerance)
    if (!isStroked && pen.colour === WHITE && this.paths.length === 0 && this.coversPage(subpaths))
      return this.note('white shape', 'taken for the background, and not cut')
    for (const { vertices, closed } of subpaths) {
      this.segments += vertices.length
      if (this.segments > LIMITS.segments)
        throw refusalAt(element, `brings the drawing to more than ${LIMITS.segments} lines and arcs`)
      // A fill closes what it paints.
      const isFilled = !isStroked && context.style.fill !== undefined && vertices.length > 2
      this.paths.push({ ...pen, vertices, closed: closed || isFilled })
    }
  }

  /** Each span that has a place of its own is a line. */
  private addText(element: Element, context: Context): void {
    const lines = childrenOf(element).filter((span) => span.localName === 'tspan' && span.hasAttribute('y'))
    for (const line of lines.length > 0 ? lines : [element]) {
      const style = line === element ? context.style : this.sheets.styleOf(line, context.style)
      const [x, y] = ['x', 'y'].map((name) => {
        const first = (line.getAttribute(name) ?? element.getAttribute(name) ?? '').trim().split(/[\s,]+/)[0]
        return parseLength(first, name === 'x' ? context.viewport.width : context.viewport.height) ?? 0
      })
      const { xAxis, yAxis } = context.transform
      const height =
        CAP_HEIGHT * norm(yAxis) * (parseLength(style['font-size'] ?? '', DEFAULT_FONT_SIZE) ?? DEFAULT_FONT_SIZE)
      const text = (line.textContent ?? '').replace(/\s+/g, ' ').trim()
      const place = mapPoint(context.transform, { x, y, z: 0 })
      if (text === '' || !(height > 0) || !Number.isFinite(height + place.x + place.y)) continue
      const rotation = toDegrees(Math.atan2(xAxis.y, xAxis.x))
      this.labels.push({ ...penOf(context), ...place, text, height, rotation, anchor: style['text-anchor'] ?? 'start' })
    }
  }

  private coversPage(subpaths: readonly Subpath[]): boolean {
    const { x, y, width, height } = this.page.viewport
    const corners = [0, 1].map((far) =>
      mapPoint(this.page.transform, { x: x + far * width, y: y + far * height, z: 0 })
    )
    return (
      subpaths.length === 1 &&
      boxContains(growBox(boxOfPoints(subpaths[0].vertices), this.tolerance), boxOfPoints(corners))
    )
  }

  private note(noun: string, what: string): void {
    this.omissions.set(what, { noun, count: (this.omissions.get(what)?.count ?? 0) + 1 })
  }
}

/** An Inkscape layer at any depth, or else the outermost group that someone has named. */
function layerOf(element: Element, outer: Context): string | undefined {
  if (element.localName !== 'g') return outer.layer
  const label =
    element.getAttribute('inkscape:label') ?? element.getAttribute('data-name') ?? element.getAttribute('id')
  if (label && element.getAttribute('inkscape:groupmode') === 'layer') return label
  return outer.layer ?? (label && !/^(g|group|surface)?[-_]?\d*$/i.test(label) ? label : undefined)
}

function isPainted(paint: string): boolean {
  return !/^(none|transparent)$/i.test(paint)
}

function penOf({ style, layer = '0' }: Context): Pen {
  const paint = style.stroke && isPainted(style.stroke) ? style.stroke : undefined
  const dashes = (style['stroke-dasharray'] ?? '').split(/[\s,]+/).map(parseFloat)
  const hasGaps = dashes.some((length, index) => length > 0 && (index % 2 === 1 || dashes.length % 2 === 1))
  return { layer, colour: colourOf(paint ?? style.fill ?? 'black', style), dashed: paint !== undefined && hasGaps }
}

function offsetOf(element: Element, viewport: Viewport): Transform {
  return moving({ x: lengthOf(element, 'x', viewport) ?? 0, y: lengthOf(element, 'y', viewport) ?? 0, z: 0 })
}

function inViewport(element: Element, context: Context, use: Element | undefined): Context {
  const { viewport } = context
  const side = (name: 'width' | 'height'): number =>
    (use && lengthOf(use, name, viewport)) ?? lengthOf(element, name, viewport) ?? viewport[name]
  const size = { width: side('width'), height: side('height') }
  const box = viewBoxOf(element)
  const moved = compose(context.transform, offsetOf(element, viewport))
  return { ...context, viewport: box ?? size, transform: box ? compose(moved, fitting(element, box, size)) : moved }
}
