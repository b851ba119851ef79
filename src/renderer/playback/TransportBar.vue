<script setup lang="ts">
import { Pause, Play, RotateCcw, StepBack, StepForward } from '@lucide/vue'
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import SelectField from '../controls/SelectField.vue'
import { SPEEDS } from './timeline'
import type { Player } from './use-player'

const { player } = defineProps<{ player: Player; doing: string }>()

const SPEED_OPTIONS = SPEEDS.map((value) => ({ value, label: `${value}×` }))
const SLIDER_STOPS = 2000

const { timeline, progress, playing, speed } = player
const seconds = computed(() => timeline.value.secondsAt(progress.value))
const clock = (time: number): string => `${Math.floor(time / 60)}:${String(Math.floor(time % 60)).padStart(2, '0')}`

function scrub(event: Event): void {
  const share = (event.target as HTMLInputElement).valueAsNumber / SLIDER_STOPS
  player.seek(timeline.value.progressAt(share * timeline.value.seconds))
}
</script>

<template>
  <div class="toolbar transport" role="group" aria-label="Playback controls">
    <AppButton
      variant="primary"
      :icon="playing ? Pause : Play"
      :label="playing ? 'Pause' : 'Play'"
      data-autofocus
      @click="player.toggle"
    />
    <AppButton variant="ghost" :icon="RotateCcw" label="Back to the start" @click="player.seek(0)" />
    <AppButton variant="ghost" :icon="StepBack" label="Step back" @click="player.step(-1)" />
    <AppButton variant="ghost" :icon="StepForward" label="Step forward" @click="player.step(1)" />
    <input
      class="grow"
      type="range"
      aria-label="Position in the program"
      min="0"
      :max="SLIDER_STOPS"
      :value="(SLIDER_STOPS * seconds) / (timeline.seconds || 1)"
      :aria-valuetext="`${clock(seconds)}, ${doing}`"
      @input="scrub"
      @keydown.left.down.prevent="player.step(-1)"
      @keydown.right.up.prevent="player.step(1)"
      @keydown.space.prevent="player.toggle"
    />
    <span class="small clock">
      {{ clock(seconds) }} <span class="muted">/ {{ clock(timeline.seconds) }}</span>
    </span>
    <SelectField v-model="speed" label="Speed" :options="SPEED_OPTIONS" />
  </div>
</template>

<style scoped>
.transport {
  gap: 3px;
  border-top: 1px solid var(--border);
  border-bottom: 0;
}

input {
  height: 24px;
  margin: 0 8px;
}

.clock {
  margin-right: 8px;
  white-space: nowrap;
}

.transport select {
  flex: none;
  width: 72px;
}
</style>
