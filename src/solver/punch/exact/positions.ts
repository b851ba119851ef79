import type { Box } from '../../../geometry/box'
import { AXES } from '../axes'
import { placedAt, type PlacedItem } from '../packing'
import type { SheetType } from '../sheet-types'
import { Distances, ORIGIN } from './distances'

/**
 * Works out exact positions for a layout whose rules hold only to within `tolerance`, as a solver's do. Every blank
 * keeps its side of each other and of each keep-out, and moves as low and as far left as it then can. With `ordered`,
 * what lay wholly beyond a blank listed before it still does, so that the cut order holds.
 */
export function exactPositions(
  type: SheetType,
  rough: readonly PlacedItem[],
  tolerance: number,
  ordered: boolean
): PlacedItem[] | undefined {
  const distances = new Distances(rough.length + 1, 1)
  const require = (axis: number, a: number, b: number, length: number): boolean =>
    distances.require(0, axis, a, b, length, rough.length)
  const enter = ({ blank: { window }, turn }: PlacedItem, at: number): boolean =>
    AXES.every(({ size, min, max }, axis) =>
      distances.enter(
        0,
        axis,
        at + 1,
        Math.max(type.room[min], window[min]),
        Math.min(type.room[max], window[max]) - turn[size]
      )
    )
  const avoids = (copy: PlacedItem, at: number, box: Box): boolean =>
    AXES.some(
      ({ size, min, max }, axis) =>
        (copy[min] >= box[max] - tolerance && require(axis, ORIGIN, at + 1, box[max])) ||
        (copy[max] <= box[min] + tolerance && require(axis, at + 1, ORIGIN, copy.turn[size] - box[min]))
    )
  const follows = (a: number, b: number, keepsMargins: boolean): boolean =>
    AXES.some(({ size, near, far, min, max }, axis) => {
      const gap = rough[b][min] - rough[a][max]
      const length = rough[a].turn[size]
      const margin = Math.max(rough[a].turn[far], rough[b].turn[near])
      const least = keepsMargins ? Math.max(margin, type.safety) : 0
      if (gap >= least - tolerance) return require(axis, a + 1, b + 1, length + least)
      return (
        margin === 0 &&
        Math.abs(gap) <= tolerance &&
        require(axis, a + 1, b + 1, length) &&
        require(axis, b + 1, a + 1, -length)
      )
    })
  const isSound = (copy: PlacedItem, at: number): boolean =>
    [...type.keepOuts, ...copy.blank.keepOuts[type.index]].every((box) => avoids(copy, at, box)) &&
    rough
      .slice(0, at)
      .every(
        (_, earlier) =>
          (follows(earlier, at, true) || follows(at, earlier, true)) && (!ordered || follows(earlier, at, false))
      )
  if (!rough.every(enter) || !rough.every(isSound)) return undefined
  return rough.map(({ turn, optional }, at) =>
    placedAt(turn, distances.get(0, 0, ORIGIN, at + 1), distances.get(0, 1, ORIGIN, at + 1), optional)
  )
}
