<script setup lang="ts">
import { computed } from 'vue'
import { boxHeight, boxOfBoxes, boxWidth, growBox } from '../../geometry/box'
import { contourBox, verticesOf } from '../../geometry/contour'
import { placeVertices } from '../../geometry/pose'
import type { Drawing } from '../../model/part'
import type { Difference, Feature } from '../../model/revisions'
import { edgesOf } from '../layout/canvas/layers'
import { pathData } from '../layout/canvas/path-data'

/** The later drawing over the earlier one. What has gone is dashed, so that it does not go by colour alone. */
const props = defineProps<{ earlier: Drawing; later: Drawing; difference: Difference }>()

const PADDING_SHARE = 0.04

const viewBox = computed(() => {
  const moved = placeVertices(props.later.outline, { ...props.difference.shift, rotation: 0 })
  const both = boxOfBoxes([contourBox(props.earlier.outline), contourBox(moved)])
  const box = growBox(both, PADDING_SHARE * Math.max(boxWidth(both), boxHeight(both)))
  return `${box.minX} ${-box.maxY} ${boxWidth(box)} ${boxHeight(box)}`
})
const marks = computed(() => pathData(props.later.marks.filter((mark) => mark.kind !== 'text')))

const linesOf = (features: readonly Feature[]): string =>
  pathData(
    features.flatMap(({ segment }) => (segment ? { vertices: verticesOf([segment], false), closed: false } : []))
  )
const dotsOf = (features: readonly Feature[]): string =>
  features.flatMap(({ segment, middle }) => (segment ? [] : `M${middle.x} ${middle.y}h0`)).join('')
</script>

<template>
  <svg :viewBox="viewBox" role="img" aria-label="The new drawing over the old one">
    <g transform="scale(1 -1)">
      <g :transform="`translate(${difference.shift.x} ${difference.shift.y})`">
        <path class="metal" :d="pathData(edgesOf(later))" />
        <path class="marks" :d="marks" />
        <path class="added" :d="linesOf(difference.added)" />
        <path class="added dots" :d="dotsOf(difference.added)" />
      </g>
      <path class="removed" :d="linesOf(difference.removed)" />
      <path class="removed dots" :d="dotsOf(difference.removed)" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  display: block;
  width: 100%;
  height: 100%;
}
path {
  fill: none;
  vector-effect: non-scaling-stroke;
}
.metal {
  fill: var(--sheet);
  fill-rule: evenodd;
  stroke: var(--sheet-edge);
}
.marks {
  stroke: var(--border-strong);
}
.added {
  stroke: var(--good);
  stroke-width: 2.5;
}
.removed {
  stroke: var(--danger);
  stroke-dasharray: 5 3;
  stroke-width: 1.8;
}
.dots {
  stroke-dasharray: none;
  stroke-linecap: round;
  stroke-width: 9;
}
</style>
