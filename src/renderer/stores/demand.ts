import { defineStore } from 'pinia'
import { shallowRef } from 'vue'
import type { Part } from '../../model/part'
import { type DemandLine, host } from '../host'
import { changed, newId } from '../lists'
import { counted } from '../units'
import { useLibrary } from './library'

/** The library's open demand. Its lines carry drawings, so it is read only where it is shown. */
export const useDemand = defineStore('demand', () => {
  const library = useLibrary()
  const lines = shallowRef<readonly DemandLine[]>()

  async function load(): Promise<void> {
    lines.value = await host.listDemand()
  }

  async function save(saved: readonly DemandLine[]): Promise<void> {
    await host.saveDemand({ lines: [...saved] }).finally(load)
  }

  async function drop(dropped: readonly DemandLine[]): Promise<void> {
    await host.deleteDemand({ ids: dropped.map(({ id }) => id) }).finally(load)
  }

  function add(parts: readonly Part[]): Promise<void> {
    const added = parts.map((part) => ({ ...part, id: newId() }))
    return library.perform({
      label: `Add ${counted(parts.length, 'line')}`,
      apply: () => save(added),
      revert: () => drop(added)
    })
  }

  /** Shows the edit at once, so that the next one builds on it. */
  function edit(rows: readonly DemandLine[], change: (line: DemandLine) => DemandLine, label: string): Promise<void> {
    lines.value = changed(lines.value ?? [], rows, change)
    return library.perform({ label, apply: () => save(rows.map(change)), revert: () => save(rows) })
  }

  function remove(rows: readonly DemandLine[]): Promise<void> {
    return library.perform({
      label: `Delete ${counted(rows.length, 'line')}`,
      apply: () => drop(rows),
      revert: () => save(rows)
    })
  }

  return { lines, load, save, add, edit, remove }
})
