/** The order in which a right-angle shear frees the blanks of a sheet, and what it cuts for each. */
import { type Box, growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { type Line, segmentLength } from '../geometry/segment'
import { BLANK_TOLERANCE } from '../model/blockers'
import type { Catalogue } from '../model/catalogue'
import { freeCornerOf } from '../model/clamps'
import type { Corner } from '../model/machine'
import type { Layout } from '../model/plan'
import { sheetMaterial } from './cutting-table'
import type { Release, ShearProgram } from './program'
import { kitsByPart, referenceOrder } from './cut-stages'
import { noWork, sheetTotals, type Work } from './totals'

/** For a punch-shear whose tools have no shape: each hole counts as one hit. */
export function shearProgram(catalogue: Catalogue, layout: Layout): ShearProgram {
  const { hitSeconds } = catalogue.job.machine.cutting
  const holes = layout.placements.map(({ part }) => catalogue.part(part).holes.length)
  const releases = releasesOf(catalogue, layout).map((release) => ({
    ...release,
    seconds: release.seconds + holes[release.placement] * hitSeconds
  }))
  const works = workOf(releases).map((work, placement) => ({ ...work, pierces: holes[placement] }))
  const figures = sheetTotals(catalogue, layout, sheetMaterial(catalogue, layout), works)
  return { process: 'punch', releases, ...figures, warnings: [] }
}

export function releasesOf(catalogue: Catalogue, layout: Layout): Release[] {
  const { machine } = catalogue.job
  const kits = kitsByPart(catalogue.job)
  const blanks = layout.placements.map((placement) => catalogue.box(placement))
  const search = indexBoxes(blanks)
  const beyond = beyondTheSheet(catalogue, layout)
  const sides = sidesFrom(freeCornerOf(machine))
  const gone = new Set<number>()
  return referenceOrder(catalogue, layout).map((placement): Release => {
    const { part, optional, kit: named } = layout.placements[placement]
    const blank = blanks[placement]
    const touching = search(growBox(blank, BLANK_TOLERANCE)).filter((other) => gone.has(other))
    const cuts = uncutSides(blank, sides, [...beyond, ...touching.map((other) => blanks[other])])
    gone.add(placement)
    const kit = optional || named === null ? undefined : (named ?? kits.get(part)?.id)
    return { placement, blank, cuts, kit, seconds: machine.cutting.releaseSeconds }
  })
}

/** By placement. */
export function workOf(releases: readonly Release[]): Work[] {
  const works = releases.map(noWork)
  for (const { placement, cuts, seconds } of releases) {
    works[placement].cutLength = cuts.reduce((length, cut) => length + segmentLength(cut), 0)
    works[placement].seconds = seconds
  }
  return works
}

/** The air around a rectangular sheet, as boxes: a side that lies against one needs no cut. */
function beyondTheSheet(catalogue: Catalogue, layout: Layout): Box[] {
  const stock = catalogue.stock(layout.stock)
  if (stock.kind === 'sheet' && stock.outline) return []
  const all = { minX: -Infinity, minY: -Infinity, maxX: Infinity, maxY: Infinity }
  const sides = [
    { ...all, maxX: 0 },
    { ...all, maxY: 0 },
    { ...all, minY: stock.height }
  ]
  return stock.kind === 'coil' ? sides : [...sides, { ...all, minX: stock.width }]
}

const FACING = { minX: 'maxX', minY: 'maxY', maxX: 'minX', maxY: 'minY' } as const

/** Those towards the free corner first: they trim the scrap away, and the blade's own two sides then free the blank. */
function sidesFrom(corner: Corner): (keyof Box)[] {
  const near = [corner.endsWith('left') ? 'minX' : 'maxX', corner.startsWith('lower') ? 'minY' : 'maxY'] as const
  return [...near, ...near.map((side) => FACING[side])]
}

function uncutSides(blank: Box, sides: readonly (keyof Box)[], open: readonly Box[]): Line[] {
  return sides.flatMap((side) => {
    const facing = FACING[side]
    const upright = side.endsWith('X')
    const [low, high] = upright ? (['minY', 'maxY'] as const) : (['minX', 'maxX'] as const)
    const against = open.filter((box) => Math.abs(box[facing] - blank[side]) <= BLANK_TOLERANCE)
    const stops = [
      ...against.map((box) => [box[low], box[high]]).sort((a, b) => a[0] - b[0]),
      [blank[high], blank[high]]
    ]
    const cuts: Line[] = []
    let reached = blank[low]
    for (const [from, to] of stops) {
      const [start, end] = [reached, Math.min(from, blank[high])].map((along) =>
        upright ? { x: blank[side], y: along } : { x: along, y: blank[side] }
      )
      if (Math.min(from, blank[high]) - reached > BLANK_TOLERANCE) cuts.push({ kind: 'line', start, end })
      reached = Math.max(reached, to)
    }
    return cuts
  })
}
