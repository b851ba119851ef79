<script setup lang="ts">
import { useElementSize } from '@vueuse/core'
import { computed, useTemplateRef } from 'vue'
import { axisOver, shareOf } from './scale'

/** Axes and grid round the given values. The slot draws in pixels, through `x` and `y`. */
const props = defineProps<{
  xs: readonly number[]
  ys: readonly number[]
  xSuffix?: string
  ySuffix?: string
  xTitle?: string
  yTitle?: string
  label: string
  /** Whether the slot holds controls; otherwise the chart is one picture. */
  interactive?: boolean
}>()

const X_TICK_PIXELS = 80
const Y_TICK_PIXELS = 36
const LETTER_PIXELS = 7
const TITLE_PIXELS = 18

const { width, height } = useElementSize(useTemplateRef('frame'))
const bottom = computed(() => height.value - 17 - (props.xTitle ? TITLE_PIXELS : 0))
const top = 7
const yAxis = computed(() => axisOver(props.ys, (bottom.value - top) / Y_TICK_PIXELS))
const yText = (value: number): string => value.toFixed(yAxis.value.decimals) + (props.ySuffix ?? '')
const left = computed(() => 12 + LETTER_PIXELS * yText(yAxis.value.high).length + (props.yTitle ? TITLE_PIXELS : 0))
const right = computed(() => width.value - 18)
const xAxis = computed(() => axisOver(props.xs, (right.value - left.value) / X_TICK_PIXELS))

const x = (value: number): number => left.value + shareOf(xAxis.value, value) * (right.value - left.value)
const y = (value: number): number => bottom.value - shareOf(yAxis.value, value) * (bottom.value - top)
</script>

<template>
  <div ref="frame" class="frame">
    <svg v-if="width > 0" :width="width" :height="height" :role="interactive ? 'group' : 'img'" :aria-label="label">
      <g aria-hidden="true">
        <g v-for="tick in yAxis.ticks" :key="tick" :transform="`translate(0 ${Math.round(y(tick)) + 0.5})`">
          <line :x1="left" :x2="right" />
          <text :x="left - 6" dy="0.35em" text-anchor="end">{{ yText(tick) }}</text>
        </g>
        <text v-for="tick in xAxis.ticks" :key="tick" :x="x(tick)" :y="bottom + 14" text-anchor="middle">
          {{ tick.toFixed(xAxis.decimals) }}{{ xSuffix }}
        </text>
        <text :x="(left + right) / 2" :y="height - 4" text-anchor="middle">{{ xTitle }}</text>
        <text :transform="`translate(12 ${(top + bottom) / 2}) rotate(-90)`" text-anchor="middle">{{ yTitle }}</text>
      </g>
      <slot v-bind="{ x, y, bottom, right }" />
    </svg>
  </div>
</template>

<style scoped>
.frame {
  position: relative;
  flex: 1;
  min-width: 0;
  min-height: 0;
}

svg {
  position: absolute;
  overflow: visible;
}

line {
  stroke: var(--border);
}

text {
  fill: var(--text-muted);
  font-size: 11px;
}
</style>
