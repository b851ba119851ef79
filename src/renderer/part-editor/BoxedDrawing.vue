<script setup lang="ts">
import { type Box, boxHeight, boxWidth } from '../../geometry/box'

/** Fits `box`, in millimetres with y upwards, into the room that it is given. Lines keep their width in pixels. */
defineProps<{ box: Box; label: string }>()
</script>

<template>
  <div class="drawing">
    <svg :viewBox="`${box.minX} ${-box.maxY} ${boxWidth(box)} ${boxHeight(box)}`" role="img" :aria-label="label">
      <g transform="scale(1 -1)"><slot /></g>
    </svg>
  </div>
</template>

<style scoped>
.drawing {
  position: relative;
  min-width: 0;
  min-height: 0;
}

svg {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  overflow: visible;
  stroke-linejoin: round;
}

svg :deep(path) {
  vector-effect: non-scaling-stroke;
}
</style>
