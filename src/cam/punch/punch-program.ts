/** The program of a press that has a turret: its hits in order, with their times, and then the release of the blanks. */
import { distance, type Point } from '../../geometry/point'
import { sameDirection } from '../../geometry/pose'
import type { Catalogue } from '../../model/catalogue'
import { partLabel } from '../../model/job'
import type { Layout } from '../../model/plan'
import { pressOf, type PressSettings } from '../../model/press'
import { safetyMarginOf } from '../../model/stock'
import type { Hit, LoadedTool } from '../../model/tooling'
import { dieClearanceOf, forceOf, type Material, turretProblems } from '../../model/tooling/turret'
import { formatLength } from '../../model/units'
import { sheetMaterial } from '../cutting-table'
import { releasesOf, workOf } from '../shear-program'
import { sheetTotals } from '../totals'
import { inHitOrder } from './hit-order'
import type { PunchProgram, SheetHit, StationUse } from './program'
import { SheetWork } from './sheet-work'
import type { Slit } from './slits'

export function punchProgram(catalogue: Catalogue, layout: Layout): PunchProgram {
  const { machine } = catalogue.job
  const press = pressOf(machine)
  const start = press.home ?? { x: 0, y: 0 }
  const work = new SheetWork(catalogue, layout)
  const sheared = releasesOf(catalogue, layout)
  const releases =
    machine.separation === 'slitting' ? sheared.map((release) => ({ ...release, cuts: [], seconds: 0 })) : sheared
  const works = workOf(releases)
  const hits: SheetHit[] = []
  for (const { placement, role, hits: run } of inHitOrder(work.operations, start)) {
    for (const hit of run) {
      const before = hits.at(-1)
      const seconds = secondsOf(hit, before, start, press)
      works[placement].pierces++
      works[placement].rapidLength += distance(before ?? start, hit)
      works[placement].seconds += seconds
      hits.push({ ...hit, placement, role, seconds })
    }
  }
  const material = sheetMaterial(catalogue, layout)
  return {
    process: 'punch',
    releases,
    hits,
    stations: stationUses(hits, material),
    joints: work.joints,
    ...sheetTotals(catalogue, layout, material, works),
    warnings: warningsOf(catalogue, layout, work.slits)
  }
}

/** The table's two axes move at once, so the longer move sets the time. */
function secondsOf(hit: Hit, before: Hit | undefined, start: Point, press: PressSettings): number {
  const from = before ?? start
  const metres = Math.max(Math.abs(hit.x - from.x), Math.abs(hit.y - from.y)) / 1000
  const changes = before?.tool !== hit.tool
  const turns = hit.tool.autoIndex && !sameDirection(hit.angle, changes ? 0 : (before?.angle ?? 0))
  return (
    press.hitSeconds +
    metres * press.secondsPerMetre +
    (changes ? press.toolChangeSeconds : 0) +
    (turns ? press.indexSeconds : 0)
  )
}

function stationUses(hits: readonly Hit[], material: Material): StationUse[] {
  const counts = new Map<LoadedTool, { hits: number; calls: number }>()
  hits.forEach(({ tool }, at) => {
    const count = counts.get(tool) ?? { hits: 0, calls: 0 }
    count.hits++
    if (hits[at - 1]?.tool !== tool) count.calls++
    counts.set(tool, count)
  })
  return [...counts].map(([tool, count]) => ({
    tool,
    ...count,
    dieClearance: dieClearanceOf(tool, material),
    force: forceOf(tool, material)
  }))
}

function warningsOf(catalogue: Catalogue, layout: Layout, slits: readonly Slit[]): string[] {
  const { machine, units } = catalogue.job
  const parts = [...new Set(layout.placements.map(({ part }) => catalogue.part(part)))]
  const warnings = [
    ...turretProblems(machine, units),
    ...parts
      .filter(({ marks }) => marks.some(({ kind }) => kind === 'mark'))
      .map((part) => `Part ${partLabel(part)}: its marks are drawn, but the press does not make them.`)
  ]
  const safety = safetyMarginOf(catalogue.stock(layout.stock), parts[0].thickness)
  const [slit] = slits
  if (slit && safety > slit.width && safety < 2 * slit.width) {
    warnings.push(
      `The safety margin of ${formatLength(safety, units)} keeps neighbours from sharing a slit, so the second slit is a partial hit. ` +
        `Set it to ${formatLength(slit.width, units)}.`
    )
  }
  return warnings
}
