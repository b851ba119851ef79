<script setup lang="ts">
import { LayoutDashboard, LoaderCircle } from '@lucide/vue'
import { computed, ref } from 'vue'
import type { Part } from '../../model/part'
import type { Plan } from '../../model/plan'
import EmptyState from '../controls/EmptyState.vue'
import { optionsOf } from '../controls/options'
import SegmentedField from '../controls/SegmentedField.vue'
import LayoutView from '../layout/LayoutView.vue'
import { useChecks } from '../stores/checks'
import { useMessages } from '../stores/messages'
import { useNesting } from '../stores/nesting'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import CuttingView from './CuttingView.vue'
import PlanDock from './PlanDock.vue'
import PlanNotice from './PlanNotice.vue'
import RunBar from './RunBar.vue'

const [work, nesting, screen, checks] = [useWork(), useNesting(), useScreen(), useChecks()]

const view = ref<'layout' | 'cutting'>('layout')
const mayPlay = computed(() => !nesting.running && checks.obstacle === undefined)
const inProduction = computed(() => Boolean(work.plan?.sheets[screen.sheet]?.released?.length))
/** Unknown while the check runs. A search reports only plans that it has verified. */
const faults = computed(() => (nesting.search?.plan ? [] : checks.pending ? undefined : checks.faults))
const highlight = computed(() => ({
  part: screen.selectedParts.length === 1 ? screen.selectedParts[0] : undefined,
  placements: screen.markedPlacements && [...screen.markedPlacements],
  at: screen.markedPlacements && screen.markedPoint
}))

function edit(plan: Plan, label: string, job = work.job): void {
  screen.markedPlacements = undefined
  if (job === work.job) return work.setPlan({ job, plan }, label)
  work.editBoth(job, plan, label)
  useMessages().tell('Every ordered copy was placed already, so the quantity has risen by one.')
}

function editPart(part: Part, label: string): void {
  work.editJob({ ...work.job, parts: work.job.parts.map((each) => (each.id === part.id ? part : each)) }, label)
}
</script>

<template>
  <section class="pane" aria-label="Plan">
    <RunBar />
    <PlanNotice />
    <div class="pane stage">
      <CuttingView
        v-if="view === 'cutting' && mayPlay && work.plan"
        :job="work.job"
        :plan="work.plan"
        :sheet="screen.sheet"
      />
      <LayoutView
        v-else-if="nesting.shown?.plan.sheets.length"
        :sheet="screen.sheet"
        :job="nesting.shown.job"
        :plan="nesting.shown.plan"
        :editable="!nesting.running && !inProduction"
        :highlight="highlight"
        :faults="faults"
        :mesh="nesting.currentRun?.mesh"
        @update:sheet="screen.showSheet($event ?? 0)"
        @edit="edit"
        @edit-part="editPart"
      />
      <EmptyState v-else-if="nesting.running" class="busy" :icon="LoaderCircle" title="Nesting"
        >The first layout appears in a moment.</EmptyState
      >
      <EmptyState v-else-if="nesting.shown" :icon="LayoutDashboard" title="Nothing was placed"
        >The reasons are listed under Problems.</EmptyState
      >
      <EmptyState
        v-else
        :icon="LayoutDashboard"
        :title="work.job.parts.length > 0 ? 'Ready to nest' : 'The sheets appear here'"
      >
        {{
          work.job.parts.length > 0
            ? 'Check the quantities and the stock, then press Nest.'
            : 'Add parts to the job, then press Nest.'
        }}
      </EmptyState>
    </div>
    <PlanDock v-if="nesting.shown || checks.contradictions.length > 0">
      <SegmentedField
        v-if="mayPlay"
        v-model="view"
        class="views"
        label="View"
        :options="optionsOf({ layout: 'Layout', cutting: 'Cutting order' })"
      />
    </PlanDock>
  </section>
</template>

<style scoped>
.stage {
  background: var(--canvas);
}
.views {
  height: 26px;
}
</style>
