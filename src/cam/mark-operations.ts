import { type Chain, chainEnd, reverseChain } from '../geometry/chain'
import { encloses, segmentsOf, type Vertex, verticesOf } from '../geometry/contour'
import { crossings } from '../geometry/intersect'
import { placeVertices } from '../geometry/pose'
import { nearestShare, pointAt, type Segment, segmentLength, subSegment } from '../geometry/segment'
import { boundaryOf } from '../geometry/shape'
import type { Mark, Part } from '../model/part'
import type { Operation, Pass, Sheet } from './operation'
import { lettering } from './stroke-font'

/** A shorter mark, in mm, would be a dot. */
const MIN_LENGTH = 0.01

export function marksToMake({ profile }: Sheet, part: Part): Mark[] {
  const wanted = { mark: true, slit: false, form: false, bend: profile.markBends, text: profile.markText }
  return part.marks.filter((mark) => wanted[mark.kind])
}

/** One operation for each line or text, which may be drawn from either end. */
export function markOperations(sheet: Sheet): Operation[] {
  const drawn = new Map<string, Vertex[][][]>()
  return sheet.layout.placements.flatMap((pose, placement) => {
    const part = sheet.catalogue.part(pose.part)
    const key = JSON.stringify([part.id, pose.mirrored])
    const marks = drawn.get(key) ?? marksToMake(sheet, part).map((mark) => onMetal(part, chainsOf(mark, pose.mirrored)))
    drawn.set(key, marks)
    return marks
      .filter((lines) => lines.length > 0)
      .map((lines) =>
        markOperation(
          lines.map((line) => segmentsOf(placeVertices(line, pose), false)),
          placement
        )
      )
  })
}

function markOperation(chains: readonly Chain[], placement: number): Operation {
  const [entry, exit] = [chains[0][0].start, chainEnd(chains[chains.length - 1])]
  const passes = ([visit]: readonly number[]): Pass[] =>
    (visit === 0 ? chains : chains.map(reverseChain).reverse()).map((chain) =>
      chain.map((path) => ({ path, role: 'mark', placement }))
    )
  return {
    visits: [
      { entry, exit },
      { entry: exit, exit: entry }
    ],
    passes,
    frees: [],
    pieces: [],
    afterParts: [],
    after: []
  }
}

/** A mirrored part lies face down, so its text is mirrored in place beforehand and reads forwards on the sheet. */
function chainsOf(mark: Mark, mirrored = false): Chain[] {
  if (mark.kind !== 'text') return [segmentsOf(mark.vertices, mark.closed)]
  const { strokes, width } = lettering(mark.text, mark.height)
  const facing = mirrored ? strokes.map((stroke) => stroke.map(({ x, y }) => ({ x: width - x, y }))) : strokes
  return facing.map((stroke) => segmentsOf(placeVertices(stroke, mark), false))
}

/** What lies over a hole or beyond the outline would land on other parts, and is left out. */
export function onMetal(part: Part, chains: readonly Chain[]): Vertex[][] {
  const boundary = boundaryOf(part)
  const runs: Segment[][] = []
  for (const chain of chains) {
    let run: Segment[] | undefined
    for (const segment of chain) {
      const stops = boundary.flatMap((edge) => crossings(segment, edge)).map((point) => nearestShare(segment, point))
      const shares = [0, ...stops.sort((a, b) => a - b), 1]
      for (const piece of shares.slice(1).map((to, index) => subSegment(segment, shares[index], to))) {
        if (segmentLength(piece) < MIN_LENGTH && stops.length > 0) continue
        if (!encloses(boundary, pointAt(piece, 0.5))) run = undefined
        else if (run) run.push(piece)
        else runs.push((run = [piece]))
      }
    }
  }
  return runs.filter((run) => run.some((piece) => segmentLength(piece) > 0)).map((run) => verticesOf(run, false))
}
