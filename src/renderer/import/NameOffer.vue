<script setup lang="ts">
import { computed } from 'vue'
import { factsText } from '../../formats/file-name-facts'
import AppButton from '../controls/AppButton.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { changed } from '../lists'
import { type ReviewedFile, useDrawings } from '../stores/drawings'
import { useImporting } from '../stores/importing'
import { useWork } from '../stores/work'
import { counted } from '../units'
import { offerOf } from './name-offers'

/** Offers what a file's name says. An order list says it better. */
const props = defineProps<{ file: ReviewedFile }>()
const drawings = useDrawings()
const importing = useImporting()
const work = useWork()

const offerFor = (file: ReviewedFile): ReturnType<typeof offerOf> =>
  importing.order ? undefined : offerOf(file, !importing.forLibrary)
const offer = computed(() => offerFor(props.file))
const offered = computed(() => drawings.files.filter(offerFor))

function take(targets: readonly ReviewedFile[]): void {
  drawings.files = changed(drawings.files, targets, (file) => ({ ...file, ...offerFor(file) }))
}
</script>

<template>
  <NoticeBar v-if="offered.length > 0" tone="info">
    <template v-if="offer">The name says {{ factsText(offer, work.job.units) }}</template>
    <template v-else>Other files' names give a quantity, material or thickness</template>
    <template #actions>
      <AppButton v-if="offer" @click="take([file])">Use that</AppButton>
      <AppButton v-if="offered.length > 1 || !offer" @click="take(offered)"
        >Use the {{ offered.length > 1 ? 'names' : 'name' }} of {{ counted(offered.length, 'file') }}</AppButton
      >
    </template>
  </NoticeBar>
</template>
