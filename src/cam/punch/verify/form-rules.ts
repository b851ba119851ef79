/** Each form of the drawing is pressed, the right way and last, and nothing else is. Slits cannot be punched. */
import { boxOfPoints } from '../../../geometry/box'
import { indexBoxes } from '../../../geometry/box-index'
import { flatten } from '../../../geometry/contour'
import { placeVertices } from '../../../geometry/pose'
import { toolLabel } from '../../../model/machine'
import { pressOf } from '../../../model/press'
import type { ProgramFault } from '../../verify/fault'
import { hitFault } from './press-rules'
import type { StruckSheet } from './struck-sheet'

const CHORD_TOLERANCE = 0.05

export function formFaults(sheet: StruckSheet): ProgramFault[] {
  const { catalogue, layout } = sheet
  const { tolerance } = pressOf(catalogue.job.machine)
  const forming = sheet.faces.filter(({ tool }) => tool.forming)
  const search = indexBoxes(forming.map(({ box }) => box))
  const stray = new Set(forming)
  const missing = layout.placements.flatMap((pose, placement) =>
    catalogue.part(pose.part).marks.flatMap((mark): ProgramFault | [] => {
      if (mark.kind !== 'form' && mark.kind !== 'slit') return []
      const points = flatten(placeVertices(mark.vertices, pose), CHORD_TOLERANCE, mark.closed)
      const goesUp = (mark.direction !== 'down') !== (pose.mirrored ?? false)
      const face = (mark.kind === 'form' ? search(boxOfPoints(points)) : [])
        .map((at) => forming[at])
        .find(
          (each) =>
            (each.tool.forming === 'up') === goesUp &&
            points.every((point) => Math.abs(each.distanceTo(point)) <= tolerance)
        )
      if (face) stray.delete(face)
      const message = `A ${mark.kind} of ${sheet.label(placement)} is not made.`
      return face ? [] : { rule: 'form', severity: 'error', message, at: points[0], placements: [placement] }
    })
  )
  const lastCut = sheet.cutting.at(-1)?.step ?? -1
  const early = forming.filter(({ step }) => step < lastCut)
  return [
    ...missing,
    ...[...stray].map((face) =>
      hitFault('stray-form', face, `Tool ${toolLabel(face.tool)} presses a form that no drawing has.`)
    ),
    ...early.map((face) =>
      hitFault(
        'form-order',
        face,
        `Tool ${toolLabel(face.tool)} forms before the last cut, which could flatten the form.`
      )
    )
  ]
}
