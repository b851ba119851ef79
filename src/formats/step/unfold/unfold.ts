/** The flat pattern of a solid. No CAD kernel is needed: the faces of one side are walked and rolled out. */
import { toRadians } from '../../../geometry/pose'
import { netArea } from '../../../geometry/shape'
import type { Drawing, Mark } from '../../../model/part'
import { counted, millimetres } from '../../phrases'
import type { FoldedShape } from '../folded-shape'
import { type Face, NotSheet } from '../solid/solid'
import { dot } from '../solid/space'
import type { Blank } from './boundary'
import { outwardAt, type Patch } from './chart'
import { type Features, featuresOf } from './features'
import { foldedShapeOf } from './folded'
import { type Bend, bendMarks, bendsOf, formMarks } from './marks'
import { Patches } from './opposites'
import { checkFaces, checkProportions, unmachinedArea } from './plausibility'
import { Sheet } from './sheet'
import { silhouetteOf } from './silhouette'
import { squaringUp } from './squared-up'
import { type View, viewsOf } from './views'

export interface FlatPattern {
  /** Not yet named. */
  readonly drawing: Drawing
  readonly thickness: number
  readonly isBent: boolean
  readonly folded?: FoldedShape
  readonly warnings: readonly string[]
}

/** The largest faces are tried as a side of the sheet, each with its likeliest thicknesses. */
const FACES_TRIED = 8
const THICKNESSES_TRIED = 2

/** The share by which the flat patterns of the two sides may differ unremarked. */
const SAME_AREA = 0.002

/** In thicknesses. A wider bend is rolled, not pressed along its line. */
const ROLLED_RADIUS = 25

export function unfold(faces: readonly Face[], kFactor: number, curveTolerance: number): FlatPattern {
  const patches = new Patches(faces)
  let firstFailure: NotSheet | undefined
  for (const seed of patches.all.slice(0, FACES_TRIED)) {
    for (const thickness of patches.thicknessesAt(seed).slice(0, THICKNESSES_TRIED)) {
      try {
        return unfoldFrom(seed, faces, new Sheet(patches, thickness, kFactor), curveTolerance)
      } catch (error) {
        if (!(error instanceof NotSheet)) throw error
        firstFailure ??= error
      }
    }
  }
  throw firstFailure ?? new NotSheet('it has no two parallel sides')
}

function unfoldFrom(seed: Patch, faces: readonly Face[], sheet: Sheet, curveTolerance: number): FlatPattern {
  const { thickness } = sheet
  const views = topFirst(viewsOf(seed, sheet, curveTolerance), thickness)
  const features = featuresOf(views, thickness)
  const hasSideHoles = checkFaces(
    faces.filter((face) => !features.faces.has(face)),
    views,
    thickness
  )
  const isBent = bendsOf(views[0].skin, thickness).length > 0
  const { view, blank, sidesDiffer } = chosenBlank(views, features, isBent)
  const bends = bendsOf(view.skin, thickness)
  const slits = blank.slits.map((vertices): Mark => ({ kind: 'slit', vertices, closed: false }))
  const place = squaringUp(blank.outline)
  const drawing: Drawing = {
    name: '',
    outline: place(blank.outline),
    holes: blank.holes.map(place),
    marks: [...bendMarks(bends, blank), ...formMarks(view, features), ...slits].map((mark) =>
      mark.kind === 'text' ? mark : { ...mark, vertices: place(mark.vertices) }
    )
  }
  checkProportions(drawing, views, thickness, { isBent, hasSideHoles })

  const warnings = bendWarnings(bends, thickness)
  const formCount = Math.max(...views.map(({ openings }) => openings.filter((loop) => features.forms.has(loop)).length))
  if (formCount > 0)
    warnings.push(`${counted(formCount, 'pressed form')}, such as a louvre or a dimple: nothing inside it is cut`)
  if (features.fasteners.length > 0)
    warnings.push(
      `${counted(features.fasteners.length, 'raised piece')}, such as a nut, a stud or a collar: left out, and only a hole under it is cut`
    )
  if (views.some(isMachined))
    warnings.push(
      'Countersinks, chamfers, sloping edges and pockets are left to machine: only what goes right through is cut'
    )
  if (hasRoundedWall(view))
    warnings.push('Rounded edges and slanted holes are cut where they meet the top face; check its size')
  if (hasSideHoles) warnings.push('Holes or grooves in its edges are not cut')
  if (sidesDiffer)
    warnings.push('Its two sides unfold differently, and the larger is used; check the edges at its bends')
  const folded = foldedShapeOf(faces, view.skin, views[1 - views.indexOf(view)].skin, thickness)
  return { drawing, thickness: roundedThickness(thickness), isBent, folded, warnings }
}

