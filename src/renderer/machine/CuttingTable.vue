<script setup lang="ts">
import { Gauge } from '@lucide/vue'
import { computed, ref } from 'vue'
import { type CuttingRow, cuttingRowSchema } from '../../model/cutting-profile'
import type { Machine } from '../../model/machine'
import { densityOf } from '../../model/materials'
import { optionsOf } from '../controls/options'
import SegmentedField from '../controls/SegmentedField.vue'
import { changed, numbered, unnumbered } from '../lists'
import { lengthUnit } from '../preferences'
import { shopMaterials } from '../shop-materials'
import type { Column, NumberRules } from '../table/column'
import { FieldColumns, THICKNESS_RULES } from '../table/field-columns'
import ListEditor from '../table/ListEditor.vue'
import { densityColumn, priceByWeightColumn } from '../unit-columns'
import { lengthText, materialText } from '../units'
import { FEED, PERCENT, SECONDS } from './limits'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

type Row = CuttingRow & { id: string }
type View = keyof typeof VIEW_NAMES

const VIEW_NAMES = { feeds: 'Feeds', gaps: 'Kerf and gaps', prices: 'Weight and price' }

const rows = computed(() => numbered(props.machine.cutting.table))
const make = new FieldColumns<Row>((targets, change, label) => save(changed(rows.value, targets, change), label))
const cuts = computed(() => props.machine.process !== 'punch')
const view = ref<View>('feeds')
const columns = computed(() => [
  make.text('material', 'Material', 120, { grows: true, placeholder: () => 'any' }),
  make.number('thickness', 'Thickness', 84, THICKNESS_RULES),
  ...VIEWS[cuts.value ? view.value : 'prices']()
])

const VIEWS: Record<View, () => Column<Row>[]> = {
  feeds: () => [
    make.number('feed', `Feed ${lengthUnit.value}/min`, 104, FEED),
    make.number('pierceSeconds', 'Pierce s', 74, SECONDS),
    make.number('power', 'Power %', 76, PERCENT),
    make.number('materialNumber', 'Table no.', 80, {
      integer: true,
      optional: true,
      hint: "The row of the controller's own material table"
    })
  ],
  gaps: () => {
    const { kerf, cutting } = props.machine
    const orElse = (text: string): NumberRules & { placeholder: () => string } => ({
      length: true,
      optional: true,
      placeholder: () => text
    })
    return [
      make.number('kerf', 'Kerf', 76, orElse(lengthText(kerf))),
      make.number('leadIn', 'Lead-in', 76, orElse(lengthText(cutting.leads.inLength))),
      make.number('leadOut', 'Lead-out', 80, orElse(lengthText(cutting.leads.outLength))),
      make.number('spacing', 'Part spacing', 100, orElse('the job’s')),
      make.number('smallestHole', 'Smallest hole', 106, { ...orElse('any'), hint: 'A narrower hole is warned of' })
    ]
  },
  prices: () => [
    densityColumn(make, ({ material }) => densityOf(material, shopMaterials.value)),
    priceByWeightColumn(make)
  ]
}

function save(table: Row[], label: string): void {
  emit('edit', { ...props.machine, cutting: { ...props.machine.cutting, table: unnumbered(table) } }, label)
}

const create = (): Row => ({ ...(rows.value.at(-1) ?? cuttingRowSchema.parse({})), id: String(rows.value.length) })
</script>

<template>
  <div v-if="cuts && rows.length > 0" class="toolbar">
    <SegmentedField v-model="view" label="Columns of the cutting table" :options="optionsOf(VIEW_NAMES)" />
  </div>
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
