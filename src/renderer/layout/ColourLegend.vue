<script setup lang="ts">
import { computed } from 'vue'
import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'
import { legendOf } from './colours'
import { colourBy } from './view-options'

/** Only the kits or levels that this sheet holds. */
const props = defineProps<{ job: Job; layout: Layout | undefined }>()

const entries = computed(() => legendOf(props.job, colourBy(props.job), props.layout?.placements ?? []))
</script>

<template>
  <ul v-if="entries.length > 0" class="legend" aria-label="Colours">
    <li v-for="({ label, colour }, index) in entries" :key="index" class="row" :title="label">
      <span class="swatch" :style="{ background: colour }" />
      <span class="truncate">{{ label }}</span>
    </li>
  </ul>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  gap: 0 10px;
  max-height: 32px;
  padding: 0 4px;
  overflow: hidden;
  font-size: 11px;
  line-height: 16px;
}

.legend .row {
  gap: 4px;
  max-width: 120px;
}

.swatch {
  flex: none;
  width: 10px;
  height: 10px;
  border: 1px solid var(--part-edge);
  border-radius: 2px;
}
</style>
