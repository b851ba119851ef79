<script setup lang="ts">
import { computed } from 'vue'
import { useNesting } from '../stores/nesting'
import { headlineFigures } from './figures'

const nesting = useNesting()

const figures = computed(() =>
  nesting.shown?.plan.sheets.length ? headlineFigures(nesting.shown.job, nesting.shown.plan) : []
)
</script>

<template>
  <dl class="figures">
    <div v-for="{ label, text, hint, good } in figures" :key="label" :title="hint">
      <dt class="muted">{{ label }}</dt>
      <dd :class="{ good }">{{ text }}</dd>
    </div>
  </dl>
</template>

<style scoped>
.figures {
  display: flex;
  flex-wrap: wrap;
  gap: 0 clamp(16px, 1.5vw, 36px);
  height: 38px;
  padding-left: 12px;
  overflow: hidden;
  white-space: nowrap;
}
dt {
  font-size: 11px;
}
dd {
  font-size: 16px;
  font-weight: 600;
}
.good {
  color: var(--good);
}
</style>
