<script setup lang="ts">
import { Search } from '@lucide/vue'

defineProps<{ label: string }>()
const model = defineModel<string>({ required: true })
</script>

<template>
  <span class="search">
    <Search class="muted" :size="14" aria-hidden="true" />
    <input v-model="model" class="input" type="search" spellcheck="false" :aria-label="label" :placeholder="label" />
  </span>
</template>

<style scoped>
.search {
  position: relative;
  display: flex;
  align-items: center;
  min-width: 0;
}
svg {
  position: absolute;
  left: 8px;
  pointer-events: none;
}
input {
  padding-left: 27px;
}
</style>
