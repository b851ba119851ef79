<script setup lang="ts">
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import CheckField from '../controls/CheckField.vue'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import type { PartChangeEvents } from './section'

const props = defineProps<{ job: Job; part: Part }>()
const emit = defineEmits<Pick<PartChangeEvents, 'change'>>()

const LIMIT = 1e6

function precede(level: number | undefined, hard = props.part.precedence?.hard ?? false): void {
  emit('change', { precedence: level === undefined ? undefined : { level, hard } }, 'precedence')
}
</script>

<template>
  <section class="stack">
    <h3 class="section-title">Order and material</h3>
    <div class="pair">
      <FormField label="Precedence level" hint="Lower is cut earlier.">
        <NumberField
          integer
          optional
          placeholder="None"
          :min="-LIMIT"
          :model-value="part.precedence?.level"
          @update:model-value="precede"
        />
      </FormField>
      <FormField label="Lowest zone quality" hint="Of zones it may lie on.">
        <NumberField
          optional
          placeholder="Sound metal only"
          :min="-LIMIT"
          :model-value="part.minQuality"
          @update:model-value="emit('change', { minQuality: $event }, 'quality')"
        />
      </FormField>
    </div>
    <CheckField
      :disabled="!part.precedence"
      :model-value="part.precedence?.hard ?? false"
      @update:model-value="precede(part.precedence?.level, $event)"
    >
      Hard precedence, kept even if it costs material
    </CheckField>
    <CheckField
      v-if="job.machine.process === 'laser'"
      :disabled="part.holes.length === 0"
      :model-value="part.fillHoles"
      @update:model-value="emit('change', { fillHoles: $event }, 'parts in holes')"
    >
      Other parts may be cut from its holes
    </CheckField>
  </section>
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 8px;
}
</style>
