<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { ProgramFault } from '../../cam/verify/fault'
import type { Box } from '../../geometry/box'
import NoticeBar from '../controls/NoticeBar.vue'
import type { Layer } from '../layout/canvas/layers'
import type { Overlay } from '../layout/canvas/pen'
import SheetCanvas from '../layout/canvas/SheetCanvas.vue'
import { palette } from '../layout/colours'
import { drawRing } from '../layout/scene/annotations'
import TransportBar from './TransportBar.vue'
import type { Player } from './use-player'

/** What both processes share: the sheet, a side panel and the controls. */
const props = defineProps<{
  player: Player
  layers: readonly Layer[]
  overlay: Overlay
  bounds: Box
  /** What the machine is doing now. */
  doing: string
  panelTitle: string
  warnings: readonly string[]
  faults?: readonly ProgramFault[]
}>()

const shown = shallowRef<ProgramFault>()
const ringed = computed((): Overlay => {
  const { overlay } = props
  const at = shown.value?.at
  const colours = palette.value
  return (pen) => {
    overlay(pen)
    if (at) drawRing(pen, at, colours)
  }
})

watch(
  () => props.faults,
  () => (shown.value = undefined)
)

/** Plays up to the end of the step that goes wrong. */
function show(fault: ProgramFault): void {
  shown.value = fault
  if (fault.step !== undefined) props.player.seek(fault.step + 1)
}

/** On the sheet these keys drive the playback; the other arrows, and these with Shift, still pan. */
function keyDown(event: KeyboardEvent): void {
  if (event.target instanceof HTMLButtonElement || event.shiftKey) return
  if (event.key === ' ') props.player.toggle()
  else if (event.key === 'ArrowLeft') props.player.step(-1)
  else if (event.key === 'ArrowRight') props.player.step(1)
  else return
  event.preventDefault()
}
</script>

<template>
  <div class="playback">
    <div class="toolbar">
      <strong class="grow truncate doing" :aria-live="player.playing.value ? 'off' : 'polite'">{{ doing }}</strong>
      <slot name="legend" />
    </div>
    <SheetCanvas
      v-bind="{ layers, bounds }"
      :overlay="ringed"
      label="Playback of the sheet"
      @keydown.capture="keyDown"
    />
    <div class="side">
      <div class="toolbar section-title">{{ panelTitle }}</div>
      <div
        v-if="warnings.length > 0 || faults?.length"
        class="small warnings"
        role="group"
        aria-label="Warnings"
        tabindex="0"
      >
        <NoticeBar
          v-for="(fault, index) in faults"
          :key="`fault ${index}`"
          :tone="fault.severity === 'error' ? 'danger' : 'warning'"
        >
          <button v-if="fault.at || fault.step !== undefined" class="fault" title="Show the place" @click="show(fault)">
            {{ fault.message }}
          </button>
          <template v-else>{{ fault.message }}</template>
        </NoticeBar>
        <NoticeBar v-for="(warning, index) in warnings" :key="index" tone="warning">{{ warning }}</NoticeBar>
      </div>
      <slot />
    </div>
    <TransportBar :player="player" :doing="doing" />
  </div>
</template>

<style scoped>
.playback {
  display: grid;
  flex: 1;
  grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr) clamp(220px, 28%, 360px);
  min-width: 0;
  height: 100%;
  min-height: 0;
}

.doing {
  font-weight: 500;
}

.warnings {
  flex: none;
  max-height: 30%;
  overflow-y: auto;
}

.fault:hover {
  text-decoration: underline;
}

.side {
  display: flex;
  flex-direction: column;
  grid-area: 1 / 2 / 4;
  min-height: 0;
  border-left: 1px solid var(--border);
  background: var(--panel);
}
</style>
