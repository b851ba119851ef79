<script setup lang="ts">
import { ChartScatter, LoaderCircle, Play, Square } from '@lucide/vue'
import { computed, onMounted, onUnmounted, ref, shallowRef } from 'vue'
import { messageOf } from '../../model/input-error'
import type { FrontPoint } from '../../solver/tradeoff/front'
import { TRADEOFF_METHODS } from '../../solver/tradeoff/methods'
import { tradeoffObjection } from '../../solver/tradeoff/objection'
import TradeoffChart from '../charts/TradeoffChart.vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import EmptyState from '../controls/EmptyState.vue'
import SelectField from '../controls/SelectField.vue'
import { host } from '../host'
import LayoutView from '../layout/LayoutView.vue'
import { useNesting } from '../stores/nesting'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import { formatDuration } from '../units'

const emit = defineEmits<{ close: [] }>()
const [work, settings, { tuning }] = [useWork(), useSettings(), useNesting()]

const METHODS = TRADEOFF_METHODS.map(({ name }) => ({ value: name, label: name }))

const { job } = work
const objection = tradeoffObjection(job)
const method = ref(METHODS[0].value)
const refusal = ref(objection)
const front = shallowRef<readonly FrontPoint[]>([])
const stopper = shallowRef<AbortController>()
/** The front changes under the planner's choice, so the choice is a length and the nearest point stands for it. */
const wantedLength = ref(0)
const selected = computed(() => {
  const distances = front.value.map(({ length }) => Math.abs(length - wantedLength.value))
  return distances.indexOf(Math.min(...distances))
})
const chosen = computed((): FrontPoint | undefined => front.value[selected.value])

async function search(): Promise<void> {
  stopper.value = new AbortController()
  refusal.value = undefined
  front.value = []
  try {
    const asked = {
      job,
      method: method.value,
      seconds: settings.nestSeconds,
      seed: tuning.seed,
      threads: tuning.threads
    }
    front.value = await host.tradeoff(asked, {
      signal: stopper.value.signal,
      onProgress: (found) => (front.value = found)
    })
  } catch (error) {
    refusal.value = messageOf(error)
  } finally {
    stopper.value = undefined
  }
}

function use({ plan }: FrontPoint): void {
  work.setPlan({ job, plan }, 'Choose a layout')
  emit('close')
}

onMounted(() => objection ?? search())
onUnmounted(() => stopper.value?.abort())
</script>

<template>
  <AppDialog title="Material or machine time" :width="1180" :height="620" @close="emit('close')">
    <EmptyState v-if="refusal" :icon="ChartScatter" title="No comparison for this job">{{ refusal }}</EmptyState>
    <div v-else-if="chosen" class="both">
      <div class="pane front">
        <p class="muted">Further left uses less material. Further down, the head travels less between cuts.</p>
        <div class="pane">
          <TradeoffChart :points="front" :selected="selected" @open="wantedLength = front[$event].length" />
        </div>
      </div>
      <LayoutView :job="job" :plan="chosen.plan" :sheet="0" />
    </div>
    <EmptyState v-else-if="stopper" class="busy" :icon="LoaderCircle" title="Comparing layouts"
      >The first appears in a moment.</EmptyState
    >
    <EmptyState v-else :icon="ChartScatter" title="No layout was found in time"
      >Search again, or allow more time.</EmptyState
    >
    <template #footer>
      <template v-if="!objection">
        <AppButton v-if="stopper" :icon="Square" @click="stopper.abort()">Stop</AppButton>
        <AppButton v-else :icon="Play" @click="search"
          >Search again for {{ formatDuration(settings.nestSeconds) }}</AppButton
        >
        <details class="muted">
          <summary>Advanced</summary>
          <SelectField
            v-model="method"
            class="method"
            label="Method"
            :options="METHODS"
            :title="TRADEOFF_METHODS.find(({ name }) => name === method)?.description"
          />
        </details>
      </template>
      <span class="grow" />
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton variant="primary" :disabled="!chosen" @click="chosen && use(chosen)">Use this layout</AppButton>
    </template>
  </AppDialog>
</template>

<style scoped>
.both {
  display: flex;
  flex: 1;
  min-height: 0;
}
.front {
  flex: 0 0 420px;
  gap: 8px;
  padding: 12px;
  border-right: 1px solid var(--border);
}
details {
  position: relative;
  cursor: pointer;
}
.method {
  position: absolute;
  inset: -5px auto auto calc(100% + 8px);
  width: 120px;
  color: var(--text);
}
</style>
