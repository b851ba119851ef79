<script setup lang="ts">
import { computed } from 'vue'
import { LAYER_ROLES, type Stroke } from '../../formats/dxf/reading'
import { type Box, boxHeight, boxOfBoxes, boxWidth, growBox } from '../../geometry/box'
import { segmentsOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { segmentBox } from '../../geometry/segment'
import { pathData } from '../layout/canvas/path-data'

/** `points` are ringed and `chosen` is lit. Without a `view`, all the strokes are in sight. */
const {
  points = [],
  view = undefined,
  chosen = undefined,
  ...props
} = defineProps<{
  strokes: readonly Stroke[]
  filled?: boolean
  points?: readonly Point[]
  view?: Box
  chosen?: Stroke
}>()
const emit = defineEmits<{ point: [point: Point] }>()

const PADDING_SHARE = 0.04

const paths = computed(() =>
  [...LAYER_ROLES].map((role) => ({ role, data: pathData(props.strokes.filter((stroke) => stroke.role === role)) }))
)
const viewBox = computed(() => {
  const drawn =
    view ?? boxOfBoxes(props.strokes.flatMap(({ vertices, closed }) => segmentsOf(vertices, closed).map(segmentBox)))
  const box = growBox(drawn, PADDING_SHARE * Math.max(boxWidth(drawn), boxHeight(drawn)))
  return Number.isFinite(box.minX) ? `${box.minX} ${-box.maxY} ${boxWidth(box)} ${boxHeight(box)}` : undefined
})
const dots = computed(() => points.map(({ x, y }) => `M${x} ${y}h0`).join(''))

function clicked({ currentTarget, clientX, clientY }: MouseEvent): void {
  const toScreen = (currentTarget as SVGSVGElement).getScreenCTM()
  const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(toScreen?.inverse())
  emit('point', { x, y: -y })
}
</script>

<template>
  <svg :viewBox="viewBox" aria-hidden="true" @click="clicked">
    <g transform="scale(1 -1)">
      <path class="halo" :d="dots" />
      <path v-if="chosen" class="chosen" :d="pathData([chosen])" />
      <path v-for="{ role, data } in paths" :key="role" :class="[role, { filled }]" :d="data" />
      <path class="dot" :d="dots" />
    </g>
  </svg>
</template>

<style scoped>
svg {
  flex: 1;
  width: 100%;
  min-height: 0;
}
path {
  fill: none;
  stroke: var(--part-edge);
  stroke-linecap: round;
  vector-effect: non-scaling-stroke;
}
.cut.filled {
  fill: var(--part);
  fill-rule: evenodd;
}
.mark {
  stroke: var(--good);
}
.bend {
  stroke: var(--warning);
  stroke-dasharray: 6 4;
}
.slit {
  stroke-width: 2;
}
.form {
  stroke: var(--accent);
  stroke-dasharray: 2 3;
}
.ignore {
  opacity: 0.3;
}
.chosen {
  stroke: var(--accent);
  stroke-opacity: 0.35;
  stroke-width: 7;
}
.halo {
  stroke: var(--danger);
  stroke-opacity: 0.25;
  stroke-width: 26;
}
.dot {
  stroke: var(--danger);
  stroke-width: 7;
}
</style>
