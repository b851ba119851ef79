<script setup lang="ts">
/** `path` is a library part's thumbnail. */
defineProps<{ path: string }>()
</script>

<template>
  <svg viewBox="-2 -2 104 104" width="28" height="28" aria-hidden="true"><path :d="path" /></svg>
</template>

<style scoped>
path {
  fill: var(--part);
  fill-rule: evenodd;
  stroke: var(--part-edge);
  stroke-width: 0.7;
  vector-effect: non-scaling-stroke;
}
</style>
