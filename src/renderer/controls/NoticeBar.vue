<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

defineProps<{ tone: 'info' | 'good' | 'warning' | 'danger' }>()

const ICONS = { info: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert }
</script>

<template>
  <div class="notice row" :class="tone">
    <component :is="ICONS[tone]" class="icon" :size="15" aria-hidden="true" />
    <div class="grow text"><slot /></div>
    <slot name="actions" />
  </div>
</template>

<style scoped>
.notice {
  flex: none;
  min-height: 32px;
  padding: 4px 10px;
  border-radius: var(--radius);
  background: var(--accent-soft);
  --tone: var(--accent);
}
.good {
  background: var(--good-soft);
  --tone: var(--good);
}
.warning {
  background: var(--warning-soft);
  --tone: var(--warning);
}
.danger {
  background: var(--danger-soft);
  --tone: var(--danger);
}
.icon {
  color: var(--tone);
}
.text {
  overflow-wrap: anywhere;
}
</style>
