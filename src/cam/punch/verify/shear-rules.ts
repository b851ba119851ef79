/** Works a right-angle shear's cuts on the sheet, blank by blank. */
import { type Box, boxContains, boxCorners, boxesMeet, boxOfPoints, growBox } from '../../../geometry/box'
import { type BoxSearch, indexBoxes } from '../../../geometry/box-index'
import { contourBox } from '../../../geometry/contour'
import type { Catalogue } from '../../../model/catalogue'
import { cornerOppositeClamps, freeCornerOf, grippedEdge, keepsGrip } from '../../../model/clamps'
import { partLabel } from '../../../model/job'
import type { Machine } from '../../../model/machine'
import { turnMargins } from '../../../model/part-rules'
import type { Layout } from '../../../model/plan'
import { stockShape } from '../../../model/stock'
import type { Release } from '../../program'
import type { ProgramFault } from '../../verify/fault'
import { unheldBlanks } from './held-blanks'

const TOLERANCE = 1e-4

export class ShearedSheet {
  readonly machine: Machine
  readonly bounds: Box
  /** In the order of release, from the layout and not from the program. */
  readonly blanks: Box[]
  readonly searchBlanks: BoxSearch

  constructor(
    readonly catalogue: Catalogue,
    readonly layout: Layout,
    readonly releases: readonly Release[]
  ) {
    this.machine = catalogue.job.machine
    this.bounds = contourBox(stockShape(catalogue.stock(layout.stock), catalogue.usedLength(layout)).outline)
    this.blanks = releases.map(({ placement }) => catalogue.box(layout.placements[placement]))
    this.searchBlanks = indexBoxes(this.blanks)
  }

  label(step: number): string {
    return partLabel(this.catalogue.part(this.layout.placements[this.releases[step].placement].part))
  }

  fault(rule: string, step: number, message: string, severity: ProgramFault['severity'] = 'error'): ProgramFault {
    const { minX, minY, maxX, maxY } = this.blanks[step]
    const at = { x: (minX + maxX) / 2, y: (minY + maxY) / 2 }
    return { rule, severity, message, at, placements: [this.releases[step].placement], step }
  }

  /** What the shear's throat takes in to reach the blank. */
  quadrant(step: number): Box {
    const corner = freeCornerOf(this.machine)
    const x = corner.endsWith('left') ? this.bounds.minX : this.bounds.maxX
    const y = corner.startsWith('lower') ? this.bounds.minY : this.bounds.maxY
    return growBox(boxOfPoints([{ x, y }, ...boxCorners(this.blanks[step])]), -TOLERANCE)
  }
}

export function countFaults({ catalogue, layout, releases }: ShearedSheet): ProgramFault[] {
  const counts = layout.placements.map(() => 0)
  for (const { placement } of releases) counts[placement]++
  return layout.placements.flatMap(({ part }, placement): ProgramFault | [] => {
    const message = `${partLabel(catalogue.part(part))} is released ${counts[placement]} times.`
    return counts[placement] === 1 ? [] : { rule: 'release-count', severity: 'error', message, placements: [placement] }
  })
}

export function orderFaults(sheet: ShearedSheet): ProgramFault[] {
  return sheet.blanks.flatMap((_, step) => {
    const later = sheet.searchBlanks(sheet.quadrant(step)).find((other) => other > step)
    if (later === undefined) return []
    return sheet.fault(
      'release-order',
      step,
      `${sheet.label(step)} is sheared before ${sheet.label(later)}, which stands in the way.`
    )
  })
}

