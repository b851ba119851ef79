/**
 * Parts with a sound web of scrap all round them can be cut in any order. The others form crowds, in which each cut
 * takes away something that a neighbour may hang on.
 */
import { type Chain, chainLength } from '../../geometry/chain'
import { growBox } from '../../geometry/box'
import { indexBoxes } from '../../geometry/box-index'
import { segmentDistance } from '../../geometry/intersect'
import { segmentBox, segmentLength } from '../../geometry/segment'
import { Groups } from '../../solver/postman/groups'
import { COMMON_LINE_TOLERANCE } from '../common-lines'
import { facesOthers, soundWeb } from '../kerf-loops'
import type { Sheet } from '../operation'

export interface Crowd {
  /** The outlines of its parts, and those of their holes that a part lies close to. */
  readonly loops: readonly number[]
  /** Some of them leave no sound web to the sheet's edge. */
  readonly isAtRim: boolean
}

export function crowdsOf({ layout, loops, kerf, scrap }: Sheet): Crowd[] {
  const web = soundWeb(kerf) - COMMON_LINE_TOLERANCE
  const rim = layout.placements.length
  const groups = new Groups(rim + 1)
  const crowded = new Set<number>()
  const add = (loop: number, other: number): void => {
    const { placement } = loops.all[loop]
    groups.join(placement, other)
    crowded.add(loop).add(placement)
  }
  for (const [a, b] of loops.closePairs(kerf + web)) {
    add(a, loops.all[b].placement)
    add(b, loops.all[a].placement)
  }
  for (const edge of scrap.sheet.edges) for (const { loop } of loops.near(edge, kerf / 2 + web)) add(loop, rim)
  const pinched = new Map<string, boolean>()
  loops.all.forEach((found, loop) => {
    if (!facesOthers(found)) return
    const key = found.role === 'outline' ? `outline ${layout.placements[loop].part}` : `hole ${loop}`
    if (!pinched.has(key)) pinched.set(key, isPinched(found.path, kerf + web / 2))
    if (pinched.get(key)) add(loop, found.placement)
  })
  const crowds = new Map<number, number[]>()
  for (const loop of [...crowded].sort((a, b) => a - b)) {
    const group = groups.find(loops.all[loop].placement)
    const members = crowds.get(group) ?? []
    members.push(loop)
    crowds.set(group, members)
  }
  return [...crowds].map(([group, members]) => ({ loops: members, isAtRim: group === groups.find(rim) }))
}

/** Whether two distant stretches of one loop come within `reach`, as at the narrow mouth of a bay. */
function isPinched(loop: Chain, reach: number): boolean {
  const length = chainLength(loop)
  const search = indexBoxes(loop.map(segmentBox))
  const starts = [0]
  for (const path of loop) starts.push(starts[starts.length - 1] + segmentLength(path))
  return loop.some((path, first) =>
    search(growBox(segmentBox(path), reach)).some((second) => {
      const along = Math.min(starts[second] - starts[first + 1], length - starts[second + 1] + starts[first])
      return along > 2 * reach && segmentDistance(path, loop[second]) < reach
    })
  )
}
