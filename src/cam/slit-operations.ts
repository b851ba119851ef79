/** A slit is cut through along its own line, with no offset and no lead: there is no scrap beside it. */
import { type Chain, chainEnd, chainLength, reverseChain } from '../geometry/chain'
import { segmentsOf, type Vertex } from '../geometry/contour'
import { placeVertices } from '../geometry/pose'
import { leadAlong, mayPierceAt } from './leads'
import { onMetal } from './mark-operations'
import { leadStrokes, type Operation, type Pass, type Sheet, type Stroke } from './operation'

/** A closed slit drops a piece, so it waits for its part's `holes`, which may lie in that piece. */
export function slitOperations(sheet: Sheet, holes: readonly Operation[]): Operation[] {
  const drawn = new Map<string, { line: Vertex[]; closed: boolean }[]>()
  return sheet.layout.placements.flatMap((pose, placement) => {
    const part = sheet.catalogue.part(pose.part)
    const slits =
      drawn.get(part.id) ??
      part.marks.flatMap((mark) =>
        mark.kind === 'slit'
          ? onMetal(part, [segmentsOf(mark.vertices, mark.closed)]).map((line) => ({ line, closed: mark.closed }))
          : []
      )
    drawn.set(part.id, slits)
    return slits.map(({ line, closed }) => {
      const after = closed ? holes.filter(({ holeOf }) => holeOf === placement) : []
      return slitOperation(sheet, placement, segmentsOf(placeVertices(line, pose), false), after)
    })
  })
}

function slitOperation(sheet: Sheet, placement: number, line: Chain, after: Operation[]): Operation {
  const ways = [line, reverseChain(line)]
  const passes = (ranked: readonly number[]): Pass[] => {
    const way = ways[ranked.find((visit) => mayPierceAt(sheet, ways[visit][0].start)) ?? ranked[0]]
    const slit = (path: Stroke['path']): Stroke => ({ path, role: 'slit', placement })
    const pass = [...leadStrokes(leadAlong(sheet, way, chainLength(way) / 2), placement), ...way.map(slit)]
    sheet.earlier.add(pass)
    return [pass]
  }
  const visits = ways.map((way) => ({ entry: way[0].start, exit: chainEnd(way) }))
  return { visits, passes, frees: [], pieces: [], holeOf: placement, afterParts: [], after }
}
