<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed } from 'vue'
import { type Box, boxHeight, boxWidth, commonBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Part } from '../../model/part'
import { stockShape } from '../../model/stock'
import AppButton from '../controls/AppButton.vue'
import { edgesOf } from '../layout/canvas/layers'
import { pathData } from '../layout/canvas/path-data'
import { boxStroke } from '../layout/scene/sheet-layers'
import { lengthUnit } from '../preferences'
import { counted, formatSize } from '../units'
import BoxedDrawing from './BoxedDrawing.vue'
import PartFigure from './PartFigure.vue'
import type { PartChangeEvents, SectionProps } from './section'
import { trialFit } from './trial-fit'
import ZoneRow from './ZoneRow.vue'

const props = defineProps<SectionProps>()
const emit = defineEmits<PartChangeEvents>()

/** Stands in while the job has no stock for the part. */
const SOME_SHEET = { kind: 'coil', id: '', name: '', height: 1250 } as const
/** A coil is drawn this many times as long as it is wide. */
const COIL_ASPECT = 2
const NEW_ZONE_SHARE = 0.2

const trial = computed(() => trialFit(props.job, props.shown))
const shape = computed(() => {
  const stock = trial.value?.stock ?? SOME_SHEET
  return stockShape(stock, COIL_ASPECT * stock.height)
})
const sheet = computed(() => contourBox(shape.value.outline))
const caption = computed(() => {
  if (!trial.value) return 'The job has no stock for this part yet.'
  const { stock, placement } = trial.value
  const size = stock.kind === 'coil' ? 'the coil' : formatSize(stock.width, stock.height)
  return placement ? `Fits on ${size}` : `No place found on ${size}`
})
const label = computed(() => `The sheet with ${counted(props.rules.forbiddenZones.length, 'area')} to keep out of`)

const hasArea = (box: Box): boolean => boxWidth(box) > 0 && boxHeight(box) > 0

function onSheet(zones: readonly (Box | undefined)[]): string {
  const shown = zones.flatMap((zone) => (zone ? commonBox(zone, sheet.value) : []))
  return pathData(shown.filter(hasArea).map(boxStroke))
}

function forbid(index: number, ...zone: Box[]): Partial<Part> {
  const forbiddenZones = [...props.part.forbiddenZones]
  forbiddenZones.splice(index, 1, ...zone)
  return { forbiddenZones }
}

/** It will override the reach of the part's tools, so it starts as that reach, unless they have none in common. */
function addMandatory(): void {
  const reach = props.rules.mandatoryZone
  emit('change', { mandatoryZone: reach && hasArea(reach) ? reach : sheet.value }, 'zone')
}

function addForbidden(): void {
  const [maxX, maxY] = [boxWidth, boxHeight].map((size) => Math.ceil(NEW_ZONE_SHARE * size(sheet.value)))
  emit('change', forbid(props.part.forbiddenZones.length, { minX: 0, minY: 0, maxX, maxY }), 'zone')
}
</script>

<template>
  <section class="zones">
    <div class="stack">
      <div class="row">
        <h3 class="section-title grow">Zones on the sheet</h3>
        <AppButton :icon="Plus" title="An area that the part must keep out of" @click="addForbidden"
          >Keep out</AppButton
        >
        <AppButton
          :icon="Plus"
          title="The area that the part must lie within"
          :disabled="part.mandatoryZone !== undefined"
          @click="addMandatory"
        >
          Stay in
        </AppButton>
      </div>
      <div v-if="part.mandatoryZone || part.forbiddenZones.length > 0" class="zone-rows">
        <span v-for="title in [lengthUnit, 'X', 'Y', 'Length', 'Width', '']" :key="title" class="muted small">
          {{ title }}
        </span>
        <ZoneRow
          v-if="part.mandatoryZone"
          name="Stay in"
          tone="good"
          :zone="part.mandatoryZone"
          @typing="emit('preview', { mandatoryZone: $event })"
          @change="emit('change', { mandatoryZone: $event }, 'zone')"
          @remove="emit('change', { mandatoryZone: undefined }, 'zone')"
        />
        <ZoneRow
          v-for="(zone, index) in part.forbiddenZones"
          :key="index"
          :name="`Keep out ${index + 1}`"
          tone="danger"
          :zone="zone"
          @typing="emit('preview', forbid(index, $event))"
          @change="emit('change', forbid(index, $event), 'zone')"
          @remove="emit('change', forbid(index), 'zone')"
        />
      </div>
      <p v-else class="muted small">The part may lie anywhere clear of the machine’s clamps.</p>
      <p v-if="rules.mandatoryZone && !part.mandatoryZone" class="muted small">
        It stays within the reach of its tools, shown in green.
      </p>
    </div>
    <figure>
      <BoxedDrawing :box="sheet" :label="label">
        <path :d="pathData(edgesOf(shape))" fill="var(--sheet)" fill-rule="evenodd" stroke="var(--sheet-edge)" />
        <path :d="onSheet([rules.mandatoryZone])" fill="var(--good-soft)" stroke="var(--good)" stroke-dasharray="5 3" />
        <path :d="onSheet(shown.forbiddenZones)" fill="var(--danger)" fill-opacity="0.25" stroke="var(--danger)" />
        <path :d="onSheet(job.machine.clamps)" fill="var(--text-muted)" />
        <PartFigure v-if="trial?.placement" :part="part" :margins="rules.margins" :colour :pose="trial.placement" />
      </BoxedDrawing>
      <figcaption class="small" :class="trial && !trial.placement ? 'unfit' : 'muted'">{{ caption }}</figcaption>
    </figure>
  </section>
</template>

<style scoped>
.zones {
  display: grid;
  grid-template: minmax(0, 1fr) / minmax(0, 3fr) minmax(0, 2fr);
  gap: 16px;
}

.zone-rows {
  display: grid;
  grid-template-columns: auto repeat(4, minmax(0, 1fr)) auto;
  align-items: center;
  gap: 4px;
  overflow-y: auto;
}

figure {
  display: grid;
  grid-template-rows: minmax(0, 1fr) auto;
  gap: 4px;
  text-align: center;
}

.unfit {
  color: var(--danger);
}
</style>
