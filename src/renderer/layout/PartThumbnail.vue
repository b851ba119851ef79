<script setup lang="ts">
import { computed } from 'vue'
import { boxHeight, boxWidth, growBox } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import type { Shape } from '../../geometry/shape'
import { edgesOf } from './canvas/layers'
import { pathData } from './canvas/path-data'

/** Decoration: the part's name should stand beside it. */
const props = defineProps<{ drawing: Shape; colour?: string }>()

/** Leaves room for the outline's own width. */
const PADDING_SHARE = 0.04

const viewBox = computed(() => {
  const own = contourBox(props.drawing.outline)
  const box = growBox(own, PADDING_SHARE * Math.max(boxWidth(own), boxHeight(own)))
  return `${box.minX} ${-box.maxY} ${boxWidth(box)} ${boxHeight(box)}`
})
const path = computed(() => pathData(edgesOf(props.drawing)))
</script>

<template>
  <svg class="part-thumbnail" :viewBox="viewBox" aria-hidden="true">
    <path :d="path" transform="scale(1 -1)" :style="{ fill: colour }" />
  </svg>
</template>

<style scoped>
:where(.part-thumbnail) {
  display: block;
  width: 100%;
  height: 100%;
}

path {
  fill: var(--part);
  fill-rule: evenodd;
  stroke: var(--part-edge);
  stroke-linejoin: round;
  stroke-width: 0.7;
  vector-effect: non-scaling-stroke;
}
</style>
