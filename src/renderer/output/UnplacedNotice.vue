<script setup lang="ts">
import { computed } from 'vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { useWork } from '../stores/work'
import { counted } from '../units'

const work = useWork()
const copies = computed(() => work.plan?.unplaced.reduce((sum, { quantity }) => sum + quantity, 0) ?? 0)
</script>

<template>
  <NoticeBar v-if="copies > 0" tone="warning">
    The plan lacks {{ counted(copies, 'ordered copy', 'ordered copies') }}, which will not be cut.
  </NoticeBar>
</template>
