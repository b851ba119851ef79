<script setup lang="ts">
import type { Component } from 'vue'

/** Says what belongs here and, in the `actions` slot, offers the way to get it. */
defineProps<{ icon: Component; title: string }>()
</script>

<template>
  <div class="empty">
    <component :is="icon" class="muted" :size="30" :stroke-width="1.4" aria-hidden="true" />
    <p class="title">{{ title }}</p>
    <p class="muted"><slot /></p>
    <div v-if="$slots.actions" class="row actions"><slot name="actions" /></div>
  </div>
</template>

<style scoped>
.empty {
  display: flex;
  flex: 1;
  flex-direction: column;
  align-items: center;
  justify-content: center;
  gap: 6px;
  padding: 20px;
  text-align: center;
}
p {
  max-width: 380px;
}
.title {
  font-size: 14px;
  font-weight: 600;
}
.actions {
  flex-wrap: wrap;
  justify-content: center;
  margin-top: 8px;
}
</style>
