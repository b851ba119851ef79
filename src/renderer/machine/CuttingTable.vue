<script setup lang="ts">
import { Gauge } from '@lucide/vue'
import { computed } from 'vue'
import { type CuttingRow, cuttingRowSchema } from '../../model/cutting-profile'
import type { Machine } from '../../model/machine'
import { changed, numbered, unnumbered } from '../lists'
import { lengthUnit } from '../preferences'
import { FieldColumns, THICKNESS_RULES } from '../table/field-columns'
import ListEditor from '../table/ListEditor.vue'
import { materialText } from '../units'
import { FEED, PERCENT, SECONDS } from './limits'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

type Row = CuttingRow & { id: string }

const rows = computed(() => numbered(props.machine.cutting.table))
const make = new FieldColumns<Row>((targets, change, label) => save(changed(rows.value, targets, change), label))
const columns = computed(() => [
  make.text('material', 'Material', 120, { grows: true, placeholder: () => 'any' }),
  make.number('thickness', 'Thickness', 84, THICKNESS_RULES),
  ...(props.machine.process === 'punch'
    ? []
    : [
        make.number('feed', `Feed ${lengthUnit.value}/min`, 104, FEED),
        make.number('pierceSeconds', 'Pierce s', 74, SECONDS),
        make.number('power', 'Power %', 76, PERCENT),
        make.number('materialNumber', 'Table no.', 80, {
          integer: true,
          optional: true,
          hint: "The row of the controller's own material table"
        })
      ]),
  make.number('density', 'Density kg/m³', 110, { positive: true, optional: true, placeholder: () => 'by material' }),
  make.number('pricePerKg', 'Price per kg', 96, { optional: true, hint: 'Prices stock that has no price of its own' })
])

function save(table: Row[], label: string): void {
  emit('edit', { ...props.machine, cutting: { ...props.machine.cutting, table: unnumbered(table) } }, label)
}

const create = (): Row => ({ ...(rows.value.at(-1) ?? cuttingRowSchema.parse({})), id: String(rows.value.length) })
</script>

<template>
  <ListEditor
    :rows="rows"
    :columns="columns"
    noun="material"
    :icon="Gauge"
    :name-of="(row) => materialText(row) || 'any material'"
    :create="create"
    @edit="save"
  >
    Programs, times and costs use the row that matches a sheet's material and thickness.
  </ListEditor>
</template>
