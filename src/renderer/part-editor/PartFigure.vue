<script setup lang="ts">
import { computed } from 'vue'
import { contourBox } from '../../geometry/contour'
import type { Pose } from '../../geometry/pose'
import type { Part } from '../../model/part'
import type { Margins } from '../../model/part-rules'
import { edgesOf } from '../layout/canvas/layers'
import { pathData } from '../layout/canvas/path-data'
import { palette } from '../layout/colours'
import { boxStroke, marginBoxes, markStrokesOf } from '../layout/scene/sheet-layers'

/** A part with its margins, as an SVG group for a `BoxedDrawing`. */
const {
  part,
  margins,
  pose = { x: 0, y: 0, rotation: 0 }
} = defineProps<{ part: Part; margins: Margins; colour: string; pose?: Pose }>()

const blank = computed(() => contourBox(part.outline))
const bands = computed(() =>
  marginBoxes(blank.value, margins).filter((box) => box.maxX > box.minX && box.maxY > box.minY)
)
</script>

<template>
  <g :transform="`translate(${pose.x} ${pose.y}) rotate(${pose.rotation}) scale(${pose.mirrored ? -1 : 1} 1)`">
    <path class="margins" :d="pathData(bands.map(boxStroke))" :fill="palette.band" stroke="var(--warning)" />
    <path :d="pathData(edgesOf(part))" :fill="colour" fill-rule="evenodd" stroke="var(--part-edge)" />
    <path :d="pathData(markStrokesOf(part).mark)" fill="none" :stroke="palette.mark" />
    <path :d="pathData(markStrokesOf(part).bend)" fill="none" :stroke="palette.bend" stroke-dasharray="5 3" />
  </g>
</template>

<style scoped>
.margins {
  stroke-width: 0.6;
}
</style>
