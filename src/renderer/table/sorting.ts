import { computed, type ComputedRef, type ShallowRef, shallowRef, watch } from 'vue'
import { type Column, type SortValue, sortValueOf } from './column'

interface Sort<Row> {
  readonly column: Column<Row>
  readonly descending: boolean
}

interface Sorting<Row> {
  readonly sort: ShallowRef<Sort<Row> | undefined>
  readonly sorted: ComputedRef<readonly Row[]>
  /** Ascending, then descending, then the rows' own order. */
  cycle(column: Column<Row>): void
}

const collator = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' })

function compare(a: SortValue, b: SortValue): number {
  if (a === undefined || b === undefined) return Number(a === undefined) - Number(b === undefined)
  return typeof a === 'number' && typeof b === 'number' ? a - b : collator.compare(String(a), String(b))
}

/** The order is taken when the sort or the set of rows changes, so that a row does not jump away while it is edited. */
export function useSorting<Row extends { readonly id: string }>(rows: () => readonly Row[]): Sorting<Row> {
  const sort = shallowRef<Sort<Row>>()
  const ranks = shallowRef(new Map<string, number>())

  function rank(): void {
    const valueOf = sort.value && sortValueOf(sort.value.column)
    const sign = sort.value?.descending ? -1 : 1
    const keyed = valueOf ? rows().map((row) => ({ id: row.id, value: valueOf(row) })) : []
    ranks.value = new Map(keyed.sort((a, b) => sign * compare(a.value, b.value)).map(({ id }, index) => [id, index]))
  }

  watch(rows, (now) => sort.value && now.some((row) => !ranks.value.has(row.id)) && rank())

  function cycle(column: Column<Row>): void {
    const again = sort.value?.column.key === column.key
    sort.value = again && sort.value?.descending ? undefined : { column, descending: again }
    rank()
  }

  const rankOf = (row: Row): number => ranks.value.get(row.id) ?? 0
  const sorted = computed(() => (sort.value ? [...rows()].sort((a, b) => rankOf(a) - rankOf(b)) : rows()))
  return { sort, sorted, cycle }
}
