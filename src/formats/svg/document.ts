import { DOMParser, type Element } from '@xmldom/xmldom'
import { messageOf } from '../../model/input-error'
import { Refusal } from '../dxf/refusal'
import { decodeText, headOf } from '../text'
import { SVG_LIMITS } from './limits'

const ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<&]*)"|'([^'<&]*)')\s*>/g

/** The root element. No entity is fetched from outside the file, and none is expanded within another. */
export function parseSvg(bytes: Uint8Array): Element {
  const declared = /^[^>]*encoding=["']([\w-]+)/.exec(headOf(bytes))?.[1]
  const text = withEntities(decodeText(bytes, declared).trim())
  if (text.split('<', 2 * SVG_LIMITS.elements + 2).length > 2 * SVG_LIMITS.elements + 1) throw tooManyElements()
  let fault: Refusal | undefined
  const parser = new DOMParser({
    onError: (_level, message, context?: { locator?: { lineNumber?: number } }) => {
      if (/replacement character/i.test(message)) return
      const line = context?.locator?.lineNumber
      fault ??= new Refusal(`the file is damaged (${message.split('\n')[0].slice(0, 120)})`, {
        place: line ? `line ${line}` : undefined
      })
      throw fault
    }
  })
  try {
    const root = parser.parseFromString(text, 'text/xml').documentElement
    if (root?.localName === 'svg') return root
  } catch (error) {
    throw fault ?? new Refusal(`the file is damaged (${messageOf(error)})`)
  }
  throw new Refusal('the file is XML, but not an SVG drawing')
}

export function childrenOf(element: Element): Element[] {
  const children: Element[] = []
  for (let node = element.firstChild; node; node = node.nextSibling)
    if (node.nodeType === node.ELEMENT_NODE) children.push(node as Element)
  return children
}

export function descendantsOf(root: Element): Element[] {
  const all = [root]
  for (const element of all) for (const child of childrenOf(element)) all.push(child)
  return all
}

export function refusalAt(element: Element, what: string): Refusal {
  return new Refusal(`the <${element.localName}> ${what}`, { place: `line ${element.lineNumber}` })
}

export function tooManyElements(): Refusal {
  return new Refusal(`the drawing holds more than ${SVG_LIMITS.elements} elements`)
}

/** Illustrator keeps namespaces and styles in entities. */
function withEntities(text: string): string {
  const entities = new Map([...text.matchAll(ENTITY)].map(([, name, double, single]) => [name, double ?? single]))
  let length = text.length
  const checkLength = (): void => {
    if (length > SVG_LIMITS.characters)
      throw new Refusal(`the file holds more than ${SVG_LIMITS.characters} characters`)
  }
  checkLength()
  return text.replace(/&([\w.-]+);/g, (whole, name: string) => {
    length += entities.get(name)?.length ?? 0
    checkLength()
    return entities.get(name) ?? whole
  })
}
