/** The properties of an element, from its attributes, the style sheets and its `style`. */
import type { Element } from '@xmldom/xmldom'
import { addTo } from '../dxf/contours/pieces'
import { Refusal } from '../dxf/refusal'
import { SVG_LIMITS } from './limits'

export type Style = Readonly<Partial<Record<string, string>>>

interface Rule {
  /** Each like `path.cut#a`: the element's own first, then what its ancestors must match. */
  readonly steps: readonly (readonly string[])[]
  readonly rank: number
  readonly style: Style
}

const INHERITED = ['stroke', 'fill', 'color', 'stroke-dasharray', 'visibility', 'font-size', 'text-anchor']
const OWN = ['display', 'opacity', 'transform', 'clip-path', 'mask']
const SIMPLE_STEP = /^(\*|[\w-]+)?([.#][\w-]+)*$/

export class StyleSheets {
  /** Whether a rule was passed over because its selector is not of names, classes and ids alone. */
  hasUnreadRules = false
  private readonly byName = new Map<string, Rule[]>()
  private count = 0

  constructor(sheets: readonly string[]) {
    for (const block of sheets.flatMap((sheet) => withoutComments(sheet).split('}'))) {
      const [selectors, body] = block.split('{').slice(-2)
      if (body === undefined || selectors.includes('@')) continue
      for (const selector of selectors.split(',')) this.add(selector.trim(), declarationsOf(body))
    }
  }

  styleOf(element: Element, parent: Style): Style {
    const rules = namesOf(element)
      .flatMap((name) => this.byName.get(name) ?? [])
      .filter((rule) => matches(element, rule))
      .sort((a, b) => a.rank - b.rank)
    const declared: Style = Object.assign(
      {},
      ...rules.map(({ style }) => style),
      declarationsOf(element.getAttribute('style') ?? '')
    )
    const style: Partial<Record<string, string>> = {}
    for (const name of [...INHERITED, ...OWN]) {
      const value = declared[name] ?? element.getAttribute(name)?.trim()
      style[name] = value && value !== 'inherit' ? value : INHERITED.includes(name) ? parent[name] : undefined
    }
    return style
  }

  private add(selector: string, style: Style): void {
    const texts = selector.split(/[\s>]+/).reverse()
    if (!texts.every((text) => text !== '' && SIMPLE_STEP.test(text))) {
      this.hasUnreadRules = true
      return
    }
    if (++this.count > SVG_LIMITS.styleRules)
      throw new Refusal(`the file holds more than ${SVG_LIMITS.styleRules} style rules`)
    const steps = texts.map((text) => text.split(/(?=[.#])/))
    const specificity = steps.flat().reduce((sum, name) => sum + ({ '#': 1e4, '.': 100, '*': 0 }[name[0]] ?? 1), 0)
    addTo(this.byName, steps[0][steps[0].length - 1], {
      steps,
      rank: specificity * SVG_LIMITS.styleRules + this.count,
      style
    })
  }
}

const NAMED_COLOURS: Readonly<Record<string, number>> = {
  black: 0x000000,
  white: 0xffffff,
  red: 0xff0000,
  lime: 0x00ff00,
  green: 0x008000,
  blue: 0x0000ff,
  yellow: 0xffff00,
  cyan: 0x00ffff,
  aqua: 0x00ffff,
  magenta: 0xff00ff,
  fuchsia: 0xff00ff,
  orange: 0xffa500,
  purple: 0x800080,
  gray: 0x808080,
  grey: 0x808080
}

/** As 0xRRGGBB. A gradient or a rare name counts as black. */
export function colourOf(paint: string, style: Style): number {
  const text = (/^currentcolor$/i.test(paint) ? (style.color ?? 'black') : paint).toLowerCase()
  if (/^#[0-9a-f]{6}/.test(text)) return parseInt(text.slice(1, 7), 16)
  if (/^#[0-9a-f]{3}/.test(text)) return parseInt(text.slice(1, 4).replace(/./g, '$&$&'), 16)
  if (!text.startsWith('rgb')) return Object.hasOwn(NAMED_COLOURS, text) ? NAMED_COLOURS[text] : 0
  const levels = (text.match(/\d*\.?\d+%?/g) ?? [])
    .slice(0, 3)
    .map((level) => parseFloat(level) * (level.endsWith('%') ? 2.55 : 1))
  return levels.reduce((colour, level) => 256 * colour + Math.min(255, Math.round(level)), 0)
}

function withoutComments(sheet: string): string {
  return sheet.replace(/\/\*[^]*?(\*\/|$)/g, '')
}

function declarationsOf(text: string): Style {
  const pairs = withoutComments(text)
    .split(';')
    .map((declaration) => declaration.replace('!important', '').split(':'))
  return Object.fromEntries(
    pairs.filter((pair) => pair.length > 1).map(([name, value]) => [name.trim().toLowerCase(), value.trim()])
  )
}

function namesOf(element: Element): string[] {
  const classes = (element.getAttribute('class') ?? '').split(/\s+/).map((name) => `.${name}`)
  return ['*', element.localName ?? '', `#${element.getAttribute('id')}`, ...classes]
}

function matches(element: Element, { steps }: Rule): boolean {
  const fits = (candidate: Element, step: readonly string[]): boolean =>
    step.every((name) => namesOf(candidate).includes(name))
  if (!fits(element, steps[0])) return false
  let next = 1
  for (let above = element.parentElement; above && next < steps.length; above = above.parentElement)
    if (fits(above, steps[next])) next++
  return next === steps.length
}
