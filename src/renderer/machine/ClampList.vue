<script setup lang="ts">
import { Grip } from '@lucide/vue'
import { computed } from 'vue'
import { DEFAULT_SHEET } from '../../formats/job-defaults'
import { type Box, boxHeight, boxOfBoxes, boxWidth } from '../../geometry/box'
import type { Machine } from '../../model/machine'
import { changed, numbered, unnumbered } from '../lists'
import { lengthUnit } from '../preferences'
import { FieldColumns } from '../table/field-columns'
import ListEditor from '../table/ListEditor.vue'
import { formatSize } from '../units'
import { BOX_FIELDS } from './box-fields'

const props = defineProps<{ machine: Machine }>()
const emit = defineEmits<{ edit: [machine: Machine, label: string] }>()

type Clamp = Box & { id: string }

const FIRST_CLAMP: Box = { minX: 200, minY: 0, maxX: 300, maxY: 60 }
const CLAMP_PITCH = 800

const clamps = computed(() => numbered(props.machine.clamps))
const save = (rows: Clamp[], label: string): void => emit('edit', { ...props.machine, clamps: unnumbered(rows) }, label)
const make = new FieldColumns<Clamp>((rows, change) => save(changed(clamps.value, rows, change), 'Change clamp'))
const columns = BOX_FIELDS.map(({ label, rules, get, put }) =>
  make.derived(label, 110, get, (clamp, value = 0) => ({ ...put(clamp, value), id: clamp.id }), rules)
)
const sheet = { minX: 0, minY: 0, maxX: DEFAULT_SHEET.width, maxY: DEFAULT_SHEET.height }
const extent = computed(() => boxOfBoxes([sheet, ...props.machine.clamps]))

function create(): Clamp {
  const last = props.machine.clamps.at(-1)
  const box = last ? { ...last, minX: last.minX + CLAMP_PITCH, maxX: last.maxX + CLAMP_PITCH } : FIRST_CLAMP
  return { ...box, id: String(clamps.value.length) }
}
</script>

<template>
  <ListEditor
    :rows="clamps"
    :columns="columns"
    noun="clamp"
    :icon="Grip"
    :name-of="(clamp) => `clamp ${Number(clamp.id) + 1}`"
    :create="create"
    @edit="save"
  >
    No part is placed under a clamp. Positions are in {{ lengthUnit }} from the sheet's lower left corner.
  </ListEditor>
  <figure v-if="clamps.length > 0" class="stack">
    <svg :viewBox="`${extent.minX} ${-extent.maxY} ${boxWidth(extent)} ${boxHeight(extent)}`" aria-hidden="true">
      <rect class="sheet" :y="-sheet.maxY" :width="sheet.maxX" :height="sheet.maxY" />
      <rect
        v-for="box in clamps"
        :key="box.id"
        :x="box.minX"
        :y="-box.maxY"
        :width="boxWidth(box)"
        :height="boxHeight(box)"
      />
    </svg>
    <figcaption class="muted small">On a sheet of {{ formatSize(sheet.maxX, sheet.maxY) }}</figcaption>
  </figure>
</template>

<style scoped>
figure {
  align-items: center;
  padding: 14px 14px 8px;
  border-top: 1px solid var(--border);
  background: var(--sunken);
}
svg {
  height: 170px;
  overflow: visible;
}
rect {
  fill: var(--danger);
}
.sheet {
  fill: var(--sheet);
  stroke: var(--sheet-edge);
  vector-effect: non-scaling-stroke;
}
</style>
