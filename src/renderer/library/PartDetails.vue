<script setup lang="ts">
import { computedAsync } from '@vueuse/core'
import AppButton from '../controls/AppButton.vue'
import { host, type PartRevision, type PartSummary } from '../host'
import { sizeOf } from '../job/edits'
import { usePartActions } from '../job/part-actions'
import PartThumbnail from '../layout/PartThumbnail.vue'
import { useMessages } from '../stores/messages'
import { counted, formatArea, formatSize, formatTime } from '../units'

const props = defineProps<{ part: PartSummary | undefined }>()
const [actions, messages] = [usePartActions(), useMessages()]

const revisions = computedAsync(() => (props.part ? host.partRevisions({ id: props.part.id }) : []), [])

function use({ part, revision }: PartRevision): void {
  actions.add([{ ...part, libraryId: props.part?.id, revision }])
  messages.tell(`Revision ${revision} of ${part.name} added to the job.`)
}

function sizeLine({ part }: PartRevision): string {
  const { width, height } = sizeOf(part)
  return `${formatSize(width, height)}, ${counted(part.holes.length, 'hole')}`
}
</script>

<template>
  <aside class="stack" aria-label="Chosen part">
    <template v-if="part && revisions.length > 0">
      <div class="picture"><PartThumbnail :drawing="revisions[0].part" /></div>
      <div>
        <h3 class="truncate">{{ part.name }}</h3>
        <p class="muted">{{ formatSize(part.width, part.height) }}, {{ formatArea(part.area) }}</p>
      </div>
      <h3 class="section-title">Revisions</h3>
      <ul class="stack">
        <li v-for="(entry, index) in revisions" :key="entry.revision" class="row small">
          <span class="badge" :class="{ info: index === 0 }">{{ entry.revision }}</span>
          <span class="grow"
            >{{ formatTime(entry.savedAt) }}<br /><span class="muted">{{ sizeLine(entry) }}</span></span
          >
          <AppButton v-if="index > 0" :title="`Add revision ${entry.revision} to the job`" @click="use(entry)"
            >Use</AppButton
          >
        </li>
      </ul>
    </template>
    <p v-else class="muted hint">Select one part to see its drawing and revisions.</p>
  </aside>
</template>

<style scoped>
aside {
  flex: 0 0 clamp(270px, 20vw, 380px);
  gap: 12px;
  padding: 12px;
  overflow: auto;
  border-left: 1px solid var(--border);
}
.picture {
  flex: none;
  height: 200px;
  padding: 12px;
  border-radius: var(--radius);
  background: var(--canvas);
}
.hint {
  margin: auto 20px;
  text-align: center;
}
</style>
