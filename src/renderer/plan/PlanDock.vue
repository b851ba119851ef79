<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import ProgressChart from '../charts/ProgressChart.vue'
import TabStrip, { type Tab } from '../controls/TabStrip.vue'
import { useNesting } from '../stores/nesting'
import { useWork } from '../stores/work'
import ProblemList from './ProblemList.vue'
import { useProblems } from './problems'
import RunList from './RunList.vue'
import SheetStrip from './SheetStrip.vue'

type Page = 'sheets' | 'problems' | 'runs'

const [work, nesting, problems] = [useWork(), useNesting(), useProblems()]

const wanted = ref<Page>('sheets')
const gravest = computed(() => problems.value.find(({ tone }) => tone !== 'info'))
const tabs = computed((): Tab<Page>[] => [
  ...(nesting.shown?.plan.sheets.length
    ? [{ value: 'sheets', label: 'Layouts', count: nesting.shown.plan.sheets.length } as const]
    : []),
  { value: 'problems', label: 'Problems', count: problems.value.length, tone: gravest.value?.tone },
  ...(nesting.runs.length > 0 ? [{ value: 'runs', label: 'Runs', count: nesting.runs.length } as const] : [])
])
const page = computed(() => (tabs.value.find(({ value }) => value === wanted.value) ?? tabs.value[0]).value)
const points = computed(() => (nesting.search ?? nesting.currentRun ?? nesting.runs.at(0))?.points)

// A run that leaves parts behind must not pass for a success.
watch(
  () => nesting.running,
  (running) =>
    (wanted.value =
      !running && work.plan?.unplaced.length ? 'problems' : wanted.value === 'problems' ? 'sheets' : wanted.value)
)
</script>

<template>
  <div class="dock">
    <div class="toolbar">
      <TabStrip :model-value="page" :tabs="tabs" label="Plan details" @update:model-value="wanted = $event" />
      <span class="grow small truncate gravest" :class="gravest?.tone">
        <template v-if="gravest && page !== 'problems'"
          >{{ gravest.kind === 'Broken rule' ? 'Export is blocked' : gravest.kind }}. {{ gravest.message }}</template
        >
      </span>
      <slot />
    </div>
    <div class="body">
      <SheetStrip v-if="page === 'sheets' && nesting.shown" :job="nesting.shown.job" :plan="nesting.shown.plan" />
      <RunList v-else-if="page === 'runs'" />
      <ProblemList v-else :problems="problems" />
      <div v-if="points && page !== 'problems'" class="chart">
        <ProgressChart :points="points" :seconds="nesting.search?.seconds" />
      </div>
    </div>
  </div>
</template>

<style scoped>
.dock {
  border-top: 1px solid var(--border);
  background: var(--panel);
}
.toolbar {
  min-height: 34px;
  padding-left: 0;
}
.gravest.danger {
  color: var(--danger);
}
.gravest.warning {
  color: var(--warning);
}
.body {
  display: flex;
  height: clamp(104px, 15vh, 140px);
}
.chart {
  flex: 0 0 clamp(220px, 18vw, 360px);
  min-width: 0;
  padding: 4px 6px;
  border-left: 1px solid var(--border);
}
</style>
