/**
 * Decides what each part of a crowd hangs on while it is cut. Played backwards, the crowd is built on to the skeleton
 * piece by piece, so the supports form a tree. Whatever hangs on something is cut before it.
 */
import { boxArea } from '../../geometry/box'
import type { Network } from '../common-lines'
import type { Sheet } from '../operation'
import type { Hold } from './holds'
import type { ScrapPiece } from './scrap-pieces'

/** What is cut as one: a network of common lines, or a single loop. */
export interface CutGroup {
  readonly loops: readonly number[]
  readonly network?: Network
  readonly holds: readonly Hold[]
}

export interface Supports {
  /** The holds that last until the group is cut, all on one thing. None for a hole, which hangs on its own part. */
  readonly anchors: ReadonlyMap<CutGroup, readonly Hold[]>
  /** The group that a piece of scrap hangs on. */
  readonly bearers: ReadonlyMap<ScrapPiece, CutGroup>
}

export function supportsOf(sheet: Sheet, groups: readonly CutGroup[]): Supports {
  const tree = new SupportTree(sheet, groups)
  tree.grow()
  // With no skeleton left, or none in reach, the largest part stands in for it.
  for (const group of [...groups].sort((a, b) => tree.areaOf(b) - tree.areaOf(a))) {
    if (tree.anchors.has(group)) continue
    tree.attach(group, [])
    tree.grow()
  }
  return tree
}

class SupportTree implements Supports {
  readonly anchors = new Map<CutGroup, readonly Hold[]>()
  readonly bearers = new Map<ScrapPiece, CutGroup>()
  private readonly groupOf: Map<number, CutGroup>
  /** The groups that could hang on a piece of scrap, or on a loop. */
  private readonly hanging = new Map<ScrapPiece | number, Set<CutGroup>>()
  /** By placement, the groups that cut its holes. */
  private readonly holes = new Map<number, CutGroup[]>()
  /** The groups that can be attached, the one that is due last at the end. */
  private readonly ready: { group: CutGroup; stage: number }[] = []
  private readonly offered = new Set<CutGroup>()

  constructor(
    private readonly sheet: Sheet,
    groups: readonly CutGroup[]
  ) {
    this.groupOf = new Map(groups.flatMap((group) => group.loops.map((loop): [number, CutGroup] => [loop, group])))
    for (const group of groups) {
      const hole = group.loops.map((loop) => sheet.loops.all[loop]).find(({ role }) => role === 'hole')
      if (hole) this.holes.set(hole.placement, [...(this.holes.get(hole.placement) ?? []), group])
      for (const hold of hole ? [] : group.holds) {
        this.hanging.set(bearerOf(hold), (this.hanging.get(bearerOf(hold)) ?? new Set<CutGroup>()).add(group))
        if (hold.scrap?.isSkeleton) this.offer(group)
      }
    }
  }

  areaOf({ loops }: CutGroup): number {
    const { catalogue, layout } = this.sheet
    if (loops.some((loop) => this.sheet.loops.all[loop].role === 'hole')) return 0
    return loops.reduce((most, loop) => Math.max(most, boxArea(catalogue.box(layout.placements[loop]))), 0)
  }

  grow(): void {
    for (let next = this.ready.pop(); next; next = this.ready.pop()) {
      if (!this.anchors.has(next.group)) this.attach(next.group, this.bestAnchors(next.group))
    }
  }

  attach(group: CutGroup, anchors: readonly Hold[]): void {
    this.anchors.set(group, anchors)
    for (const { scrap } of group.holds) {
      if (!scrap || scrap.isSkeleton || this.bearers.has(scrap)) continue
      this.bearers.set(scrap, group)
      this.hanging.get(scrap)?.forEach((other) => this.offer(other))
    }
    for (const loop of group.loops) {
      this.hanging.get(loop)?.forEach((other) => this.offer(other))
      for (const hole of this.holes.get(loop) ?? []) this.attach(hole, [])
    }
  }

  /** A part that no kit or level binds can be cut at any time, so it bears the others. */
  private offer(group: CutGroup): void {
    if (this.offered.has(group)) return
    this.offered.add(group)
    const staged = group.loops.flatMap((loop) => this.sheet.stages[loop] ?? [])
    const stage = staged.length > 0 ? staged.reduce((a, b) => Math.max(a, b)) : Infinity
    const place = this.ready.findIndex((other) => other.stage >= stage)
    this.ready.splice(place < 0 ? this.ready.length : place, 0, { group, stage })
  }

  /** The skeleton if it is in reach, then other scrap, where a lead fits; of several, the one with most holds. */
  private bestAnchors({ holds }: CutGroup): Hold[] {
    const byBearer = new Map<ScrapPiece | number, Hold[]>()
    for (const hold of holds.filter((found) => this.lasts(found))) {
      const same = byBearer.get(bearerOf(hold)) ?? []
      same.push(hold)
      byBearer.set(bearerOf(hold), same)
    }
    const rank = ([{ scrap }]: readonly Hold[]): number => (scrap ? Number(scrap.isSkeleton) + 1 : 0)
    return [...byBearer.values()].sort((a, b) => rank(b) - rank(a) || b.length - a.length)[0]
  }

  private lasts({ scrap, neighbour }: Hold): boolean {
    if (scrap) return scrap.isSkeleton || this.bearers.has(scrap)
    const group = this.groupOf.get(neighbour.loop)
    return group !== undefined && this.anchors.has(group)
  }
}

function bearerOf({ scrap, neighbour }: Hold): ScrapPiece | number {
  return scrap ?? neighbour.loop
}
