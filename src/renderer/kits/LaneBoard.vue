<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import type { Job } from '../../model/job'
import { partColour } from '../layout/colours'
import PartCard from './PartCard.vue'
import { type Lane, type Slot, useLanes } from './use-lanes'

/** Columns of part cards. The first lane is the pool of parts that are in no other, and can be searched. */
const props = defineProps<{ job: Job; lanes: readonly Lane[]; newLane: string; newLaneHint: string }>()
const emit = defineEmits<{ move: [ids: string[], to: Slot]; add: [] }>()

const search = ref('')
const shown = computed(() => {
  const [pool, ...others] = props.lanes
  const wanted = search.value.trim().toLowerCase()
  return [
    { ...pool, parts: pool.parts.filter(({ id, name }) => (name || id).toLowerCase().includes(wanted)) },
    ...others
  ]
})
const { selected, target, announcement, ...cards } = useLanes(
  useTemplateRef('board'),
  () => shown.value,
  (ids, to) => emit('move', ids, to)
)

/** Only parts chosen in the pool start the new lane: those in others are still selected from their last move. */
function add(): void {
  selected.value = selected.value.filter((id) => shown.value[0].parts.some((part) => part.id === id))
  if (selected.value.length > 0) cards.moveSelected({ lane: props.lanes.length, position: 0 })
  else emit('add')
}

function dropMark(lane: number, position: number): string | undefined {
  const { ordered, parts } = shown.value[lane]
  if (!ordered || target.value?.lane !== lane) return undefined
  if (target.value.position === position) return 'drop-above'
  return target.value.position === parts.length && position === parts.length - 1 ? 'drop-below' : undefined
}
</script>

<template>
  <div ref="board" class="board" @drop.prevent="cards.drop" @dragend="cards.endDrag">
    <div
      v-for="({ key, title, parts, colour, ordered }, lane) in shown"
      :key="key"
      class="lane"
      role="group"
      :aria-label="title"
      :class="{ pool: lane === 0, target: target?.lane === lane }"
      :style="{ borderTopColor: colour }"
      @dragover="cards.dragOver(lane, $event)"
    >
      <div class="stack head">
        <template v-if="lane === 0">
          <div class="row">
            <strong class="grow">{{ title }}</strong>
            <span class="badge">{{ lanes[0].parts.length }}</span>
          </div>
          <input v-model="search" class="input" type="search" placeholder="Find a part" aria-label="Find a part" />
        </template>
        <slot v-else name="head" :index="lane - 1" />
      </div>
      <ol v-if="parts.length > 0">
        <PartCard
          v-for="(part, position) in parts"
          :key="part.id"
          :class="dropMark(lane, position)"
          :part="part"
          :colour="partColour(job, part.id)"
          :selected="selected.includes(part.id)"
          :place="ordered ? position + 1 : undefined"
          :tab-stop="position === 0"
          @click="cards.choose({ lane, position }, $event)"
          @keydown="cards.pressArrow({ lane, position }, $event)"
          @dragstart="cards.lift(part.id, $event)"
        >
          <slot name="card" :part="part" :index="lane - 1" />
        </PartCard>
      </ol>
      <p v-else class="muted small hollow">
        {{ lane === 0 && search ? 'No part has that name.' : 'Drag parts here.' }}
      </p>
    </div>
    <button
      type="button"
      class="lane fresh"
      :class="{ target: target?.lane === lanes.length }"
      @dragover="cards.dragOver(lanes.length, $event)"
      @click="add"
    >
      <strong class="row"><Plus :size="15" aria-hidden="true" />{{ newLane }}</strong>
      <span class="muted small">{{ newLaneHint }}</span>
    </button>
    <span class="visually-hidden" role="status">{{ announcement }}</span>
  </div>
</template>

<style scoped src="./lanes.css"></style>
