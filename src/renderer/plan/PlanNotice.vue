<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { useChecks } from '../stores/checks'
import { useNesting } from '../stores/nesting'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { copiesNotNestedYet } from './carried-plan'
import { limitedProof } from './figures'

const [work, nesting, checks] = [useWork(), useNesting(), useChecks()]

const proof = computed(() => (work.plan && !nesting.running ? limitedProof(work.job, work.plan) : undefined))
const unplaced = computed(() => work.plan?.unplaced.reduce((sum, { quantity }) => sum + quantity, 0) ?? 0)
const waiting = computed(() => copiesNotNestedYet(work.plan))
/** No search may move what is in production. */
const broken = computed(() =>
  work.changed ? checks.faults.filter(({ sheet }) => !work.plan?.sheets[sheet ?? -1]?.released?.length).length : 0
)
const upset = computed(() =>
  [
    waiting.value > 0 && `${counted(waiting.value, 'copy is', 'copies are')} not on a sheet yet.`,
    broken.value > 0 && 'Some copies no longer fit where they lie.'
  ]
    .filter(Boolean)
    .join(' ')
)
</script>

<template>
  <div role="status" class="plan-notice">
    <NoticeBar v-if="upset && !nesting.running" tone="warning">
      {{ upset }}
      <template #actions>
        <AppButton title="Nothing else moves" @click="nesting.fitIn()"
          >Fit {{ waiting === 1 && broken === 0 ? 'it' : 'them' }} in</AppButton
        >
      </template>
    </NoticeBar>
    <NoticeBar v-else-if="proof" :tone="work.plan?.summary.status === 'optimal' ? 'good' : 'info'">{{
      proof
    }}</NoticeBar>
    <p v-else-if="work.plan && !nesting.running" class="visually-hidden">
      Nested on {{ counted(work.plan.summary.sheets, 'sheet') }}. {{ counted(unplaced, 'copy', 'copies') }} not placed.
      {{ counted(checks.faults.length, 'rule') }} broken.
    </p>
  </div>
</template>

<style scoped>
.plan-notice .notice {
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
</style>
