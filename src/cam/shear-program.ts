/** The order in which a right-angle shear frees the blanks of a sheet, and what it cuts for each. */
import { type Box, growBox } from '../geometry/box'
import { indexBoxes } from '../geometry/box-index'
import { type Line, segmentLength } from '../geometry/segment'
import { BLANK_TOLERANCE } from '../model/blockers'
import type { Catalogue } from '../model/catalogue'
import type { Layout } from '../model/plan'
import { sheetMaterial } from './cutting-table'
import type { Release, ShearProgram } from './program'
import { kitsByPart, referenceOrder } from './release-stages'
import { noWork, sheetTotals } from './totals'

export function shearProgram(catalogue: Catalogue, layout: Layout): ShearProgram {
  const { releaseSeconds, hitSeconds } = catalogue.job.machine.cutting
  const kits = kitsByPart(catalogue.job)
  const blanks = layout.placements.map((placement) => catalogue.box(placement))
  const search = indexBoxes(blanks)
  const beyond = beyondTheSheet(catalogue, layout)
  const gone = new Set<number>()
  const works = blanks.map(noWork)
  const releases = referenceOrder(catalogue, layout).map((placement): Release => {
    const { part, optional } = layout.placements[placement]
    const blank = blanks[placement]
    const touching = search(growBox(blank, BLANK_TOLERANCE)).filter((other) => gone.has(other))
    const cuts = uncutSides(blank, [...beyond, ...touching.map((other) => blanks[other])])
    gone.add(placement)
    const pierces = catalogue.part(part).holes.length
    const seconds = releaseSeconds + pierces * hitSeconds
    const cutLength = cuts.reduce((length, cut) => length + segmentLength(cut), 0)
    works[placement] = { ...noWork(), cutLength, pierces, seconds }
    return { placement, blank, cuts, kit: optional ? undefined : kits.get(part)?.id, seconds }
  })
  const figures = sheetTotals(catalogue, layout, sheetMaterial(catalogue, layout), works)
  return { process: 'punch', releases, ...figures, warnings: [] }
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

/** Left and bottom first: those trim the scrap away, and the blade's own two sides then free the blank. */
const SIDES = [
  ['minX', 'maxX'],
  ['minY', 'maxY'],
  ['maxX', 'minX'],
  ['maxY', 'minY']
] as const

function uncutSides(blank: Box, open: readonly Box[]): Line[] {
  return SIDES.flatMap(([side, facing]) => {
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
