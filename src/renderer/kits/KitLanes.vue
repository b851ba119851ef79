<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { byId, type Job } from '../../model/job'
import AppButton from '../controls/AppButton.vue'
import TextField from '../controls/TextField.vue'
import { seriesColour } from '../layout/colours'
import { addKit, moveToKit, removeKit, renameKit } from './kit-edits'
import LaneBoard from './LaneBoard.vue'
import type { Lane, Slot } from './use-lanes'

const { job } = defineProps<{ job: Job }>()
const emit = defineEmits<{ edit: [job: Job, label: string] }>()

const lanes = computed((): Lane[] => {
  const [parts, taken] = [byId(job.parts), new Set(job.kits.flatMap((kit) => kit.parts))]
  const kits = job.kits.map((kit, index) => ({
    key: `kit ${kit.id}`,
    title: kit.name || kit.id,
    parts: kit.parts.flatMap((id) => parts.get(id) ?? []),
    colour: seriesColour(index),
    ordered: true
  }))
  return [{ key: 'pool', title: 'In no kit', parts: job.parts.filter(({ id }) => !taken.has(id)) }, ...kits]
})

function move(ids: string[], { lane, position }: Slot): void {
  const moved = moveToKit(job, ids, lane - 1, position)
  const order = ({ kits }: Job): string => JSON.stringify(kits.map((kit) => kit.parts))
  if (order(moved) !== order(job)) emit('edit', moved, 'Change kit')
}
</script>

<template>
  <LaneBoard
    :job="job"
    :lanes="lanes"
    new-lane="New kit"
    new-lane-hint="Click, or drop parts here. A kit’s parts come off onto one stack, top to bottom."
    @move="move"
    @add="emit('edit', addKit(job), 'Add kit')"
  >
    <template #head="{ index }">
      <div class="row name">
        <TextField
          label="Kit name"
          :placeholder="job.kits[index].id"
          :model-value="job.kits[index].name"
          @update:model-value="emit('edit', renameKit(job, job.kits[index], $event.trim()), 'Rename kit')"
        />
        <AppButton
          variant="ghost"
          :icon="Trash2"
          :label="`Dissolve ${lanes[index + 1].title}`"
          @click="emit('edit', removeKit(job, job.kits[index]), 'Dissolve kit')"
        />
      </div>
    </template>
  </LaneBoard>
</template>

<style scoped>
.name {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 4px;
  font-weight: 600;
}
</style>
