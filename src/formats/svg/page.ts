/** How large the drawing is in the real world. */
import type { Element } from '@xmldom/xmldom'
import { compose, IDENTITY, moving, scaling, type Transform } from '../dxf/entities/transform'
import type { DxfUnits } from '../dxf/reading'
import { MILLIMETRES_PER, UNIT_NAMES, type Units } from '../../model/units'
import { fitting, isPhysical, lengthOf, PIXELS_PER_INCH, type ViewBox, viewBoxOf } from './coordinates'
import { refusalAt } from './document'

export interface Page {
  /** From user units to millimetres, with y upwards from the foot of the page. */
  readonly transform: Transform
  readonly viewport: ViewBox
  readonly units: DxfUnits
  readonly warnings: readonly string[]
}

/** `override` makes one user unit that long. `head` is the start of the file, where programs leave their names. */
export function pageOf(root: Element, head: string, override: Units | undefined): Page {
  const box = viewBoxOf(root)
  const stated = (name: string): number | undefined =>
    root.getAttribute(name)?.includes('%') ? undefined : lengthOf(root, name, { width: 0, height: 0 })
  const width = stated('width')
  const height = stated('height')
  if ([width, height].some((side) => side !== undefined && side <= 0)) throw refusalAt(root, 'has no size')
  const viewport = box ?? { x: 0, y: 0, width: width ?? 0, height: height ?? 0 }
  const upright = (millimetres: number, pageHeight: number, inner: Transform): Transform =>
    compose(compose(moving({ x: 0, y: millimetres * pageHeight, z: 0 }), scaling(millimetres, -millimetres, 1)), inner)
  if (override) {
    const transform = upright(MILLIMETRES_PER[override], viewport.height, IDENTITY)
    return { transform, viewport, units: { name: UNIT_NAMES[override], source: 'override' }, warnings: [] }
  }

  const ratio = viewport.width / viewport.height
  const size = {
    width: width ?? (height && box ? height * ratio : viewport.width),
    height: height ?? (width && box ? width / ratio : viewport.height)
  }
  const inner = box ? fitting(root, box, size) : IDENTITY
  const hasRealSize = ['width', 'height'].some((name) => isPhysical(root.getAttribute(name)))
  if (hasRealSize && box) {
    const transform = upright(MILLIMETRES_PER.in / PIXELS_PER_INCH, size.height, inner)
    return { transform, viewport, units: { name: 'the size of its page', source: 'header' }, warnings: [] }
  }
  const { perInch, program } = pixelsOf(root, head)
  const warning = `The file gives its sizes in pixels, and was read at ${perInch} to the inch${program ? `, as ${program} writes them` : ''}; check its size`
  const units: DxfUnits = { name: `pixels of 1/${perInch} inch`, source: 'assumed' }
  return { transform: upright(MILLIMETRES_PER.in / perInch, size.height, inner), viewport, units, warnings: [warning] }
}

function pixelsOf(root: Element, head: string): { perInch: number; program?: string } {
  const inkscape = root.getAttribute('inkscape:version')
  if (inkscape)
    return parseFloat(inkscape) < 0.92 ? { perInch: 90, program: 'Inkscape before 0.92' } : { perInch: PIXELS_PER_INCH }
  return /Adobe Illustrator/.test(head) ? { perInch: 72, program: 'Illustrator' } : { perInch: PIXELS_PER_INCH }
}
