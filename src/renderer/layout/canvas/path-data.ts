import { segmentsOf } from '../../../geometry/contour'
import type { Segment } from '../../../geometry/segment'
import type { Stroke } from './layers'

/** SVG path data with true arcs, in the strokes' own coordinates: whoever shows it turns y upwards. */
export function pathData(strokes: readonly Stroke[]): string {
  return strokes
    .map(({ vertices, closed }) => {
      const commands = segmentsOf(vertices, closed).map(commandFor)
      return `M${vertices[0].x} ${vertices[0].y}${commands.join('')}${closed ? 'Z' : ''}`
    })
    .join('')
}

function commandFor(segment: Segment): string {
  const end = `${segment.end.x} ${segment.end.y}`
  if (segment.kind === 'line') return `L${end}`
  const { radius, sweepRadians } = segment
  return `A${radius} ${radius} 0 ${Number(Math.abs(sweepRadians) > Math.PI)} ${Number(sweepRadians > 0)} ${end}`
}
