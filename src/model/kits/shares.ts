/** How many copies of each part go to each kit. Those that no kit takes are spares, and come off at any time. */
import { byId, type Job } from '../job'
import { givenPerSet, type Kit } from './kit'

/** One kit's copies of one part. */
export interface Share {
  readonly kit: Kit
  readonly part: string
  readonly perSet: number
  /** In production already. */
  readonly made: number
  /** Still to come off. Where the job orders too few, the last sets go short. */
  readonly due: number
}

/** By part: the line that took over from it with a newer drawing, or itself. To a kit they are one part. */
export function currentLines({ parts }: Job): Map<string, string> {
  const known = byId(parts)
  return new Map(
    parts.map((part) => {
      let line = part
      for (let steps = 0; steps < parts.length && known.has(line.replacedBy ?? ''); steps++)
        line = known.get(line.replacedBy ?? '') ?? line
      return [part.id, line.id]
    })
  )
}

/** By kit, and within each in its listed order. */
export function sharesOf(job: Job): Share[] {
  const lines = currentLines(job)
  const left = new Map<string | undefined, number>()
  for (const { id, quantity } of job.parts) left.set(lines.get(id), (left.get(lines.get(id)) ?? 0) + quantity)
  const shares = job.kits.flatMap((kit) =>
    [...new Set(kit.parts.flatMap((id) => lines.get(id) ?? []))].map((part) => ({
      kit,
      part,
      perSet: givenPerSet(kit, part) ?? 0,
      made: kit.made?.get(part) ?? 0,
      due: 0
    }))
  )
  const counted = shares.filter(({ perSet }) => perSet > 0)
  for (const share of [...counted, ...shares.filter(({ perSet }) => perSet === 0)]) {
    const { sets = 1 } = share.kit
    const available = left.get(share.part) ?? 0
    share.perSet ||= Math.max(1, Math.floor(available / sets))
    share.due = Math.min(available, sets * share.perSet - share.made)
    left.set(share.part, available - share.due)
  }
  return shares
}

/** The copies that the kit's sets need and the job does not order. */
export function shortfallOf({ kit, perSet, made, due }: Share): number {
  return (kit.sets ?? 1) * perSet - made - due
}
