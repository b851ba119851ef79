<script setup lang="ts">
import { computed, ref } from 'vue'
import { MILLIMETRES_PER_INCH } from '../../model/units'
import { lengthUnit } from '../preferences'
import { formatLength } from '../units'
import ChartFrame from './ChartFrame.vue'

/** Layouts of which none is both shorter and quicker to cut than another. `open` gives an index into `points`. */
const props = defineProps<{ points: readonly { length: number; idleTravel: number }[]; selected?: number }>()
const emit = defineEmits<{ open: [index: number] }>()

const pointed = ref<number>()

const dots = computed(() => {
  const unit = lengthUnit.value === 'mm' ? 1 : MILLIMETRES_PER_INCH
  return props.points
    .map(({ length, idleTravel }, index) => ({
      index,
      across: length / unit,
      up: idleTravel / unit,
      label: `Length ${formatLength(length)}, idle travel ${formatLength(idleTravel)}`
    }))
    .sort((a, b) => a.across - b.across)
})
const dotOf = (wanted: number | undefined): (typeof dots.value)[number] | undefined =>
  dots.value.find(({ index }) => index === wanted)
const caption = computed(() => dotOf(pointed.value ?? props.selected)?.label ?? 'Click a point to open its layout.')
const tabStop = computed(() => (dotOf(props.selected) ?? dots.value[0])?.index)

function walk(event: KeyboardEvent, direction: 'previousElementSibling' | 'nextElementSibling'): void {
  ;((event.target as Element)[direction] as SVGElement | null)?.focus()
}
</script>

<template>
  <div class="tradeoff-chart">
    <p class="small muted truncate caption">{{ caption }}</p>
    <ChartFrame
      v-slot="{ x, y }"
      :xs="dots.map((dot) => dot.across)"
      :ys="dots.map((dot) => dot.up)"
      :x-title="`Layout length (${lengthUnit})`"
      :y-title="`Idle travel (${lengthUnit})`"
      label="Layout length against idle travel"
      interactive
    >
      <path
        :d="dots.map(({ across, up }, at) => (at ? `H${x(across)}V${y(up)}` : `M${x(across)} ${y(up)}`)).join('')"
      />
      <g>
        <g
          v-for="{ index, across, up, label } in dots"
          :key="index"
          class="dot"
          role="button"
          :tabindex="index === tabStop ? 0 : -1"
          :aria-label="label"
          :aria-pressed="index === selected"
          :transform="`translate(${x(across)} ${y(up)})`"
          @click="emit('open', index)"
          @keydown.enter.space.prevent="emit('open', index)"
          @keydown.left.up.prevent="walk($event, 'previousElementSibling')"
          @keydown.right.down.prevent="walk($event, 'nextElementSibling')"
          @pointerenter="pointed = index"
          @pointerleave="pointed = undefined"
          @focus="pointed = index"
          @blur="pointed = undefined"
        >
          <circle class="halo" r="10" />
          <circle class="mark" r="4.5" />
        </g>
      </g>
    </ChartFrame>
  </div>
</template>

<style scoped>
.tradeoff-chart {
  display: flex;
  flex: 1;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
  height: 100%;
}

.caption {
  flex: none;
  padding-right: 18px;
  text-align: right;
}

path {
  fill: none;
  stroke: var(--border-strong);
  stroke-width: 1.5;
}

.dot {
  outline: none;
  cursor: pointer;
}

.halo {
  fill: var(--accent);
  fill-opacity: 0;
}

.mark {
  fill: var(--panel);
  stroke: var(--accent);
  stroke-width: 2;
}

.dot:hover .halo,
.dot[aria-pressed='true'] .halo {
  fill-opacity: 0.2;
}

.dot:focus-visible .halo {
  stroke: var(--accent);
  stroke-width: 2;
}

.dot[aria-pressed='true'] .mark {
  fill: var(--accent);
}
</style>
