import { reverseChain } from '../../../geometry/chain'
import { segmentBetween } from '../../../geometry/segment'
import { endsOf, type Face, faceAcross, sidesOf } from '../solid/solid'
import { type Blank, blankOf, type Border } from './boundary'
import type { Features } from './features'
import type { View } from './views'
import { visibleWalls, type Wall } from './walls'

/** All the metal that is seen from one side: so a countersunk hole has its bore, and a chamfered edge its full size. */
export function silhouetteOf(
  view: View,
  { forms, fasteners }: Features,
  wanted: (wall: Wall) => boolean
): Blank | undefined {
  const { skin, walls, edges } = view
  const charts = new Map([...skin.charts, ...visibleWalls(walls, skin, wanted)])
  const filled = new Set([...forms, ...fasteners.map(({ seat }) => seat)])
  const isCutEdge = (face: Face): boolean => walls.spanning.has(face) || walls.within.get(face)?.facing === 'square'
  const borders: Border[] = []
  for (const [face, chart] of charts) {
    for (const side of sidesOf(face).filter(({ loop }) => !filled.has(loop))) {
      const beyond = charts.get(faceAcross(side))
      if (beyond) {
        // A bend without a radius leaves a step between its two faces.
        const { start } = endsOf(side)
        borders.push({
          segment: segmentBetween(edges.placeOf(start, chart), edges.placeOf(start, beyond)),
          isCut: false
        })
        continue
      }
      const isCut = skin.charts.has(face) && isCutEdge(faceAcross(side))
      for (const segment of edges.segments(side, chart)) borders.push({ segment, isCut })
    }
  }
  for (const { seat, bore } of fasteners) {
    const chart = skin.charts.get(seat.face)
    if (!chart || !bore) continue
    for (const segment of reverseChain(bore.sides.flatMap((side) => edges.segments(side, chart))))
      borders.push({ segment, isCut: true })
  }
  return blankOf(borders)
}