export function cutFaults(sheet: ShearedSheet): ProgramFault[] {
  const cuts = sheet.releases.flatMap((release, step) =>
    release.cuts.map(({ start, end }) => ({ step, box: boxOfPoints([start, end]) }))
  )
  const searchCuts = indexBoxes(cuts.map(({ box }) => box))
  const faults = cuts.flatMap(({ step, box }) => {
    const label = sheet.label(step)
    if (sheet.machine.clamps.some((clamp) => boxesMeet(growBox(clamp, -TOLERANCE), box))) {
      return sheet.fault('shear-clamp', step, `A cut for ${label} runs through a clamp.`)
    }
    const isOwn = sidesOf(sheet.blanks[step]).some((side) => boxContains(growBox(side, TOLERANCE), box))
    return isOwn ? [] : sheet.fault('stray-cut', step, `A cut for ${label} leaves the sides of its blank.`)
  })
  const stock = sheet.catalogue.stock(sheet.layout.stock)
  const edges = stock.kind === 'sheet' && stock.outline ? [] : sidesOf(sheet.bounds)
  const stuck = [...sheet.blanks.keys()].filter((step) =>
    sidesOf(sheet.blanks[step]).some((side) => {
      const made = searchCuts(growBox(side, TOLERANCE)).filter((cut) => cuts[cut].step <= step)
      return !covers([...edges, ...made.map((cut) => cuts[cut].box)], side)
    })
  )
  return [
    ...faults,
    ...stuck.map((step) => sheet.fault('not-freed', step, `${sheet.label(step)} is not freed by its cuts.`))
  ]
}

function sidesOf(box: Box): Box[] {
  return [
    { ...box, maxX: box.minX },
    { ...box, minX: box.maxX },
    { ...box, maxY: box.minY },
    { ...box, minY: box.maxY }
  ]
}

function covers(cuts: readonly Box[], side: Box): boolean {
  const [min, max] = side.minX === side.maxX ? (['minY', 'maxY'] as const) : (['minX', 'maxX'] as const)
  const along = cuts.filter((cut) => boxesMeet(growBox(cut, TOLERANCE), side)).sort((a, b) => a[min] - b[min])
  const reached = along.reduce((end, cut) => (cut[min] <= end + TOLERANCE ? Math.max(end, cut[max]) : end), side[min])
  return reached >= side[max] - TOLERANCE
}

/** Where the machine states no free corner, the program's is a guess, and the shop's machine may well work another way. */
export function gripFaults(sheet: ShearedSheet): ProgramFault[] {
  const { machine, blanks } = sheet
  const clamps = machine.clamps.filter((clamp) => boxesMeet(growBox(clamp, -TOLERANCE), sheet.bounds))
  if (clamps.length === 0) return []
  const corner = freeCornerOf(machine)
  const edge = grippedEdge(machine)
  const isGripped =
    edge !== undefined && corner.includes({ bottom: 'lower', top: 'upper', left: 'left', right: 'right' }[edge])
  const advice =
    isGripped || !keepsGrip(machine)
      ? ` Set the machine's free corner to ${cornerOppositeClamps(machine)}, and nest again.`
      : ''
  const unheld = unheldBlanks(sheet.bounds, blanks, clamps).map((step) =>
    sheet.fault(
      'unheld',
      step,
      `${sheet.label(step)} is sheared from metal that no clamp holds.${advice}`,
      keepsGrip(machine) ? 'error' : 'warning'
    )
  )
  if (unheld.length > 0 || !isGripped) return unheld
  const message = `The shear starts at the ${corner} corner, on the edge that the clamps grip.${advice}`
  return [{ rule: 'free-corner', severity: 'warning', message }]
}

/** For tools without a shape, a margin is all that is known of where they strike. */
export function marginFaults(sheet: ShearedSheet): ProgramFault[] {
  const { catalogue, layout, machine } = sheet
  return sheet.blanks.flatMap(({ minX, minY, maxX, maxY }, step) => {
    const pose = layout.placements[sheet.releases[step].placement]
    const { right, top, left, bottom } = turnMargins(catalogue.rules(pose.part).margins, pose)
    const struck = growBox({ minX: minX - left, minY: minY - bottom, maxX: maxX + right, maxY: maxY + top }, -TOLERANCE)
    if (!machine.clamps.some((clamp) => boxesMeet(clamp, struck))) return []
    const message = `A punching margin of ${sheet.label(step)} lies in a clamp. Move the part, or nest again.`
    return sheet.fault('margin-clamp', step, message, keepsGrip(machine) ? 'error' : 'warning')
  })
}
