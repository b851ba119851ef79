<script setup lang="ts">
import { useDevicePixelRatio, useElementSize, useElementVisibility, watchThrottled } from '@vueuse/core'
import { useTemplateRef } from 'vue'
import { contourBox } from '../../geometry/contour'
import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'
import { fitCamera } from './canvas/camera'
import { plainPainter } from './canvas/plain-painter'
import { palette, partColour } from './colours'
import { catalogueOf, drawable, edgeLayers, fillLayers, sheetShape, stockLayers } from './scene/sheet-layers'
import { colourBy } from './view-options'

/** Decoration: the sheet's number should stand beside it. It is painted only while it is in view. */
const props = defineProps<{ job: Job; layout: Layout }>()

const REPAINT_MILLISECONDS = 300
/** With more copies than this, outlines would only darken the picture. */
const MAX_OUTLINED = 300

const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(canvas)
const { pixelRatio } = useDevicePixelRatio()
const visible = useElementVisibility(canvas)

function paint(): void {
  const catalogue = catalogueOf(props.job)
  const layout = drawable(catalogue, props.layout)
  if (!canvas.value || !layout || !visible.value || width.value === 0) return
  const shape = sheetShape(catalogue, layout)
  const outlined = layout.placements.length > MAX_OUTLINED ? [] : layout.placements
  const layers = [
    ...stockLayers(shape, palette.value),
    ...fillLayers(catalogue, layout.placements, ({ id }) => partColour(props.job, id, colourBy(props.job))),
    ...edgeLayers(catalogue, outlined, palette.value.partEdge, 0.35)
  ]
  const camera = fitCamera(contourBox(shape.outline), { width: width.value, height: height.value }, 1)
  plainPainter(canvas.value).paint(layers, camera, pixelRatio.value)
}

watchThrottled(
  () => [props.layout, colourBy(props.job), palette.value, width.value, height.value, pixelRatio.value, visible.value],
  paint,
  { throttle: REPAINT_MILLISECONDS, trailing: true }
)
</script>

<template>
  <span class="sheet-thumbnail" aria-hidden="true"><canvas ref="canvas" /></span>
</template>

<style scoped>
:where(.sheet-thumbnail) {
  position: relative;
  display: block;
  width: 100%;
  height: 100%;
}

canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}
</style>
