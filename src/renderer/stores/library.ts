import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watchSyncEffect } from 'vue'
import {
  host,
  type LibraryKit,
  type LibraryMachine,
  type LibraryMaterial,
  type LibraryStock,
  type PartFacets,
  type Release
} from '../host'
import { shopMaterials } from '../shop-materials'
import { useMessages } from './messages'

/** A change to the library, with the change that takes it back. */
interface Step {
  readonly label: string
  apply(): Promise<unknown>
  revert(): Promise<unknown>
}

interface Records {
  stock: LibraryStock
  machines: LibraryMachine
  kits: LibraryKit
  materials: LibraryMaterial
}

const WRITERS: {
  [List in keyof Records]: {
    save(record: Records[List]): Promise<unknown>
    remove(key: { id: string }): Promise<unknown>
  }
} = {
  stock: { save: host.saveStock, remove: host.deleteStock },
  machines: { save: host.saveMachine, remove: host.deleteMachine },
  kits: { save: host.saveKit, remove: host.deleteKit },
  materials: { save: host.saveMaterial, remove: host.deleteMaterial }
}

/** The library's short lists, and undo for what is changed in it. Its parts are searched where they are shown. */
export const useLibrary = defineStore('library', () => {
  const lists = shallowRef<{ [List in keyof Records]: readonly Records[List][] }>({
    stock: [],
    machines: [],
    kits: [],
    materials: []
  })
  const releases = shallowRef<readonly Release[]>([])
  const facets = shallowRef<PartFacets>({ tags: [], materials: [], thicknesses: [] })
  /** Rises whenever the library's parts may have changed. */
  const partsVersion = ref(0)
  const past = shallowRef<readonly Step[]>([])
  const future = shallowRef<readonly Step[]>([])
  let queue: Promise<unknown> = Promise.resolve()
  let waiting = 0

  watchSyncEffect(() => (shopMaterials.value = lists.value.materials))

  async function refresh(): Promise<void> {
    const [stock, machines, kits, materials, released, used] = await Promise.all([
      host.listStock(),
      host.listMachines(),
      host.listKits(),
      host.listMaterials(),
      host.listReleases(),
      host.partFacets()
    ])
    // An edit that is shown but not yet written would flicker back.
    if (waiting === 0) lists.value = { stock, machines, kits, materials }
    releases.value = released
    facets.value = used
  }

  /** Writes run one after another, in the order in which they were made. */
  async function write(action: () => Promise<unknown>): Promise<void> {
    waiting++
    queue = queue.then(action, action)
    try {
      await queue
    } finally {
      if (--waiting === 0) await refresh()
    }
  }

  async function perform(step: Step): Promise<void> {
    await write(async () => {
      await step.apply()
      past.value = [...past.value, step]
      future.value = []
    })
  }

  /** Makes one of the lists into `after`. Records that are the same objects as before are not written. */
  function edit<List extends keyof Records>(list: List, after: readonly Records[List][], label: string): Promise<void> {
    const before: readonly Records[List][] = lists.value[list]
    lists.value = { ...lists.value, [list]: after }
    async function turn(from: typeof before, to: typeof before): Promise<void> {
      for (const record of to) if (!from.includes(record)) await WRITERS[list].save(record)
      for (const { id } of from) if (!to.some((record) => record.id === id)) await WRITERS[list].remove({ id })
    }
    return perform({ label, apply: () => turn(before, after), revert: () => turn(after, before) })
  }

  function travel(from: typeof past, to: typeof past, way: 'apply' | 'revert'): Promise<void> {
    return write(async () => {
      const step = from.value.at(-1)
      if (!step) return
      from.value = from.value.slice(0, -1)
      await step[way]()
      to.value = [...to.value, step]
    })
  }

  /** After a release or a restore, an earlier step would write back quantities that no longer hold. */
  async function startAfresh(): Promise<void> {
    past.value = future.value = []
    partsVersion.value++
    await refresh()
  }

  async function undoRelease({ id, jobName }: Release): Promise<void> {
    await host.undoRelease({ id })
    await startAfresh()
    useMessages().tell(`The release of ${jobName || 'the job'} is undone, and its uncut sheets are back in stock.`)
  }

  return {
    stock: computed(() => lists.value.stock),
    machines: computed(() => lists.value.machines),
    kits: computed(() => lists.value.kits),
    materials: computed(() => lists.value.materials),
    releases,
    facets,
    partsVersion,
    undoLabel: computed(() => past.value.at(-1)?.label),
    redoLabel: computed(() => future.value.at(-1)?.label),
    refresh,
    perform,
    edit,
    startAfresh,
    undoRelease,
    undo: () => travel(past, future, 'revert'),
    redo: () => travel(future, past, 'apply')
  }
})
