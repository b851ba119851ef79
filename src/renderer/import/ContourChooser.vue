<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed, shallowRef } from 'vue'
import type { DrawnContour, LayerRole } from '../../formats/dxf/reading'
import { segmentsOf } from '../../geometry/contour'
import type { Point } from '../../geometry/point'
import { distanceToSegment } from '../../geometry/segment'
import AppButton from '../controls/AppButton.vue'
import SegmentedField from '../controls/SegmentedField.vue'
import { type ReviewedFile, useDrawings } from '../stores/drawings'
import { ROLE_OPTIONS } from './roles'
import StrokePicture from './StrokePicture.vue'

/** The file as it is drawn, where a click chooses a contour to give it another role. */
const props = defineProps<{ file: ReviewedFile; contours: readonly DrawnContour[] }>()
const drawings = useDrawings()

/** In millimetres. */
const ON_CONTOUR = 0.05

/** The choice is kept as a point, because each reading makes its contours anew. */
const clicked = shallowRef<Point>()
const chosen = computed(() => {
  const point = clicked.value
  const distances = point ? props.contours.map((contour) => distanceTo(contour, point)) : []
  return props.contours[distances.indexOf(distances.reduce((a, b) => Math.min(a, b), Infinity))] as
    DrawnContour | undefined
})
const roles = computed(() => ROLE_OPTIONS.filter(({ value }) => value !== (chosen.value?.closed ? 'slit' : 'cut')))

function distanceTo({ vertices, closed }: DrawnContour, point: Point): number {
  return segmentsOf(vertices, closed).reduce((least, each) => Math.min(least, distanceToSegment(each, point)), Infinity)
}

function step(by: number): void {
  const index = chosen.value ? props.contours.indexOf(chosen.value) + by : 0
  clicked.value = props.contours.at(index % props.contours.length)?.point
}

function give(contour: DrawnContour, role: LayerRole): Promise<void> {
  const others = (props.file.options.contours ?? []).filter((point) => distanceTo(contour, point) > ON_CONTOUR)
  return drawings.setOptions([props.file], { contours: [...others, { ...contour.point, role }] })
}
</script>

<template>
  <StrokePicture class="drawn" :strokes="contours" :chosen="chosen" @point="clicked = $event" />
  <div class="row bar">
    <AppButton variant="ghost" :icon="ChevronLeft" label="Previous contour" @click="step(-1)" />
    <AppButton variant="ghost" :icon="ChevronRight" label="Next contour" @click="step(1)" />
    <SegmentedField
      v-if="chosen"
      label="Role of the contour"
      :model-value="chosen.role"
      :options="roles"
      @update:model-value="give(chosen, $event)"
    />
    <span v-else class="muted">Click a contour to change its role.</span>
    <span class="grow" />
    <AppButton
      v-if="file.options.contours?.length"
      variant="ghost"
      @click="drawings.setOptions([file], { contours: [] })"
      >Reset</AppButton
    >
  </div>
</template>

<style scoped>
.drawn {
  cursor: pointer;
}
.bar {
  flex: none;
  --control-height: 26px;
}
</style>
