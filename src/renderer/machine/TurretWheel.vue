<script setup lang="ts">
import { computed } from 'vue'
import { polar } from '../../geometry/point'
import { faceOf } from '../../model/tooling/face'
import { pathData } from '../layout/canvas/path-data'
import type { Slot } from './turret-slots'

/** The stations round the turret, to scale, each with the shape of its tool at its mounting angle. */
const { slots } = defineProps<{ slots: readonly Slot[]; selected: number | undefined }>()
const emit = defineEmits<{ select: [station: number] }>()

/** In mm, between two stations and for a station's number. */
const GAP = 12
const LABEL = 38
const LEAST_RADIUS = 110

const wheel = computed(() => {
  const widths = slots.map(({ station }) => station.size + GAP)
  const round = widths.reduce((sum, width) => sum + width, 0)
  const radius = Math.max(LEAST_RADIUS, round / (2 * Math.PI))
  const places = slots.map((slot, at) => {
    const before = widths.slice(0, at).reduce((sum, width) => sum + width, widths[at] / 2)
    const radians = (2 * Math.PI * before) / round - Math.PI / 2
    const size = slot.station.size / 2
    return {
      ...slot,
      size,
      at: polar({ x: 0, y: 0 }, radians, radius),
      label: polar({ x: 0, y: 0 }, radians, radius + size + LABEL / 2)
    }
  })
  return { places, reach: radius + Math.max(0, ...places.map(({ size }) => size)) + LABEL }
})
</script>

<template>
  <svg
    :viewBox="`${-wheel.reach} ${-wheel.reach} ${2 * wheel.reach} ${2 * wheel.reach}`"
    role="img"
    aria-label="The turret"
  >
    <g
      v-for="{ station, tool, size, at, label } in wheel.places"
      :key="station.number"
      @click="emit('select', station.number)"
    >
      <title>T{{ station.number }}: {{ tool ? tool.name || tool.id : 'empty' }}</title>
      <circle
        :cx="at.x"
        :cy="at.y"
        :r="size + 3"
        :class="{ selected: station.number === selected, turns: station.autoIndex }"
      />
      <path
        v-if="tool"
        :transform="`translate(${at.x} ${at.y}) scale(1 -1) rotate(${tool.autoIndex ? 0 : (tool.angle ?? 0)})`"
        :d="pathData([{ vertices: faceOf(tool), closed: true }])"
        :class="{ forming: tool.forming }"
      />
      <text :x="label.x" :y="label.y">{{ station.number }}</text>
    </g>
  </svg>
</template>

<style scoped>
g {
  cursor: pointer;
}

circle {
  fill: var(--sunken);
  stroke: var(--border-strong);
}

.turns {
  stroke: var(--text);
  stroke-dasharray: 4 3;
}

.selected {
  fill: var(--accent-soft);
  stroke: var(--accent);
  stroke-width: 2;
}

path {
  fill: var(--text);
}

.forming {
  fill: var(--warning);
}

text {
  fill: var(--text-muted);
  font-size: 12px;
  text-anchor: middle;
  dominant-baseline: middle;
}
</style>
