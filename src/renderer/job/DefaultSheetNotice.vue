<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { useLibrary } from '../stores/library'
import { useWork } from '../stores/work'
import { stockOfferFor, withOfferedStock } from './default-sheet'

const work = useWork()
const library = useLibrary()

const offer = computed(() => stockOfferFor(work.job, library.stock))

function accept(): void {
  work.editJob(withOfferedStock(work.job, offer.value?.entries ?? []), "Use the library's stock")
}
</script>

<template>
  <NoticeBar v-if="offer?.entries.length" class="offer" tone="warning" role="status">
    The library has stock for these parts, but the job has the endless default sheet.
    <template #actions><AppButton @click="accept">Use the stock</AppButton></template>
  </NoticeBar>
  <NoticeBar v-else-if="offer" class="offer" tone="info" role="status">
    This is the endless default sheet. Give the parts a material and thickness to use the library's stock.
  </NoticeBar>
</template>

<style scoped>
.offer {
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
</style>
