import { computed, type ComputedRef, type Ref } from 'vue'

interface Selection<Row> {
  readonly chosen: ComputedRef<readonly Row[]>
  has(row: Row): boolean
  only(row: Row): void
  toggle(row: Row): void
  /** From the row last chosen to this one. */
  extend(row: Row): void
  toggleAll(): void
}

export function useSelection<Row extends { readonly id: string }>(
  rows: Readonly<Ref<readonly Row[]>>,
  ids: Ref<readonly string[]>
): Selection<Row> {
  const lookup = computed(() => new Set(ids.value))
  const has = (row: Row): boolean => lookup.value.has(row.id)
  const chosen = computed(() => rows.value.filter(has))
  let anchor: string | undefined

  return {
    chosen,
    has,
    only(row) {
      anchor = row.id
      ids.value = [row.id]
    },
    toggle(row) {
      anchor = row.id
      ids.value = has(row) ? ids.value.filter((id) => id !== row.id) : [...ids.value, row.id]
    },
    extend(row) {
      const to = rows.value.indexOf(row)
      const found = rows.value.findIndex(({ id }) => id === anchor)
      const from = found < 0 ? to : found
      anchor = rows.value[from].id
      ids.value = rows.value.slice(Math.min(from, to), Math.max(from, to) + 1).map(({ id }) => id)
    },
    toggleAll() {
      ids.value = chosen.value.length === rows.value.length ? [] : rows.value.map(({ id }) => id)
    }
  }
}
