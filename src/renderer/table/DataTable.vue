<script setup lang="ts" generic="Row extends { readonly id: string }">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { type Column, sortValueOf } from './column'
import { useSelection } from './selection'
import { useSorting } from './sorting'
import TableCell from './TableCell.vue'
import './table.css'

/** Draws only the rows in view. Arrows and Enter move down a column; Tab visits one row, and then leaves the table. */
const { rowHeight = 32, ...props } = defineProps<{
  rows: readonly Row[]
  columns: readonly Column<Row>[]
  label: string
  nameOf: (row: Row) => string
  rowHeight?: number
}>()
const selected = defineModel<readonly string[]>('selected', { default: () => [] })
const emit = defineEmits<{ open: [row: Row]; remove: [rows: readonly Row[]] }>()

const HEAD_HEIGHT = 28
const TICK_WIDTH = 28

const scroller = useTemplateRef('scroller')
const { sort, sorted, cycle } = useSorting(() => props.rows)
const selection = useSelection(sorted, selected)
const focusedIndex = ref(0)

const virtualizer = useVirtualizer(
  computed(() => ({
    count: sorted.value.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => rowHeight,
    scrollMargin: HEAD_HEIGHT,
    scrollPaddingStart: HEAD_HEIGHT,
    overscan: 4
  }))
)
const visible = computed(() =>
  virtualizer.value
    .getVirtualItems()
    .flatMap(({ index }) => (index < sorted.value.length ? [{ index, row: sorted.value[index] }] : []))
)
const tabbable = computed(
  () => (visible.value.find(({ index }) => index === focusedIndex.value) ?? visible.value[0])?.index
)
const tracks = computed(() => ({
  '--tracks': [
    TICK_WIDTH + 'px',
    ...props.columns.map(({ width, grows }) => (grows ? `minmax(${width}px, 1fr)` : `${width}px`))
  ].join(' '),
  '--least-width': `${props.columns.reduce((sum, { width }) => sum + width, TICK_WIDTH)}px`,
  '--row-height': `${rowHeight}px`
}))

const targets = (row: Row): readonly Row[] => (selection.has(row) ? selection.chosen.value : [row])

function direction(column: Column<Row>): 'ascending' | 'descending' | undefined {
  if (sort.value?.column.key === column.key) return sort.value.descending ? 'descending' : 'ascending'
}

function press(event: MouseEvent, row: Row): void {
  const target = event.target as HTMLElement
  if (target.closest('.tick')) return
  if (event.shiftKey || event.ctrlKey || event.metaKey) event.preventDefault()
  // Whatever is being typed belongs to the selection as it was.
  if (document.activeElement instanceof HTMLElement && document.activeElement !== target) document.activeElement.blur()
  if (event.shiftKey) selection.extend(row)
  else if (event.ctrlKey || event.metaKey) selection.toggle(row)
  else if (!selection.has(row) || !target.closest('.input, button')) selection.only(row)
}

async function focusCell(index: number, column: number): Promise<void> {
  virtualizer.value.scrollToIndex(index)
  await nextTick()
  const find = (): HTMLElement | null | undefined => scroller.value?.querySelector(`[aria-rowindex="${index + 2}"]`)
  if (!find()) await new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))
  const row = find()
  const field = row?.children[column]?.querySelector<HTMLElement>('input, select, button')
  ;(field ?? row?.querySelector('input'))?.focus()
}

function key(event: KeyboardEvent, index: number): void {
  const target = event.target as HTMLElement
  const onTick = target.closest('.tick') !== null
  const row = sorted.value[index]
  const plainEnter = event.key === 'Enter' && !event.ctrlKey && !event.metaKey && target.tagName !== 'BUTTON'
  if (onTick && event.key === 'Delete') return emit('remove', targets(row))
  if (onTick && plainEnter) return emit('open', row)
  // An entry for several rows leaves them selected for the next one.
  if (plainEnter && targets(row).length > 1) return
  const arrow = target.tagName === 'SELECT' ? 0 : ({ ArrowDown: 1, ArrowUp: -1 }[event.key] ?? 0)
  const step = plainEnter ? (event.shiftKey ? -1 : 1) : arrow
  const next = sorted.value[index + step]
  if (step === 0 || !next) return
  event.preventDefault()
  const cell = target.closest('[role="gridcell"]')
  const column = [...(cell?.parentElement?.children ?? [])].findIndex((child) => child === cell)
  target.blur()
  if (event.shiftKey && arrow !== 0) {
    if (!selection.has(row)) selection.only(row)
    selection.extend(next)
  } else if (!onTick) selection.only(next)
  void focusCell(index + step, column)
}

/** Brings a row into view with the cursor in one of its cells. */
async function reveal(id: string, columnKey: string): Promise<void> {
  await nextTick()
  const index = sorted.value.findIndex((row) => row.id === id)
  if (index < 0) return
  selection.only(sorted.value[index])
  await focusCell(index, props.columns.findIndex((column) => column.key === columnKey) + 1)
}

defineExpose({ reveal })
</script>

<template>
  <div
    ref="scroller"
    class="table"
    role="grid"
    aria-multiselectable="true"
    :aria-label="label"
    :aria-rowcount="sorted.length + 1"
    :style="tracks"
  >
    <div class="table-row table-head" role="row" aria-rowindex="1">
      <div role="columnheader">
        <label class="tick">
          <span class="visually-hidden">Select all</span>
          <input
            type="checkbox"
            :checked="sorted.length > 0 && selection.chosen.value.length === sorted.length"
            :indeterminate="selection.chosen.value.length > 0 && selection.chosen.value.length < sorted.length"
            @change="selection.toggleAll()"
          />
        </label>
      </div>
      <div
        v-for="column in columns"
        :key="column.key"
        role="columnheader"
        :class="{ numeric: column.numeric }"
        :aria-sort="direction(column)"
        :title="column.hint"
      >
        <button v-if="sortValueOf(column)" type="button" class="heading" @click="cycle(column)">
          <span class="truncate">{{ column.label }}</span>
          <component :is="sort?.descending ? ArrowDown : ArrowUp" v-if="direction(column)" :size="12" />
        </button>
        <span v-else class="visually-hidden">{{ column.label }}</span>
      </div>
    </div>
    <div role="rowgroup" class="table-body" :style="{ height: `${sorted.length * rowHeight}px` }">
      <div
        v-for="{ index, row } in visible"
        :key="row.id"
        class="table-row"
        role="row"
        :aria-rowindex="index + 2"
        :aria-selected="selection.has(row)"
        :style="{ top: `${index * rowHeight}px` }"
        @mousedown="press($event, row)"
        @dblclick="($event.target as HTMLElement).closest('input, select, button') || emit('open', row)"
        @focusin="focusedIndex = index"
        @keydown="key($event, index)"
      >
        <div role="gridcell">
          <label class="tick">
            <input
              type="checkbox"
              :aria-label="`Select ${nameOf(row)}`"
              :checked="selection.has(row)"
              :tabindex="index === tabbable ? 0 : -1"
              @click="$event.shiftKey && !selection.has(row) ? selection.extend(row) : selection.toggle(row)"
            />
          </label>
        </div>
        <div v-for="column in columns" :key="column.key" role="gridcell" :class="{ numeric: column.numeric }">
          <TableCell
            :cell="column.cell"
            :row="row"
            :label="`${column.label} of ${nameOf(row)}`"
            :tabindex="index === tabbable ? 0 : -1"
            :targets="targets"
          >
            <slot :name="column.key" :row="row" :tabindex="index === tabbable ? 0 : -1" />
          </TableCell>
        </div>
      </div>
    </div>
  </div>
</template>
