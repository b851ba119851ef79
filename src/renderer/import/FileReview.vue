<script setup lang="ts">
import { computed } from 'vue'
import {
  DEFAULT_CURVE_TOLERANCE,
  DEFAULT_JOIN_TOLERANCE,
  type DxfOptions,
  type DxfReading
} from '../../formats/dxf/reading'
import { UNITS } from '../../model/units'
import AppButton from '../controls/AppButton.vue'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import SegmentedField from '../controls/SegmentedField.vue'
import { type ReviewedFile, useDrawings } from '../stores/drawings'
import ContourChooser from './ContourChooser.vue'
import FaultPicture from './FaultPicture.vue'
import LayerRoles from './LayerRoles.vue'
import KFactorField from './model/KFactorField.vue'
import ModelPictures from './model/ModelPictures.vue'
import PartPictures from './PartPictures.vue'
import ReadingNotices from './ReadingNotices.vue'

/** Shows the first of `files`, whose reading it is given; a change of options applies to them all. */
const props = defineProps<{ files: readonly ReviewedFile[]; reading: DxfReading }>()
const drawings = useDrawings()

const UNIT_OPTIONS = [{ value: undefined, label: 'As the file' }, ...UNITS.map((value) => ({ value, label: value }))]
const SOURCES = { header: 'as the file says', override: 'as you chose', assumed: 'assumed' }
const MAX_TOLERANCE = 10

const options = computed(() => props.files[0].options)
const drawnContours = computed(() => (options.value.listContours ? props.reading.contours : undefined))
const hasContours = computed(() => props.reading.format !== 'step' && props.reading.problem?.kind !== 'unreadable')
const set = (change: DxfOptions): Promise<void> => drawings.setOptions(props.files, change)
</script>

<template>
  <section class="pane review" :aria-label="reading.file">
    <div class="pane picture">
      <div class="row head">
        <h3 class="truncate grow">
          {{ reading.file }} <span v-if="files.length > 1" class="muted">and {{ files.length - 1 }} more</span>
        </h3>
        <AppButton
          v-if="hasContours"
          variant="ghost"
          @click="drawings.setOptions([files[0]], { listContours: !drawnContours })"
          >{{ drawnContours ? 'Show the result' : 'Choose contours' }}</AppButton
        >
      </div>
      <ContourChooser v-if="drawnContours" :key="reading.file" :file="files[0]" :contours="drawnContours" />
      <FaultPicture v-else-if="reading.problem" :strokes="reading.strokes" :points="reading.problem.points" />
      <ModelPictures v-else-if="reading.format === 'step'" :key="reading.file" :parts="reading.parts" />
      <PartPictures v-else :parts="reading.parts" />
    </div>
    <div class="stack details">
      <ReadingNotices :files="files" :reading="reading" />
      <template v-if="reading.problem?.kind !== 'unreadable'">
        <div class="options">
          <div class="stack units">
            <span class="muted small truncate"
              >Read in {{ reading.units.name }}, {{ SOURCES[reading.units.source] }}</span
            >
            <SegmentedField
              label="Units of the drawing"
              :model-value="options.units"
              :options="UNIT_OPTIONS"
              @update:model-value="set({ units: $event })"
            />
          </div>
          <KFactorField v-if="reading.format === 'step'" :files="files" />
          <FormField v-else label="Join gaps up to">
            <NumberField
              length
              :max="MAX_TOLERANCE"
              :model-value="options.joinTolerance ?? DEFAULT_JOIN_TOLERANCE"
              @update:model-value="set({ joinTolerance: $event })"
            />
          </FormField>
          <FormField label="Fit curves within">
            <NumberField
              length
              positive
              :max="MAX_TOLERANCE"
              :model-value="options.curveTolerance ?? DEFAULT_CURVE_TOLERANCE"
              @update:model-value="set({ curveTolerance: $event })"
            />
          </FormField>
        </div>
        <LayerRoles v-if="reading.format !== 'step'" :layers="reading.layers" :colours="reading.colours" />
      </template>
    </div>
  </section>
</template>

<style scoped>
.review {
  border-left: 1px solid var(--border);
}
.picture {
  gap: 6px;
  padding: 8px 12px;
  background: var(--canvas);
}
.head {
  flex: none;
  --control-height: 26px;
}
.details {
  flex: none;
  max-height: 56%;
  padding: 10px 12px;
  overflow: auto;
  border-top: 1px solid var(--border);
}
.options {
  display: grid;
  grid-template-columns: 1fr 116px 116px;
  gap: 12px;
}
.units {
  gap: 3px;
}
</style>
