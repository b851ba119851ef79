/** Tells a sheet part from a block, a shaft or a profile that happens to have two parallel faces. */
import { boxHeight, boxWidth } from '../../../geometry/box'
import { contourBox, contourLength, signedArea } from '../../../geometry/contour'
import { netArea, type Shape } from '../../../geometry/shape'
import { millimetres } from '../../phrases'
import { type Face, NotSheet, vectorArea } from '../solid/solid'
import { norm } from '../solid/space'
import { isPartOf, type View } from './views'
import { liesWithin } from './walls'

/** In millimetres: the thickest plate, and the thickness from which a part must be twice as wide as it is thick. */
const THICKEST = 50
const HEAVY = 12

/** The mean width of the metal, in thicknesses. Below it a flat part is a length of profile, and a bent one is wire. */
const LEAST_WIDTH = { flat: 0.25, bent: 1.5 }

/** The share of each side that must be left unmachined. */
const LEAST_SKIN = 0.6

/** Returns whether any face cannot be seen from either side, as in a hole that is drilled into an edge. */
export function checkFaces(faces: readonly Face[], views: readonly View[], thickness: number): boolean {
  const hidden = faces.filter((face) => !isPartOf(face, views))
  const charts = [...views[0].skin.charts.values()]
  if (hidden.some((face) => !charts.some((chart) => liesWithin(face, chart, thickness))))
    throw new NotSheet('its thickness is not the same throughout')
  return hidden.length > 0
}

/** `blank` is turned so that its box is smallest. */
export function checkProportions(
  blank: Shape,
  views: readonly View[],
  thickness: number,
  traits: { isBent: boolean; hasSideHoles: boolean }
): void {
  const box = contourBox(blank.outline)
  const width = Math.min(boxWidth(box), boxHeight(box))
  const widest = traits.hasSideHoles ? width / 4 : thickness > HEAVY ? width / 2 : 0.999 * width
  if (thickness > THICKEST || thickness > widest)
    throw new NotSheet(`it is a block or a bar, ${millimetres(thickness)} thick and ${millimetres(width)} wide`)
  const contours = traits.isBent ? [blank.outline] : [blank.outline, ...blank.holes]
  const area = contours.reduce((sum, contour) => sum + signedArea(contour), 0)
  const meanWidth = (2 * area) / contours.reduce((sum, contour) => sum + contourLength(contour), 0)
  if (meanWidth < thickness * (traits.isBent ? LEAST_WIDTH.bent : LEAST_WIDTH.flat))
    throw new NotSheet('it is a length of tube, profile or wire')
  if (!traits.isBent && views.some((view) => unmachinedArea(view) < LEAST_SKIN * netArea(blank)))
    throw new NotSheet('its thickness is not the same throughout')
}

export function unmachinedArea({ skin, openings }: View): number {
  const faces = [...skin.charts.values()].reduce((sum, { patch }) => sum + patch.area, 0)
  return openings.reduce((sum, loop) => sum + norm(vectorArea(loop.points)), faces)
}
