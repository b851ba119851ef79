<script setup lang="ts">
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { useRevisions } from '../stores/revisions'

const revisions = useRevisions()
</script>

<template>
  <NoticeBar v-if="revisions.superseded.length > 0" tone="warning">
    {{ revisions.superseded[0].message }}
    <template v-if="revisions.superseded.length > 1"
      >Problems lists {{ revisions.superseded.length - 1 }} more.</template
    >
    <template #actions><AppButton @click="revisions.superseded[0].show()">Show</AppButton></template>
  </NoticeBar>
</template>
