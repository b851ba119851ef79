<script setup lang="ts">
import { useDevicePixelRatio, useElementSize } from '@vueuse/core'
import { onBeforeUnmount, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import type { FoldedShape } from '../../../formats/step/folded-shape'
import { theme } from '../../preferences'
import { type FoldedScene, foldedScene, type Viewpoint } from './folded-scene'

const props = defineProps<{ shape: FoldedShape }>()

const RADIANS_PER_PIXEL = 0.01
/** Just short of straight above, where the camera would have no up. */
const STEEPEST = 1.55
/** Each counts as a drag of so many pixels. */
const KEYS: Partial<Record<string, [number, number]>> = {
  ArrowLeft: [-20, 0],
  ArrowRight: [20, 0],
  ArrowUp: [0, -20],
  ArrowDown: [0, 20]
}

const canvas = useTemplateRef('canvas')
const { width, height } = useElementSize(canvas)
const { pixelRatio } = useDevicePixelRatio()
const scene = shallowRef<FoldedScene>()
const lacksWebGl = ref(false)
const viewpoint = shallowRef<Viewpoint>({ around: -2.1, above: 0.6 })

function turn(right: number, down: number): void {
  const { around, above } = viewpoint.value
  viewpoint.value = {
    around: around - right * RADIANS_PER_PIXEL,
    above: Math.max(-STEEPEST, Math.min(STEEPEST, above + down * RADIANS_PER_PIXEL))
  }
}

function drag(event: PointerEvent): void {
  if (canvas.value?.hasPointerCapture(event.pointerId)) turn(event.movementX, event.movementY)
}

function press(event: KeyboardEvent): void {
  const step = KEYS[event.key]
  if (!step) return
  event.preventDefault()
  turn(...step)
}

function paint(): void {
  if (!canvas.value || width.value < 1 || height.value < 1) return
  const style = getComputedStyle(canvas.value)
  const [top, rest, lines] = ['--part', '--border-strong', '--part-edge'].map((name) => style.getPropertyValue(name))
  const [across, down] = [width, height].map((side) => Math.round(side.value * pixelRatio.value))
  scene.value?.paint(across, down, viewpoint.value, { top, rest, lines })
}

onMounted(() => {
  scene.value = canvas.value ? foldedScene(canvas.value) : undefined
  lacksWebGl.value = !scene.value
})
watch([scene, () => props.shape], () => scene.value?.show(props.shape))
watch([scene, () => props.shape, width, height, pixelRatio, viewpoint, theme], paint, { flush: 'post' })
onBeforeUnmount(() => scene.value?.dispose())
</script>

<template>
  <figure class="pane">
    <div class="stage">
      <canvas
        ref="canvas"
        role="img"
        aria-label="The folded part; the arrow keys turn it"
        tabindex="0"
        @pointerdown="canvas?.setPointerCapture($event.pointerId)"
        @pointermove="drag"
        @keydown="press"
      />
    </div>
    <figcaption class="muted">{{ lacksWebGl ? 'Showing it folded needs WebGL' : 'Folded; drag to turn' }}</figcaption>
  </figure>
</template>

<style scoped>
.stage {
  position: relative;
  flex: 1;
}
canvas {
  position: absolute;
  width: 100%;
  height: 100%;
  cursor: grab;
  touch-action: none;
}
figcaption {
  padding-top: 4px;
  text-align: center;
}
</style>
