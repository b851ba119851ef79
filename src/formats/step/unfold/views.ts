/** The two sides of the sheet, each with what is seen from it. */
import { type Face, type FaceLoop, NotSheet } from '../solid/solid'
import type { Patch } from './chart'
import { FlatEdges } from './flat-edges'
import type { Sheet } from './sheet'
import { openingAround, type Skin, skinFrom } from './skin'
import { type Walls, wallsOf } from './walls'

export interface View {
  readonly skin: Skin
  readonly walls: Walls
  /** Openings in the skin that hold something which does not unfold, such as a louvre or a welded nut. */
  readonly openings: readonly FaceLoop[]
  readonly edges: FlatEdges
}

/** Each round finds the openings that hold those of the round before. */
const MAX_ROUNDS = 8

/** What does not unfold inside an opening of a flat face is set aside. Anywhere else it refuses the body. */
export function viewsOf(seed: Patch, sheet: Sheet, curveTolerance: number): View[] {
  const openings = new Set<FaceLoop>()
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const front = skinFrom(seed, sheet, openings)
    const backSeed = sheet.oppositesOf(seed).find(({ face }) => !front.charts.has(face))
    if (!backSeed) throw new NotSheet('it has no two sides to unfold')
    const skins = [front, skinFrom(backSeed, sheet, openings)]
    const views = skins.map((skin, index): View => {
      const edges = new FlatEdges(curveTolerance)
      const walls = wallsOf({ skin, back: skins[1 - index], openings, thickness: sheet.thickness, edges })
      return { skin, walls, edges, openings: [...openings].filter((loop) => skin.charts.has(loop.face)) }
    })
    const obstacles = views.flatMap(({ skin, walls }) =>
      [...skin.obstacles, ...walls.obstacles].map(({ side, reason }) => ({
        reason,
        opening: openingAround(side, skin)
      }))
    )
    if (obstacles.length === 0) return views
    if (obstacles.every(({ opening }) => !opening)) throw new NotSheet(obstacles[0].reason)
    for (const { opening } of obstacles) if (opening) openings.add(opening)
  }
  throw new NotSheet('it is pressed into a shape that cannot be rolled out')
}

export function isPartOf(face: Face, views: readonly View[]): boolean {
  return views.some(({ skin, walls }) => skin.charts.has(face) || walls.within.has(face) || walls.spanning.has(face))
}
