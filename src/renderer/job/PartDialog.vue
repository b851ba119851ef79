<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { computed } from 'vue'
import type { Part } from '../../model/part'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import { changed } from '../lists'
import PartEditor from '../part-editor/PartEditor.vue'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'

const [work, screen] = [useWork(), useScreen()]

const index = computed(() => work.job.parts.findIndex(({ id }) => id === screen.editedPart))
const part = computed((): Part | undefined => work.job.parts[index.value])

function edit(edited: Part, label: string): void {
  work.editJob({ ...work.job, parts: changed(work.job.parts, [edited], () => edited) }, label)
}

const move = (step: number): string | undefined =>
  (screen.editedPart = work.job.parts.at((index.value + step) % work.job.parts.length)?.id)
</script>

<template>
  <AppDialog
    v-if="part"
    :title="`Rules of ${part.name || part.id}`"
    :width="1000"
    :height="650"
    @close="screen.editedPart = undefined"
  >
    <div class="pane" data-undoable><PartEditor :key="part.id" :job="work.job" :part="part" @edit="edit" /></div>
    <template #footer>
      <AppButton :icon="ChevronLeft" label="Previous part" @click="move(-1)" />
      <AppButton :icon="ChevronRight" label="Next part" @click="move(1)" />
      <span class="grow muted small">Part {{ index + 1 }} of {{ work.job.parts.length }}</span>
      <AppButton variant="primary" @click="screen.editedPart = undefined">Done</AppButton>
    </template>
  </AppDialog>
</template>
