<script setup lang="ts">
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, useTemplateRef } from 'vue'
import { columnName } from '../../formats/orders/cells'
import { FIELD_LABELS, ORDER_FIELDS, type OrderField } from '../../formats/orders/fields'
import type { OrderMapping } from '../../formats/orders/mapping'
import type { OrderTable } from '../../formats/orders/table'
import SelectField from '../controls/SelectField.vue'

/** The list as the spreadsheet had it, under a choice of meaning for each column. */
const props = defineProps<{
  table: OrderTable
  mapping: OrderMapping
  problems: readonly { row: number; column?: number; message: string }[]
}>()
const emit = defineEmits<{ map: [column: number, field: OrderField | null] }>()

const ROW_HEIGHT = 26
const FIELDS = [
  { value: null, label: 'Not used' },
  ...ORDER_FIELDS.map((value) => ({ value, label: FIELD_LABELS[value] }))
]

const scroller = useTemplateRef('scroller')
const virtualizer = useVirtualizer(
  computed(() => ({
    count: props.table.rows.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8
  }))
)
const visible = computed(() => virtualizer.value.getVirtualItems().map(({ index }) => index))
const fields = computed(() =>
  Array.from(
    { length: props.table.rows.reduce((most, row) => Math.max(most, row.length), 0) },
    (_, column) => props.mapping.columns[column] ?? null
  )
)
const faults = computed(
  () => new Map(props.problems.map(({ row, column, message }) => [`${row} ${column ?? ''}`, message]))
)
</script>

<template>
  <div
    ref="scroller"
    class="sheet"
    role="table"
    tabindex="0"
    aria-label="Order list"
    :aria-rowcount="table.rows.length + 1"
    :style="{ '--columns': fields.length }"
  >
    <div class="line head" role="row" aria-rowindex="1">
      <span role="columnheader"><span class="visually-hidden">Row</span></span>
      <span v-for="(field, column) in fields" :key="column" role="columnheader" class="row">
        <span class="muted small">{{ columnName(column) }}</span>
        <SelectField
          :class="{ used: field }"
          :label="`Column ${columnName(column)}`"
          :model-value="field"
          :options="FIELDS"
          @update:model-value="emit('map', column, $event)"
        />
      </span>
    </div>
    <div role="rowgroup" class="body" :style="{ height: `${table.rows.length * ROW_HEIGHT}px` }">
      <div
        v-for="row in visible"
        :key="row"
        class="line"
        :class="{ heading: row === mapping.headerRow, muted: row < mapping.headerRow, faulty: faults.has(`${row} `) }"
        role="row"
        :aria-rowindex="row + 2"
        :title="faults.get(`${row} `)"
        :style="{ top: `${row * ROW_HEIGHT}px` }"
      >
        <span role="rowheader" class="muted small number">{{ row + 1 }}</span>
        <span
          v-for="(field, column) in fields"
          :key="column"
          role="cell"
          class="truncate"
          :class="{ muted: !field, faulty: faults.has(`${row} ${column}`) }"
          :title="faults.get(`${row} ${column}`)"
          >{{ table.rows[row]?.[column] }}</span
        >
      </div>
    </div>
  </div>
</template>

<style scoped>
.sheet {
  flex: 1;
  min-height: 0;
  overflow: auto;
}
.body {
  position: relative;
}
.line {
  position: absolute;
  display: grid;
  grid-template-columns: 44px repeat(var(--columns), 184px);
  min-width: 100%;
  height: 26px;
  border-bottom: 1px solid var(--border);
  line-height: 25px;
}
.line > * {
  padding: 0 8px;
  border-right: 1px solid var(--border);
}
.head {
  position: sticky;
  z-index: 1;
  top: 0;
  width: max-content;
  height: 40px;
  background: var(--sunken);
}
.used {
  border-color: var(--accent);
  background-color: var(--accent-soft);
  font-weight: 500;
}
.heading {
  font-weight: 600;
}
.number {
  background: var(--sunken);
  text-align: right;
}
.faulty {
  background: var(--danger-soft);
  color: var(--danger);
}
</style>
