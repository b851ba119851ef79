<script setup lang="ts" generic="Value">
import { computed } from 'vue'

const props = defineProps<{
  options: readonly { readonly value: Value; readonly label: string }[]
  /** The accessible name, where no `FormField` gives one. */
  label?: string
  /** Shown while the value is none of the options. */
  placeholder?: string
}>()
const model = defineModel<Value>({ required: true })

const chosen = computed(() => props.options.findIndex((option) => option.value === model.value))

function choose(event: Event): void {
  const select = event.target as HTMLSelectElement
  const { value } = props.options[Number(select.value)]
  // The owner may refuse the choice, or use the list as a menu.
  select.value = String(chosen.value)
  model.value = value
}
</script>

<template>
  <select class="input select" :aria-label="label" :value="chosen" @change="choose">
    <option v-if="chosen < 0" :value="-1" disabled>{{ placeholder }}</option>
    <option v-for="(option, index) in options" :key="index" :value="index">{{ option.label }}</option>
  </select>
</template>

<style scoped>
.select {
  padding: 0 3px;
}
option {
  background: var(--raised);
}
</style>
