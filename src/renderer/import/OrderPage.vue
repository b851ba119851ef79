<script setup lang="ts">
import { computed } from 'vue'
import { UNITS } from '../../formats/length-units'
import { guessMapping, type OrderMapping } from '../../formats/orders/mapping'
import type { OrderTable } from '../../formats/orders/table'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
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

const notices = computed(() => [
  ...importing.outcome.problems.map(({ message }) => ({ message, tone: 'danger' as const })),
  ...importing.outcome.warnings.map((message) => ({ message, tone: 'warning' as const }))
])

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
        @update:model-value="change(guessMapping(table, ($event ?? 0) - 1))"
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
    <AppButton v-if="drawings.files.length > 0" @click="importing.order = undefined">Ignore this list</AppButton>
  </div>
  <OrderGrid
    :table="table"
    :mapping="mapping"
    :problems="importing.outcome.problems"
    @map="change({ columns: $event })"
  />
  <div
    v-if="notices.length > 0"
    class="stack notices"
    tabindex="0"
    role="group"
    aria-label="Problems of the order list"
  >
    <NoticeBar v-for="({ message, tone }, index) in notices.slice(0, MAX_NOTICES)" :key="index" :tone="tone">{{
      message
    }}</NoticeBar>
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
.notices {
  flex: none;
  gap: 4px;
  max-height: 136px;
  padding: 8px 10px;
  overflow: auto;
  border-top: 1px solid var(--border);
}
</style>
