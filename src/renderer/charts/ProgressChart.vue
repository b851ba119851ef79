<script setup lang="ts">
import { computed } from 'vue'
import { formatDuration, formatPercent } from '../units'
import ChartFrame from './ChartFrame.vue'
import type { ProgressPoint } from './progress'

/** `seconds` is how long the run has lasted, or is to last; without it the chart ends at its last point. */
const props = defineProps<{ points: readonly ProgressPoint[]; seconds?: number }>()

type Scale = (value: number) => number

const last = computed(() => props.points.at(-1))
const end = computed(() => Math.max(props.seconds ?? 0, last.value?.seconds ?? 0, 1))
const percents = computed(() =>
  props.points.flatMap(({ utilisation, bound = utilisation }) => [100 * utilisation, 100 * bound])
)
const label = computed(() => {
  if (!last.value) return 'Utilisation over time: no plan yet'
  const { utilisation, bound, seconds } = last.value
  const limit = bound === undefined ? '' : `, and at most ${formatPercent(bound)} is possible`
  return `Utilisation over time: ${formatPercent(utilisation)} after ${formatDuration(seconds)}${limit}`
})

/** A figure holds until a better plan comes, so the line moves in steps. */
function steps(figure: 'utilisation' | 'bound', x: Scale, y: Scale): string {
  const moves = props.points
    .flatMap(({ seconds, [figure]: share }) => (share === undefined ? [] : [[x(seconds), y(100 * share)]]))
    .map(([across, up], index) => (index === 0 ? `M${across} ${up}` : `H${across}V${up}`))
  return moves.length > 0 ? `${moves.join('')}H${x(end.value)}` : ''
}
</script>

<template>
  <div class="progress-chart">
    <ChartFrame
      v-slot="{ x, y, bottom }"
      :xs="[0, end]"
      :ys="last ? percents : [0, 100]"
      x-suffix=" s"
      y-suffix="%"
      :label="label"
    >
      <template v-if="last">
        <path class="area" :d="`${steps('utilisation', x, y)}V${bottom}H${x(points[0].seconds)}Z`" />
        <path class="bound" :d="steps('bound', x, y)" />
        <path class="reached" :d="steps('utilisation', x, y)" />
        <circle :cx="x(last.seconds)" :cy="y(100 * last.utilisation)" r="3" />
      </template>
    </ChartFrame>
    <div class="row muted key" aria-hidden="true">
      <span class="stroke" />Utilisation
      <template v-if="last?.bound !== undefined"><span class="stroke dashed" />Bound</template>
    </div>
  </div>
</template>

<style scoped>
.progress-chart {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  height: 100%;
}

path {
  fill: none;
}

.area {
  fill: var(--accent);
  opacity: 0.1;
}

.reached {
  stroke: var(--accent);
  stroke-width: 2;
}

.bound {
  stroke: var(--text-muted);
  stroke-dasharray: 4 3;
}

circle {
  fill: var(--accent);
}

.key {
  justify-content: center;
  gap: 5px;
  font-size: 11px;
}

.stroke {
  width: 14px;
  border-top: 2px solid var(--accent);
}

.dashed {
  margin-left: 8px;
  border-top: 1px dashed var(--text-muted);
}
</style>
