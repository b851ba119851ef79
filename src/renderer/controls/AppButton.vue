<script setup lang="ts">
import type { Component } from 'vue'

/** With `label` and no slot it is an icon button, and `label` is its name and tooltip. */
const {
  variant = 'plain',
  icon = undefined,
  label = undefined,
  pressed = undefined
} = defineProps<{
  variant?: 'plain' | 'primary' | 'ghost' | 'danger'
  icon?: Component
  label?: string
  /** Makes it a toggle. */
  pressed?: boolean
}>()
</script>

<template>
  <button
    type="button"
    class="button"
    :class="[variant, { square: !$slots.default }]"
    :aria-label="label"
    :aria-pressed="pressed"
    :title="label"
  >
    <component :is="icon" v-if="icon" :size="15" aria-hidden="true" />
    <slot />
  </button>
</template>

<style scoped>
.button {
  display: inline-flex;
  flex: none;
  align-items: center;
  justify-content: center;
  gap: 6px;
  height: var(--control-height);
  padding: 0 10px;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--raised);
  font-weight: 500;
  white-space: nowrap;
}
.square {
  width: var(--control-height);
  padding: 0;
}
.ghost {
  border-color: transparent;
  background: none;
}
.danger {
  color: var(--danger);
}
.button:hover:enabled {
  background: var(--hover);
}
.primary {
  border-color: transparent;
  background: var(--accent);
  color: var(--on-accent);
  font-weight: 600;
  outline-offset: 1px;
}
.primary:hover:enabled {
  background: var(--accent-hover);
}
.button[aria-pressed='true'],
.button[aria-pressed='true']:hover {
  background: var(--accent-soft);
  color: var(--accent);
}
.button:disabled {
  opacity: 0.45;
  cursor: default;
}
</style>
