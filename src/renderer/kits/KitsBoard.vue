<script setup lang="ts">
import { Boxes } from '@lucide/vue'
import { ref } from 'vue'
import type { Job } from '../../model/job'
import EmptyState from '../controls/EmptyState.vue'
import NumberField from '../controls/NumberField.vue'
import SegmentedField from '../controls/SegmentedField.vue'
import KitLanes from './KitLanes.vue'
import LevelLanes from './LevelLanes.vue'

/** Sorts the job's parts into kits and precedence levels. */
const { job } = defineProps<{ job: Job }>()
const emit = defineEmits<{ edit: [job: Job, label: string] }>()

const BOARDS = [
  { value: 'kits', label: 'Kits' },
  { value: 'levels', label: 'Precedences' }
] as const

const board = ref<(typeof BOARDS)[number]['value']>(
  job.kits.length === 0 && job.parts.some((part) => part.precedence) ? 'levels' : 'kits'
)
const edit = (changed: Job, label: string): void => emit('edit', changed, label)
</script>

<template>
  <EmptyState v-if="job.parts.length === 0" :icon="Boxes" title="No parts to sort yet">
    Add parts to the job, then group them here into kits or say which are cut first.
  </EmptyState>
  <div v-else class="kits-board">
    <div class="toolbar">
      <SegmentedField v-model="board" label="Board" :options="BOARDS" />
      <label
        v-if="board === 'kits'"
        class="row limit"
        title="How many stacks there is room for beside the machine. Each set of a kit takes one"
      >
        <span>Open kits at most</span>
        <NumberField
          integer
          positive
          optional
          placeholder="1 per kit"
          :model-value="job.maxOpenKits"
          @update:model-value="edit({ ...job, maxOpenKits: $event }, 'Change the limit on open kits')"
        />
      </label>
      <span
        v-else
        class="limit small truncate"
        title="On common lines a laser may have to depart from the plan’s order. The export then warns"
      >
        Left is cut first. Within one material and thickness, hard parts keep their order; soft ones give way.
      </span>
      <span class="muted small truncate grow keys">Drag parts, or use Shift+arrows. Ctrl+click selects several.</span>
    </div>
    <component :is="board === 'kits' ? KitLanes : LevelLanes" :job="job" @edit="edit" />
  </div>
</template>

<style scoped>
.kits-board {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  height: 100%;
  min-height: 0;
}

.limit {
  margin-left: 12px;
  white-space: nowrap;
}

.limit :deep(input) {
  width: 76px;
}

.keys {
  text-align: right;
}
</style>
