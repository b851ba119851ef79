<script setup lang="ts" generic="Value">
import { useId } from 'vue'

defineProps<{ options: readonly { readonly value: Value; readonly label: string }[]; label: string }>()
const model = defineModel<Value>({ required: true })
const name = useId()
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="(option, index) in options" :key="index">
      <input type="radio" :name="name" :checked="option.value === model" @click="model = option.value" />
      {{ option.label }}
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  flex: none;
  height: var(--control-height);
  padding: 2px;
  border-radius: var(--radius);
  background: var(--hover);
}
label {
  position: relative;
  display: grid;
  flex: 1;
  place-items: center;
  padding: 0 10px;
  border-radius: 4px;
  color: var(--text-muted);
  font-weight: 500;
  white-space: nowrap;
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  opacity: 0;
  cursor: pointer;
}
label:has(:checked) {
  background: var(--panel);
  box-shadow: 0 0 0 1px var(--border-strong);
  color: var(--text);
}
label:has(:focus-visible) {
  outline: 2px solid var(--accent);
}
</style>