/** Up is the side that most bends go to, else the one with forms or machining, else the one towards the model's z, y or x. */
function topFirst(views: readonly View[], thickness: number): View[] {
  const [a, b] = views.map((view) => {
    const [{ patch }] = view.skin.charts.values()
    const bendsUp = bendsOf(view.skin, thickness).filter(({ direction }) => direction === 'up').length
    const machined = view.skin.charts.size === 1 && isMachined(view) ? 1 / unmachinedArea(view) : 0
    const towards = dot(outwardAt(patch, patch.face.loops[0].points[0]), { x: 1, y: 10, z: 100 })
    return [bendsUp, view.openings.length, machined, towards]
  })
  const lead = a.map((score, index) => score - b[index]).find((difference) => Math.abs(difference) > 1e-12) ?? 0
  return lead >= 0 ? [...views] : views.toReversed()
}

/** Both sides of a bent part are unfolded, as a check on each other. */
function chosenBlank(
  views: readonly View[],
  features: Features,
  isBent: boolean
): { view: View; blank: Blank; sidesDiffer: boolean } {
  const found: { view: View; blank: Blank }[] = []
  for (const view of views) {
    // A hole that is drilled straight through a bend has walls that face both up and down.
    const blank =
      silhouetteOf(view, features, () => true) ??
      (isBent ? silhouetteOf(view, features, ({ chart }) => chart.patch.surface.kind === 'plane') : undefined)
    if (blank) found.push({ view, blank })
    if (blank && !isBent) break
  }
  if (found.length === 0)
    throw new NotSheet(isBent ? 'its flanges overlap when it is unfolded' : 'it is machined from several sides')
  const [first, second = first] = found
  const growth = netArea(second.blank) / netArea(first.blank) - 1
  return { ...(growth > SAME_AREA ? second : first), sidesDiffer: Math.abs(growth) > SAME_AREA }
}

function isMachined({ walls }: View): boolean {
  return [...walls.within.values()].some(({ facing }) => facing === 'up')
}

/** Such a wall faces up as much as down, so no edge of it shows how far it reaches. */
function hasRoundedWall({ walls }: View): boolean {
  return [...walls.within].some(([{ surface }, { facing, chart }]) => {
    const sheet = chart.patch.surface
    if (facing !== 'square' || surface?.kind !== 'round' || sheet.kind !== 'plane') return false
    return Math.abs(dot(surface.frame.zAxis, sheet.frame.zAxis)) < Math.cos(toRadians(1))
  })
}

function bendWarnings(bends: readonly Bend[], thickness: number): string[] {
  const sharp = bends.filter(({ radius }) => radius < 1e-4)
  const rolled = bends.filter(({ radius }) => radius > ROLLED_RADIUS * thickness)
  return [
    ...(sharp.length > 0
      ? [`${counted(sharp.length, 'bend')} drawn sharp, and unfolded with an inner radius of 0`]
      : []),
    ...(rolled.length > 0
      ? [`It is rolled to a radius of ${millimetres(rolled[0].radius)}; the bend line marks the middle of the curve`]
      : [])
  ]
}

/** Parts of one gauge must agree exactly, or they would be nested on separate sheets. */
function roundedThickness(thickness: number): number {
  const metric = Number(thickness.toFixed(2))
  return Math.abs(metric - thickness) < 2e-4 ? metric : Number(thickness.toFixed(5))
}
