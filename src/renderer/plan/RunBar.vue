<script setup lang="ts">
import { Download, Factory, Play, Square } from '@lucide/vue'
import { useIntervalFn } from '@vueuse/core'
import { computed, ref, watch } from 'vue'
import AppButton from '../controls/AppButton.vue'
import MenuButton from '../controls/MenuButton.vue'
import SelectField from '../controls/SelectField.vue'
import { useCommands } from '../shell/commands'
import { useChecks } from '../stores/checks'
import { useNesting } from '../stores/nesting'
import { useSettings } from '../stores/settings'
import PlanFigures from './PlanFigures.vue'

const [nesting, settings, checks] = [useNesting(), useSettings(), useChecks()]
const { named, nestings } = useCommands()

const TICK_MILLISECONDS = 250
const TIMES = [2, 5, 10, 30, 60, 300, 1800].map((value) => ({
  value,
  label: value < 60 ? `${value} s` : `${value / 60} min`
}))

const spent = ref(0)
const ticker = useIntervalFn(
  () =>
    (spent.value = nesting.search
      ? Math.min(1, (Date.now() - nesting.search.startedAt) / (1000 * nesting.search.seconds))
      : 0),
  TICK_MILLISECONDS,
  { immediate: false, immediateCallback: true }
)
watch(
  () => nesting.running,
  (running) => (running ? ticker.resume() : ticker.pause()),
  { immediate: true }
)

const main = computed(() => (nesting.running ? named.value.stop : named.value.nest))
const exportable = computed(() => !named.value.exportPlan.disabled && !nesting.running)
</script>

<template>
  <div class="toolbar run-bar">
    <div class="split">
      <AppButton
        class="nest"
        :variant="exportable || nesting.running ? 'plain' : 'primary'"
        :icon="nesting.running ? Square : Play"
        :disabled="main.disabled"
        :title="main.hint ?? main.keys"
        @click="main.run()"
      >
        {{ main.label }}
      </AppButton>
      <MenuButton
        :variant="exportable || nesting.running ? 'plain' : 'primary'"
        label="More ways to nest"
        :disabled="named.nest.disabled"
        :entries="nestings"
      />
    </div>
    <SelectField
      v-model="settings.nestSeconds"
      class="time"
      label="Time to search"
      title="Time to search"
      :options="TIMES"
      :placeholder="`${settings.nestSeconds} s`"
      :disabled="nesting.running"
    />
    <PlanFigures class="grow" />
    <AppButton
      :variant="exportable ? 'primary' : 'plain'"
      :icon="Download"
      :disabled="named.exportPlan.disabled"
      :title="checks.obstacle ?? named.exportPlan.keys"
      @click="named.exportPlan.run()"
      >Export</AppButton
    >
    <AppButton
      :icon="Factory"
      :disabled="named.release.disabled"
      :title="named.release.hint ?? 'Release to production'"
      @click="named.release.run()"
      >Release</AppButton
    >
    <div
      v-if="nesting.running"
      class="progress"
      role="progressbar"
      aria-label="Nesting"
      :aria-valuenow="Math.round(100 * spent)"
      :style="{ transform: `scaleX(${spent})` }"
    />
  </div>
</template>

<style scoped>
.run-bar {
  --control-height: 32px;
  position: relative;
  height: 54px;
}
.split {
  display: flex;
}
.split > .nest {
  min-width: 84px;
  border-radius: var(--radius) 0 0 var(--radius);
}
.split > :deep(.square) {
  width: 24px;
  margin-left: -1px;
  border-radius: 0 var(--radius) var(--radius) 0;
}
.split > :deep(.square.primary) {
  margin-left: 1px;
}
.time {
  flex: none;
  width: 72px;
}
.progress {
  position: absolute;
  inset: auto 0 -1px;
  height: 3px;
  background: var(--accent);
  transform-origin: left;
  transition: transform 0.25s linear;
}
</style>
