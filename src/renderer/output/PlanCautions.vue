<script setup lang="ts">
import { computed } from 'vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { useNesting } from '../stores/nesting'
import { useWork } from '../stores/work'
import { counted, formatDuration } from '../units'
import OutputProblems from './OutputProblems.vue'

const [work, nesting] = [useWork(), useNesting()]

const copies = computed(() => work.plan?.unplaced.reduce((sum, { quantity }) => sum + quantity, 0) ?? 0)
</script>

<template>
  <NoticeBar v-if="copies > 0" tone="warning">
    The plan lacks {{ counted(copies, 'ordered copy', 'ordered copies') }}, which will not be cut.
  </NoticeBar>
  <NoticeBar v-if="nesting.currentRun?.stopped" tone="info"
    >The search was stopped after {{ formatDuration(nesting.currentRun.seconds) }}. Letting it run may save
    material.</NoticeBar
  >
  <OutputProblems />
</template>
