<script setup lang="ts">
import { computed } from 'vue'
import { withColumn } from '../../formats/orders/column-choices'
import { FIELD_LABELS, type OrderField } from '../../formats/orders/fields'
import { guessMapping, type OrderMapping } from '../../formats/orders/mapping'
import type { OrderTable } from '../../formats/orders/table'
import { UNITS } from '../../model/units'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import { lengthUnit } from '../preferences'
import { useDrawings } from '../stores/drawings'
import { useImporting } from '../stores/importing'
import OrderGrid from './OrderGrid.vue'

const props = defineProps<{ table: OrderTable; mapping: OrderMapping }>()
const [importing, drawings] = [useImporting(), useDrawings()]

const MAX_NOTICES = 50
const UNIT_OPTIONS = UNITS.map((value) => ({ value, label: value }))
const MARK_OPTIONS = [
  { value: undefined, label: 'As found' },
  { value: '.', label: 'Point' },
  { value: ',', label: 'Comma' }
] as const
const DATE_OPTIONS = [
  { value: undefined, label: 'As found' },
  { value: 'day-first', label: 'Day first' },
  { value: 'month-first', label: 'Month first' }
] as const

interface Notice {
  readonly message: string
  readonly tone: 'danger' | 'warning'
  /** The readings of a column that are one click away. */
  readonly offers: readonly { readonly column: number; readonly field: OrderField | null }[]
}

const notices = computed((): Notice[] => {
  const { problems, warnings, alternatives = [] } = importing.outcome
  return [
    ...problems.map(({ message, column = 0, likely }): Notice => {
      const offers = likely ? [likely, null].map((field) => ({ column, field })) : []
      return { message, tone: 'danger', offers }
    }),
    ...warnings.map((message): Notice => ({
      message,
      tone: 'warning',
      offers: alternatives.filter(({ warning }) => warning === message)
    }))
  ]
})

function assign(column: number, field: OrderField | null): void {
  change(withColumn(props.mapping, column, field))
}

function change(altered: Partial<OrderMapping>): void {
  importing.order = { table: props.table, mapping: { ...props.mapping, ...altered } }
}
</script>

<template>
  <div class="toolbar">
    <b class="truncate">{{ table.file }}</b>
    <span class="grow muted small truncate">Say what each column holds.</span>
    <label class="row option">
      Headings in row
      <NumberField
        class="short"
        integer
        positive
        optional
        placeholder="none"
        :max="table.rows.length"
        :model-value="mapping.headerRow < 0 ? undefined : mapping.headerRow + 1"
        @update:model-value="change({ ...guessMapping(table, ($event ?? 0) - 1, lengthUnit), ignored: [] })"
      />
    </label>
    <label class="row option"
      >Sizes in
      <SelectField
        class="short"
        :model-value="mapping.units"
        :options="UNIT_OPTIONS"
        @update:model-value="change({ units: $event })"
    /></label>
    <label class="row option"
      >Decimal mark
      <SelectField
        class="mark"
        :model-value="mapping.decimalMark"
        :options="MARK_OPTIONS"
        @update:model-value="change({ decimalMark: $event })"
    /></label>
    <label v-if="mapping.columns.includes('due')" class="row option"
      >Dates
      <SelectField
        class="dates"
        :model-value="mapping.dateOrder"
        :options="DATE_OPTIONS"
        @update:model-value="change({ dateOrder: $event })"
    /></label>
    <AppButton v-if="drawings.files.length > 0" @click="importing.order = undefined">Ignore this list</AppButton>
  </div>
  <OrderGrid :table="table" :mapping="mapping" :problems="importing.outcome.problems" @map="assign" />
  <div
    v-if="notices.length > 0"
    class="stack notices"
    tabindex="0"
    role="group"
    aria-label="Problems of the order list"
  >
    <NoticeBar v-for="({ message, tone, offers }, index) in notices.slice(0, MAX_NOTICES)" :key="index" :tone="tone">
      {{ message }}
      <template #actions>
        <AppButton v-for="{ column, field } in offers" :key="String(field)" @click="assign(column, field)">{{
          field ? `Read as ${FIELD_LABELS[field].toLowerCase()}` : 'Leave it out'
        }}</AppButton>
      </template>
    </NoticeBar>
    <p v-if="notices.length > MAX_NOTICES" class="muted">And {{ notices.length - MAX_NOTICES }} more.</p>
  </div>
</template>

<style scoped>
.option {
  flex: none;
  gap: 6px;
  margin-right: 8px;
}
:deep(.short) {
  width: 58px;
}
.mark {
  width: 94px;
}
.dates {
  width: 108px;
}
.notices {
  flex: none;
  gap: 4px;
  max-height: 136px;
  padding: 8px 10px;
  overflow: auto;
  border-top: 1px solid var(--border);
}
</style>
