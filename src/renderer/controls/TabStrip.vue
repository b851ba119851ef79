<script setup lang="ts" generic="Value extends string">
import type { Component } from 'vue'

export interface Tab<Value> {
  readonly value: Value
  readonly label: string
  readonly icon?: Component
  readonly count?: number
  readonly tone?: 'info' | 'warning' | 'danger'
}

const props = defineProps<{ tabs: readonly Tab<Value>[]; label: string }>()
const model = defineModel<Value>({ required: true })

function move(event: KeyboardEvent, from: number, step: number): void {
  const index = (from + step + props.tabs.length) % props.tabs.length
  model.value = props.tabs[index].value
  ;(event.currentTarget as HTMLElement).parentElement?.querySelectorAll('button')[index].focus()
}
</script>

<template>
  <div class="tabs" role="tablist" :aria-label="label">
    <button
      v-for="(tab, index) in tabs"
      :key="tab.value"
      type="button"
      role="tab"
      :aria-selected="tab.value === model"
      :tabindex="tab.value === model ? 0 : -1"
      @click="model = tab.value"
      @keydown.right="move($event, index, 1)"
      @keydown.left="move($event, index, -1)"
    >
      <component :is="tab.icon" v-if="tab.icon" :size="15" aria-hidden="true" />
      {{ tab.label }}
      <span v-if="tab.count" class="badge" :class="tab.tone">{{ tab.count.toLocaleString('en') }}</span>
    </button>
  </div>
</template>

<style scoped>
.tabs {
  display: flex;
  flex: none;
  align-self: stretch;
}
button {
  display: flex;
  align-items: center;
  gap: 6px;
  min-height: 31px;
  padding: 0 12px;
  color: var(--text-muted);
  font-weight: 500;
  outline-offset: -3px;
  white-space: nowrap;
}
button:hover {
  color: var(--text);
}
button[aria-selected='true'] {
  box-shadow: inset 0 -2px var(--accent);
  color: var(--text);
}
</style>
