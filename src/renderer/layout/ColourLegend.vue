<script setup lang="ts">
import { computed } from 'vue'
import type { Job } from '../../model/job'
import { legendOf } from './colours'
import { colourBy } from './view-options'

const props = defineProps<{ job: Job }>()

const MAX_ENTRIES = 12

const entries = computed(() => legendOf(props.job, colourBy(props.job)))
</script>

<template>
  <ul v-if="entries.length > 0" class="legend small" aria-label="Colours">
    <li v-for="({ label, colour }, index) in entries.slice(0, MAX_ENTRIES)" :key="index" class="row">
      <span class="swatch" :style="{ background: colour }" />
      <span class="truncate">{{ label }}</span>
    </li>
    <li v-if="entries.length > MAX_ENTRIES" class="muted">and {{ entries.length - MAX_ENTRIES }} more</li>
  </ul>
</template>

<style scoped>
.legend {
  position: absolute;
  top: 28px;
  right: 6px;
  max-width: 112px;
  padding: 4px 7px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--panel);
  pointer-events: none;
}

.legend .row {
  gap: 6px;
}

.swatch {
  flex: none;
  width: 10px;
  height: 10px;
  border: 1px solid var(--part-edge);
  border-radius: 2px;
}
</style>
