/** The operations that cut a crowd, tied to an order in which everything is still held when it is cut. */
import { distance } from '../../geometry/point'
import type { Network } from '../common-lines'
import { contourOperation, type Entry, jointedOperation, MAX_ENTRIES } from '../contour-operation'
import { nearestSpot, thinned } from '../loop-spots'
import type { JointNeeds } from '../micro-joints'
import type { Operation, Sheet } from '../operation'
import type { Edge } from '../path/edge-graph'
import { type Routing, type Trail, trailsOf } from '../trail-operations'
import type { Crowd } from './crowds'
import { type Hold, holdsOf } from './holds'
import { jointChains } from './joint-chains'
import { type FacedNetwork, facedNetwork } from './network-faces'
import { type ScrapPiece, ScrapPieces } from './scrap-pieces'
import { type CutGroup, supportsOf } from './supports'

/** The operations of one group, in their order. */
interface GroupWork {
  readonly operations: readonly Operation[]
  /** The first that takes anything from this loop's edge. */
  firstAlong(loop: number): Operation
  /** The one after which the group no longer bears this piece. */
  lastBeside(piece: ScrapPiece): Operation
}

/** `networkOf` is by loop. */
export async function crowdOperations(
  sheet: Sheet,
  crowd: Crowd,
  { networkOf, needs, routing }: { networkOf: ReadonlyMap<number, Network>; needs: JointNeeds; routing: Routing }
): Promise<Operation[]> {
  const pieces = new ScrapPieces(sheet, crowd)
  const holds = holdsOf(sheet, crowd, pieces)
  const groups = groupsOf(crowd, networkOf, holds)
  const { anchors, bearers } = supportsOf(sheet, groups)
  const members = new Set(crowd.loops)
  const strangers = new Map(
    [...bearers.keys()].map((piece) => [
      piece,
      sheet.scrap.partsWithin(piece.boundary).filter((placement) => !members.has(placement))
    ])
  )
  const bearing = [...strangers].filter(([, parts]) => parts.some((part) => needs.isHeld[part])).map(([piece]) => piece)
  const joints = jointChains(sheet, needs, { ...crowd, pieces, holds, bearing })

  const works = new Map<number, GroupWork>()
  for (const group of groups) {
    const own = anchors.get(group) ?? []
    const [loop] = group.loops
    const standing = joints.get(loop) ?? []
    const faced = group.network && facedNetwork(sheet, group.network, pieces, own)
    const work = faced
      ? networkWork(group, faced, await trailsOf(sheet, faced, joints, routing))
      : singleWork(
          standing.length > 0 ? jointedOperation(sheet, loop, standing) : contourOperation(sheet, loop, entriesAt(own))
        )
    for (const member of group.loops) works.set(member, work)
  }

  const dropping = new Map([...bearers].map(([piece, { loops }]) => [piece, works.get(loops[0])?.lastBeside(piece)]))
  for (const [piece, parts] of strangers) dropping.get(piece)?.afterParts.push(...parts)
  for (const group of groups) {
    const anchor = anchors.get(group)?.at(0)
    const last = works.get(group.loops[0])?.operations.at(-1)
    if (!anchor || !last) continue
    const { scrap, neighbour } = anchor
    const bearer = scrap ? dropping.get(scrap) : works.get(neighbour.loop)?.firstAlong(neighbour.loop)
    bearer?.after.push(last)
  }
  return [...new Set(works.values())].flatMap(({ operations }) => operations)
}

function groupsOf(crowd: Crowd, networkOf: ReadonlyMap<number, Network>, holds: readonly Hold[]): CutGroup[] {
  const holdsOn = new Map(crowd.loops.map((loop): [number, Hold[]] => [loop, []]))
  for (const hold of holds) holdsOn.get(hold.loop)?.push(hold)
  return crowd.loops.flatMap((loop): CutGroup[] => {
    const network = networkOf.get(loop)
    const loops = network?.loops ?? [loop]
    return loops[0] === loop ? [{ loops, network, holds: loops.flatMap((member) => holdsOn.get(member) ?? []) }] : []
  })
}

/** A loop ends where it starts, so that is where its part must hang. */
function entriesAt(anchors: readonly Hold[]): Entry[] | undefined {
  if (anchors.length === 0) return undefined
  const corners = anchors.filter(({ share }) => share === 0)
  const others = anchors.filter(({ share }) => share !== 0)
  return [...thinned(others, MAX_ENTRIES), ...corners].map((hold) => ({ ...hold, facing: hold.neighbour?.point }))
}

function singleWork(operation: Operation): GroupWork {
  return { operations: [operation], firstAlong: () => operation, lastBeside: () => operation }
}

/** A hold is on an edge when it is this near, in mm. */
const ON_EDGE = 0.02

function networkWork({ holds }: CutGroup, { graph }: FacedNetwork, trails: readonly Trail[]): GroupWork {
  /** By loop, its edges that are not shared, in cutting order. */
  const unshared = new Map<number, { edge: Edge; trail: number }[]>()
  trails.forEach(({ steps }, trail) => {
    for (const edge of steps.map((step) => graph.edges[step >> 1])) {
      if (edge.against === undefined) unshared.set(edge.along, [...(unshared.get(edge.along) ?? []), { edge, trail }])
    }
  })
  const lastTrail = new Map<ScrapPiece, number>()
  for (const { scrap, loop, point } of holds) {
    if (!scrap || scrap.isSkeleton) continue
    const on = unshared.get(loop)?.find(({ edge }) => distance(nearestSpot(edge.path, point).point, point) < ON_EDGE)
    lastTrail.set(scrap, Math.max(lastTrail.get(scrap) ?? 0, on?.trail ?? 0))
  }
  return {
    operations: trails.map(({ operation }) => operation),
    firstAlong: (loop) => trails[unshared.get(loop)?.[0].trail ?? 0].operation,
    lastBeside: (piece) => trails[lastTrail.get(piece) ?? 0].operation
  }
}
