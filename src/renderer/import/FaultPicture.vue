<script setup lang="ts">
import { computed } from 'vue'
import type { Stroke } from '../../formats/dxf/reading'
import { boxHeight, boxOfPoints, boxWidth, growBox } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import StrokePicture from './StrokePicture.vue'

/** A refused drawing with its fault marked, and that place enlarged: a gap is often too small to see. */
const props = defineProps<{ strokes: readonly Stroke[]; points: readonly Point[] }>()

const LEAST_MARGIN = 0.5
const CROSSING_MARGIN = 5

const closeUp = computed(() => {
  if (props.points.length === 0) return undefined
  const box = boxOfPoints(props.points.slice(0, 2))
  const size = Math.max(boxWidth(box), boxHeight(box))
  return growBox(box, size === 0 ? CROSSING_MARGIN : Math.max(LEAST_MARGIN, size))
})
</script>

<template>
  <div class="fault">
    <div class="pane"><StrokePicture :strokes="strokes" :points="points" /></div>
    <figure v-if="closeUp" class="pane">
      <StrokePicture :strokes="strokes" :points="points" :view="closeUp" />
      <figcaption class="muted small">Enlarged</figcaption>
    </figure>
  </div>
</template>

<style scoped>
.fault {
  display: flex;
  flex: 1;
  align-items: stretch;
  gap: 12px;
  min-height: 0;
}
figure {
  flex: 0 0 160px;
  align-self: center;
  height: 170px;
  max-height: 100%;
  border: 1px solid var(--border-strong);
  border-radius: var(--radius);
  background: var(--panel);
  text-align: center;
}
</style>
