<script setup lang="ts">
import { computed } from 'vue'
import { isCut } from '../../model/production'
import NoticeBar from '../controls/NoticeBar.vue'
import SupersededNotice from '../revisions/SupersededNotice.vue'
import { useNesting } from '../stores/nesting'
import { useWork } from '../stores/work'
import { counted, formatDuration } from '../units'
import OutputProblems from './OutputProblems.vue'

const [work, nesting] = [useWork(), useNesting()]

const cut = computed(() => work.plan?.sheets.filter(isCut).length ?? 0)
const copies = computed(() => work.plan?.unplaced.reduce((sum, { quantity }) => sum + quantity, 0) ?? 0)
</script>

<template>
  <SupersededNotice />
  <NoticeBar v-if="copies > 0" tone="warning">
    The plan lacks {{ counted(copies, 'ordered copy', 'ordered copies') }}, which will not be cut.
  </NoticeBar>
  <NoticeBar v-if="cut > 0" tone="info"
    >{{ counted(cut, 'layout is', 'layouts are') }} cut already, and left out.</NoticeBar
  >
  <NoticeBar v-if="nesting.currentRun?.stopped" tone="info"
    >The search was stopped after {{ formatDuration(nesting.currentRun.seconds) }}. Letting it run may save
    material.</NoticeBar
  >
  <OutputProblems />
</template>
