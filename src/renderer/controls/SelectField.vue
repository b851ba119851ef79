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
/* The arrow is a background, because the system's own differs in weight from every other icon here. */
.select {
  padding-right: 22px;
  appearance: none;
  background-image: var(--chevron);
  background-position: right 6px center;
  background-repeat: no-repeat;
}
option {
  background: var(--raised);
}
</style>
