<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { useChecks } from '../stores/checks'
import { useNesting } from '../stores/nesting'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { limitedProof } from './figures'

const [work, nesting, checks] = [useWork(), useNesting(), useChecks()]

const proof = computed(() => (work.plan && !nesting.running ? limitedProof(work.job, work.plan) : undefined))
const unplaced = computed(() => work.plan?.unplaced.reduce((sum, { quantity }) => sum + quantity, 0) ?? 0)
</script>

<template>
  <div role="status" class="plan-notice">
    <NoticeBar v-if="work.stale && !nesting.running" tone="warning">
      This plan is out of date: the job has changed since it was nested.
      <template #actions><AppButton @click="nesting.nest()">Nest again</AppButton></template>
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
