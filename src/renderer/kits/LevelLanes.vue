<script setup lang="ts">
import { ChevronLeft, ChevronRight, Lock, LockOpen } from '@lucide/vue'
import { computed } from 'vue'
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import AppButton from '../controls/AppButton.vue'
import SegmentedField from '../controls/SegmentedField.vue'
import { levelColour } from '../layout/colours'
import LaneBoard from './LaneBoard.vue'
import { levelsOf, moveToLevel, partsAt, setHard, swapLevels } from './level-edits'
import type { Lane, Slot } from './use-lanes'

const { job } = defineProps<{ job: Job }>()
const emit = defineEmits<{ edit: [job: Job, label: string] }>()

const HARDNESS: { value: boolean | undefined; label: string }[] = [
  { value: false, label: 'Soft' },
  { value: true, label: 'Hard' }
]

const levels = computed(() => levelsOf(job))
const lanes = computed((): Lane[] => [
  { key: 'pool', title: 'At any time', parts: partsAt(job, undefined) },
  ...levels.value.map((level) => ({
    key: `level ${level}`,
    title: `Level ${level}`,
    parts: partsAt(job, level),
    colour: levelColour(job, level)
  }))
])

function move(ids: string[], { lane }: Slot): void {
  const level = lane === 0 ? undefined : (levels.value[lane - 1] ?? (levels.value.at(-1) ?? 0) + 1)
  const changes = job.parts.some(({ id, precedence }) => ids.includes(id) && precedence?.level !== level)
  if (changes) emit('edit', moveToLevel(job, ids, level), 'Change precedence')
}

/** A level exists only through its parts, so a new one starts with the first that has none. */
function add(): void {
  const [first] = lanes.value[0].parts
  if (first) move([first.id], { lane: lanes.value.length, position: 0 })
}

/** Undefined for a mixture. */
function hardnessOf(parts: readonly Part[]): boolean | undefined {
  const hard = parts[0].precedence?.hard
  return parts.every(({ precedence }) => precedence?.hard === hard) ? hard : undefined
}

function harden(parts: readonly Part[], hard = false): void {
  const ids = parts.map(({ id }) => id)
  if (hardnessOf(parts) !== hard) emit('edit', setHard(job, ids, hard), `Make precedence ${hard ? 'hard' : 'soft'}`)
}

function swap(index: number, other: number): void {
  emit('edit', swapLevels(job, levels.value[index], levels.value[other]), 'Swap levels')
}
</script>

<template>
  <LaneBoard
    :job="job"
    :lanes="lanes"
    new-lane="New level"
    new-lane-hint="Drop parts here to have them cut after the levels to the left."
    @move="move"
    @add="add"
  >
    <template #head="{ index }">
      <div class="row level">
        <strong class="grow truncate">{{ lanes[index + 1].title }}</strong>
        <SegmentedField
          :label="`Level ${levels[index]} is`"
          :options="HARDNESS"
          :model-value="hardnessOf(lanes[index + 1].parts)"
          @update:model-value="harden(lanes[index + 1].parts, $event)"
        />
        <AppButton
          v-for="(icon, side) in [ChevronLeft, ChevronRight]"
          :key="side"
          variant="ghost"
          :icon="icon"
          :label="`Cut level ${levels[index]} ${side ? 'later' : 'earlier'}`"
          :disabled="levels[index + 2 * side - 1] === undefined"
          @click="swap(index, index + 2 * side - 1)"
        />
      </div>
    </template>
    <template #card="{ part }">
      <AppButton
        v-if="part.precedence"
        class="lock"
        variant="ghost"
        :class="{ muted: !part.precedence.hard }"
        :icon="part.precedence.hard ? Lock : LockOpen"
        :label="`Hard precedence for ${part.name || part.id}`"
        :pressed="part.precedence.hard"
        @click.stop="harden([part], !part.precedence.hard)"
      />
    </template>
  </LaneBoard>
</template>

<style scoped>
.level,
.lock {
  --control-height: 24px;
}

.level {
  gap: 2px;
}

.lock {
  margin-right: 3px;
}
</style>
