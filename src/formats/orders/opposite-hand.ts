import { lettering } from '../../cam/stroke-font'
import { contourBox, reverseContour } from '../../geometry/contour'
import { normalDegrees, placePoint, placeVertices, type Pose } from '../../geometry/pose'
import type { Drawing, Mark } from '../../model/part'

/** The mirror image, left for right, within the same box. Bends keep their direction, and text stays readable. */
export function oppositeHandOf({ name, outline, holes, marks, joints, warnings }: Drawing): Drawing {
  const { minX, maxX } = contourBox(outline)
  const pose: Pose = { x: minX + maxX, y: 0, rotation: 0, mirrored: true }
  return {
    name: `${name} (opposite hand)`,
    outline: reverseContour(placeVertices(outline, pose)),
    holes: holes.map((hole) => reverseContour(placeVertices(hole, pose))),
    marks: marks.map((mark) => mirroredMark(mark, pose)),
    joints: joints?.map((joint) => ({ ...joint, ...placePoint(joint, pose) })),
    warnings
  }
}

function mirroredMark(mark: Mark, pose: Pose): Mark {
  if (mark.kind !== 'text') return { ...mark, vertices: placeVertices(mark.vertices, pose) }
  const end = placePoint({ x: lettering(mark.text, mark.height).width, y: 0 }, mark)
  return { ...mark, ...placePoint(end, pose), rotation: normalDegrees(-mark.rotation) }
}
