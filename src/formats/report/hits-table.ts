import { hasHits, type SheetHit } from '../../cam/punch/program'
import type { Layout } from '../../model/plan'
import { sizeOf } from '../../model/tooling/face'
import type { SheetReport } from './shop-report'

export type HitRow = SheetHit & { readonly order: number }

/** The neutral list of a sheet's hits, in their order. */
export function hitColumns({ placements }: Layout): Record<string, (row: HitRow) => string | number | undefined> {
  return {
    order: ({ order }) => order + 1,
    station: ({ tool }) => tool.station,
    tool: ({ tool }) => tool.id,
    shape: ({ tool }) => tool.shape,
    length_mm: ({ tool }) => sizeOf(tool).length || undefined,
    width_mm: ({ tool }) => sizeOf(tool).width || undefined,
    x: ({ x }) => x,
    y: ({ y }) => y,
    angle: ({ angle }) => angle,
    role: ({ role }) => role,
    part: ({ placement }) => placements[placement].part
  }
}

/** The ids of the tools that strike each part, by its id. */
export function toolsByPart(sheets: readonly SheetReport[]): Map<string, Set<string>> {
  const tools = new Map<string, Set<string>>()
  for (const { layout, program } of sheets) {
    for (const { placement, tool } of hasHits(program) ? program.hits : []) {
      const { part } = layout.placements[placement]
      tools.set(part, (tools.get(part) ?? new Set<string>()).add(tool.id))
    }
  }
  return tools
}
