/** The roles that the planner gave to single contours, and the contours that there are to choose from. */
import { boxContains, growBox } from '../../geometry/box'
import { type Chain, chainBox } from '../../geometry/chain'
import { verticesOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { distanceToSegment, pointAt, segmentLength } from '../../geometry/segment'
import { position } from '../phrases'
import { joinedUp } from './contours/heal'
import { addTo, boxAt, isClosed, piecesOf } from './contours/pieces'
import { isCut, type PathRole } from './entities/layers'
import { RolePath } from './entities/role-path'
import type { ChosenContour, DrawnContour, LayerRole } from './reading'
import type { WorkingDrawing } from './working-drawing'

/** In millimetres: how far from its contour a chosen point may lie. */
const REACH = 0.5

export interface ChosenPaths {
  readonly paths: readonly RolePath[]
  readonly leftOut: readonly Chain[]
  /** The choices that are about contours of the cut, and wait until those are healed. */
  readonly pending: readonly ChosenContour[]
}

/** Applies the choices that fall on lines of other layers than the cut ones, each to all that is joined to its line. */
export function withChosenPaths(
  all: readonly RolePath[],
  chosen: readonly ChosenContour[],
  tolerance: number
): ChosenPaths {
  if (chosen.length === 0 || all.every(({ role }) => isCut(role))) return { paths: all, leftOut: [], pending: chosen }
  const chains = all.map(({ vertices, closed }) => piecesOf(vertices, closed))
  const joined = joinedByRole(all, tolerance)
  const roles = new Map<number, LayerRole>()
  const pending: ChosenContour[] = []
  for (const choice of chosen) {
    const drawnAs = all[nearestTo(choice, chains)]?.role ?? 'cut'
    if (isCut(drawnAs) || isCut(choice.role)) pending.push(choice)
    const own = joined.get(drawnAs) ?? []
    const contour = own[nearestTo(choice, own)] as Chain | undefined
    chains.forEach((chain, index) => {
      const isOnIt = (): boolean => chain.every((piece) => distanceTo(contour ?? [], pointAt(piece, 0.5)) <= tolerance)
      if (contour && all[index].role === drawnAs && isOnIt()) roles.set(index, choice.role)
    })
  }
  const paths = all.flatMap((path, index) => {
    const role = roles.get(index) ?? path.role
    return role === 'ignore' ? [] : role === path.role ? path : new RolePath(path, role, path.dashed)
  })
  return { paths, leftOut: chains.filter((_, index) => roles.get(index) === 'ignore'), pending }
}

/** An open line that is to be cut becomes a slit. Of two choices for one contour, the later holds. */
export function applyChosenContours(drawing: WorkingDrawing, chosen: readonly ChosenContour[]): void {
  if (chosen.length === 0) return
  const { loops, strokes } = drawing
  const chains = [...loops.map(({ segments }) => segments), ...strokes]
  const roles = new Map<number, LayerRole>()
  for (const choice of chosen) {
    const index = nearestTo(choice, chains)
    if (index >= 0) roles.set(index, choice.role)
    else drawing.report.warn(`No contour passes through ${position(choice)}, so the role chosen there has no effect`)
  }
  for (const [index, role] of roles) {
    if (index >= loops.length) drawing.reassignStrokes([chains[index]], isCut(role) ? 'slit' : role)
    else if (isCut(role)) drawing.confirmed.add(loops[index])
    else drawing.reassign([loops[index]], role)
  }
}

export function drawnContours(drawing: WorkingDrawing, paths: readonly RolePath[]): DrawnContour[] {
  const lines: { role: PathRole; chain: Chain }[] = [
    ...drawing.loops.map(({ segments }) => ({ role: 'cut' as const, chain: segments })),
    ...drawing.strokes.map((chain) => ({ role: 'cut' as const, chain })),
    ...drawing.markLines,
    ...drawing.leftOut.map((chain) => ({ role: 'ignore' as const, chain })),
    ...[...joinedByRole(paths, drawing.tolerance)].flatMap(([role, chains]) => chains.map((chain) => ({ role, chain })))
  ]
  return lines
    .filter(({ chain }) => chain.length > 0)
    .map(({ role, chain }) => {
      const closed = isClosed(chain)
      const longest = chain.reduce((a, b) => (segmentLength(b) > segmentLength(a) ? b : a))
      // Off the middle, where centre lines cross.
      const { x, y } = pointAt(longest, 0.37)
      return { role: role === 'dashed' ? 'bend' : role, vertices: verticesOf(chain, closed), closed, point: { x, y } }
    })
}

function joinedByRole(paths: readonly RolePath[], tolerance: number): Map<PathRole, Chain[]> {
  const byRole = new Map<PathRole, RolePath[]>()
  for (const path of paths) if (!isCut(path.role)) addTo(byRole, path.role, path)
  return new Map([...byRole].map(([role, own]) => [role, joinedUp(own, tolerance)]))
}

/** The position of the nearest chain within reach, or -1. */
function nearestTo(point: Point, chains: readonly Chain[]): number {
  let nearest = -1
  let least = REACH
  chains.forEach((chain, index) => {
    const apart = boxContains(growBox(chainBox(chain), REACH), boxAt(point)) ? distanceTo(chain, point) : Infinity
    if (apart >= least) return
    nearest = index
    least = apart
  })
  return nearest
}

function distanceTo(chain: Chain, point: Point): number {
  return chain.reduce((least, segment) => Math.min(least, distanceToSegment(segment, point)), Infinity)
}
