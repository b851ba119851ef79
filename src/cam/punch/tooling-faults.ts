import { placePoint } from '../../geometry/pose'
import type { Catalogue } from '../../model/catalogue'
import type { Layout } from '../../model/plan'
import { toolingProblems } from '../../model/tooling/problems'
import type { ProgramFault } from '../verify/fault'

/** The features that lack a tool, each with the tool that would make it, and the doubts about the parts' tooling. */
function toolingFaults(catalogue: Catalogue, { placements }: Layout): ProgramFault[] {
  const { machine, units } = catalogue.job
  const lies = new Map<string, number[]>()
  placements.forEach(({ part, rotation, mirrored = false }, index) => {
    const key = JSON.stringify([part, rotation, mirrored])
    const copies = lies.get(key) ?? []
    copies.push(index)
    lies.set(key, copies)
  })
  const faults = new Map<string, ProgramFault>()
  for (const copies of lies.values()) {
    const pose = placements[copies[0]]
    for (const { severity, message, feature } of toolingProblems(catalogue.part(pose.part), machine, units, pose)) {
      const at = feature && placePoint(feature.lack?.paths[0]?.[0] ?? feature.at, { ...pose, mirrored: false })
      const known = faults.get(message) ?? { rule: 'tooling', severity, message, at }
      faults.set(message, { ...known, placements: [...(known.placements ?? []), ...copies] })
    }
  }
  return [...faults.values()]
}

/** The judge's faults with those of the tooling. A feature that lacks a tool is told of once, with its remedy. */
export function withToolingFaults(
  catalogue: Catalogue,
  layout: Layout,
  judged: readonly ProgramFault[]
): ProgramFault[] {
  const faults = toolingFaults(catalogue, layout)
  const lacking = new Set(faults.flatMap(({ severity, placements = [] }) => (severity === 'error' ? placements : [])))
  const follows = ({ rule, placements = [] }: ProgramFault): boolean =>
    (rule === 'uncut' || rule === 'form') && lacking.has(placements[0])
  return [...faults, ...judged.filter((fault) => !follows(fault))]
}
