import { findMaterial, shopNameOf } from './lookup'
import { type MadeOf, type Material, materialSchema } from './metals'

interface Holdings {
  readonly parts: readonly MadeOf[]
  readonly stock: readonly MadeOf[]
  readonly materials?: readonly Material[]
}

/** With the shop's name in place of an alias. The same object if nothing changes. */
export function withShopName<Thing extends MadeOf>(thing: Thing, own: readonly Material[]): Thing {
  const material = thing.material && shopNameOf(thing.material, own)
  return material === thing.material ? thing : { ...thing, material }
}

/** The job with a copy of each of the shop's materials that it names and does not yet hold. */
export function withMaterialsOf<Job extends Holdings>(job: Job, own: readonly Material[]): Job {
  if (own.length === 0) return job
  const held = job.materials ?? []
  const names = new Set([...job.parts, ...job.stock].map(({ material }) => material))
  const named = new Set([...names].map((name) => findMaterial(name, [...held, ...own])))
  const added = own.filter((material) => named.has(material)).map((material) => materialSchema.parse(material))
  return added.length === 0 ? job : { ...job, materials: [...held, ...added] }
}
