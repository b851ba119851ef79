/** Sorts what stands out of the sheet into pressed forms, and nuts or studs that were modelled as one solid with it. */
import { MODEL_TOLERANCE } from '../limits'
import { type Face, faceAcross, type FaceLoop, NotSheet, pointsOf, sidesOf, vectorArea } from '../solid/solid'
import { gap, norm, ORIGIN, plus, type Vector } from '../solid/space'
import { depthUnder } from './chart'
import { isPartOf, type View } from './views'
import { facingOf } from './walls'

export interface Fastener {
  /** Where it stands on the sheet. */
  readonly seat: FaceLoop
  /** The hole under a nut, on the other side. */
  readonly bore?: FaceLoop
}

export interface Features {
  /** On either side. */
  readonly forms: ReadonlySet<FaceLoop>
  readonly fasteners: readonly Fastener[]
  /** Of all of these. */
  readonly faces: ReadonlySet<Face>
}

/** Anything more is a boss of a machined or cast part: millimetres across, the share of the sheet, and its thickness. */
const FASTENERS = { size: 25, share: 0.02, thickness: 6 }

export function featuresOf(views: readonly View[], thickness: number): Features {
  const forms = new Set(views.flatMap(({ openings }) => openings))
  const behind = new Map([...forms].map((loop) => [loop, facesBehind(loop, views)]))
  const fasteners: Fastener[] = []
  for (const [index, view] of views.entries()) {
    const back = views[1 - index]
    for (const seat of view.openings.filter((loop) => rises(loop, view))) {
      const leadsThrough = (loop: FaceLoop): boolean => behind.get(seat)?.has(faceAcross(loop.sides[0])) ?? false
      const bore = back.openings.find((loop) => leadsThrough(loop) && isBore(loop, back))
      if (!bore && hasRecess(seat, back, thickness)) continue
      fasteners.push({ seat, bore })
      forms.delete(seat)
      if (bore) forms.delete(bore)
    }
  }
  const sheetArea = [...views[0].skin.charts.values()].reduce((sum, { patch }) => sum + patch.area, 0)
  const covered = fasteners.reduce((sum, { seat }) => sum + sizeOf(seat) ** 2, 0)
  const isBoss = ({ seat: { points } }: Fastener): boolean =>
    thickness > FASTENERS.thickness || points.some((point) => gap(point, points[0]) > FASTENERS.size)
  if (covered > FASTENERS.share * sheetArea || fasteners.some(isBoss))
    throw new NotSheet('it has a boss or a rib, so its thickness is not the same throughout')
  return { forms, fasteners, faces: new Set([...behind.values()].flatMap((faces) => [...faces])) }
}

/** Whether what an opening holds stands out towards the viewer. */
export function rises(loop: FaceLoop, { skin }: View): boolean {
  const patch = skin.charts.get(loop.face)?.patch
  const around = loop.sides.map(faceAcross).flatMap(pointsOf)
  return patch !== undefined && around.some((point) => depthUnder(patch, point) < -MODEL_TOLERANCE)
}

function facesBehind(loop: FaceLoop, views: readonly View[]): Set<Face> {
  const faces = new Set(loop.sides.map(faceAcross))
  for (const face of faces)
    for (const other of sidesOf(face).map(faceAcross)) if (!isPartOf(other, views)) faces.add(other)
  return faces
}

function isBore(loop: FaceLoop, view: View): boolean {
  const chart = view.skin.charts.get(loop.face)
  if (!chart || rises(loop, view)) return false
  return loop.sides.every((side) => facingOf(faceAcross(side), chart, view.edges) === 'square')
}

/** What is pressed out on one side is pressed in on the other, at about the same place and size. */
function hasRecess(form: FaceLoop, back: View, thickness: number): boolean {
  const shallow = [...back.walls.within.values()]
    .filter(({ facing }) => facing === 'up')
    .map(({ origin }) => origin.loop)
  const size = sizeOf(form)
  const centre = centreOf(form)
  return [...new Set([...back.openings, ...shallow])].some(
    (loop) =>
      gap(centreOf(loop), centre) <= 2 * thickness + size / 2 &&
      Math.abs(sizeOf(loop) - size) <= 2 * thickness + size / 4 &&
      !rises(loop, back)
  )
}

function centreOf({ points }: FaceLoop): Vector {
  return points.reduce((sum, point) => plus(sum, point, 1 / points.length), ORIGIN)
}

function sizeOf({ points }: FaceLoop): number {
  return Math.sqrt(norm(vectorArea(points)))
}
