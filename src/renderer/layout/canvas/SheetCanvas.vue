<script setup lang="ts">
import { Maximize, Minus, Plus } from '@lucide/vue'
import { computed, useTemplateRef } from 'vue'
import type { Box } from '../../../geometry/box'
import AppButton from '../../controls/AppButton.vue'
import type { Layer } from './layers'
import type { Overlay } from './pen'
import { type PointerTool, useNavigation, ZOOM_STEP } from './use-navigation'
import { usePainting } from './use-painting'

/** A drawing to pan and zoom. It keeps `bounds` fitted until the planner moves the view. */
const props = defineProps<{
  layers: readonly Layer[]
  overlay: Overlay
  bounds: Box
  label: string
  tool?: PointerTool
  cursor?: string
  tooltip?: string
}>()
const emit = defineEmits<{ rightClick: [event: MouseEvent] }>()

const surface = useTemplateRef('surface')
const view = useNavigation(
  surface,
  () => props.bounds,
  () => props.tool,
  (event) => emit('rightClick', event)
)
const painter = usePainting(useTemplateRef('base'), useTemplateRef('top'), view.camera, props)
const cursor = computed(() => (view.panning.value ? 'grabbing' : props.cursor))

const { fit, reveal, pointerAt, pixelOf } = view
defineExpose({ fit, reveal, pointerAt, pixelOf, focus: () => surface.value?.focus() })
</script>

<template>
  <div class="sheet-canvas">
    <div
      ref="surface"
      class="surface"
      role="application"
      tabindex="0"
      :aria-label="label"
      :title="tooltip"
      :data-painter="painter"
      :style="{ cursor }"
    >
      <canvas ref="base" :key="painter" />
      <canvas ref="top" />
    </div>
    <div class="zoom">
      <AppButton variant="ghost" :icon="Minus" label="Zoom out (−)" @click="view.zoom(1 / ZOOM_STEP)" />
      <AppButton variant="ghost" :icon="Plus" label="Zoom in (+)" @click="view.zoom(ZOOM_STEP)" />
      <AppButton variant="ghost" :icon="Maximize" label="Fit the sheet (F)" @click="view.fit()" />
    </div>
    <slot />
  </div>
</template>

<style scoped>
.sheet-canvas {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
  overflow: hidden;
  background: var(--canvas);
}

.surface,
canvas {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  touch-action: none;
}

.surface:focus-visible {
  outline: none;
}

.surface:focus-visible::after {
  position: absolute;
  inset: 0;
  border: 2px solid var(--accent);
  content: '';
}

.zoom {
  --control-height: 24px;
  position: absolute;
  right: 4px;
  bottom: 2px;
  display: flex;
  border-radius: var(--radius);
  background: var(--canvas);
}
</style>
