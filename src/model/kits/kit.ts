import { z } from 'zod'
import { idSchema } from '../fields'

/** The searches follow every set by itself. */
export const MAX_SETS = 2000

/**
 * The parts of one product. Each set of it has a stack of its own, and all that set's copies of a listed part come off
 * before any of the next.
 */
export const kitSchema = z.object({
  id: idSchema,
  name: z.string().default(''),
  parts: z.array(idSchema),
  /** How many of the product are made. One when left out. */
  sets: z.int().positive().max(MAX_SETS).optional(),
  /** Copies in each set, by part. Where none is given, the sets share out what other kits leave of the part. */
  perSet: z.record(z.string(), z.int().positive()).optional(),
  /** Whether a set's parts may come off in any order. */
  anyOrder: z.boolean().optional()
})

/** The fields beyond the schema are worked out for a search or a check, and never saved. */
export type Kit = z.output<typeof kitSchema> & {
  /** By part: the copies that are in production already. */
  readonly made?: ReadonlyMap<string, number>
  /** Given where this kit stands for one set of another. A begun set has copies in production. */
  readonly setOf?: { readonly kit: string; readonly set: number; readonly isBegun: boolean }
}

export function givenPerSet({ perSet }: Kit, part: string): number | undefined {
  return perSet && Object.hasOwn(perSet, part) ? perSet[part] : undefined
}

/** Whether copies must be counted to tell their stacks. Otherwise each kit is one stack with all copies of its parts. */
export function countsCopies(kits: readonly Kit[]): boolean {
  return kits.some((kit) => (kit.sets ?? 1) > 1 || kit.parts.some((part) => givenPerSet(kit, part) !== undefined))
}

/** "Locker", or "Locker, set 3". `set` counts from 0. */
export function stackName({ id, name, sets = 1 }: Kit, set: number): string {
  return sets > 1 ? `${name || id}, set ${set + 1}` : name || id
}

export function kitLabel(kit: Kit, set?: number): string {
  return `"${set === undefined ? kit.name || kit.id : stackName(kit, set)}"`
}

/** What is wrong with the kits' lists of parts, each with the index of its kit. */
export function kitListFaults(kits: readonly Kit[], partIds: ReadonlySet<string>): [kit: number, message: string][] {
  const takenWhole = new Set<string>()
  return kits.flatMap((kit, index) => {
    const listed = new Set<string>()
    return kit.parts.flatMap((id): [number, string][] => {
      const takesRest = givenPerSet(kit, id) === undefined
      const isTaken = listed.has(id) || (takesRest && takenWhole.has(id))
      listed.add(id)
      if (takesRest) takenWhole.add(id)
      if (partIds.has(id) && !isTaken) return []
      const advice = isTaken ? '; to share it, list it once in each kit and give its copies in "perSet"' : ''
      return [[index, `part "${id}" is not in the job, or is already in a kit${advice}`]]
    })
  })
}
