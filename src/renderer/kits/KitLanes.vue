<script setup lang="ts">
import { Share2, Trash2, X } from '@lucide/vue'
import { computed } from 'vue'
import { byId, type Job } from '../../model/job'
import { givenPerSet, type Kit, MAX_SETS } from '../../model/kits/kit'
import { sharesOf } from '../../model/kits/shares'
import type { Part } from '../../model/part'
import AppButton from '../controls/AppButton.vue'
import CheckField from '../controls/CheckField.vue'
import type { MenuEntry } from '../controls/menu'
import MenuButton from '../controls/MenuButton.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { seriesColour } from '../layout/colours'
import { addKit, changeKit, isShared, leaveKit, moveToKit, removeKit, setPerSet, shareWith } from './kit-edits'
import LaneBoard from './LaneBoard.vue'
import type { Lane, Slot } from './use-lanes'

const { job } = defineProps<{ job: Job }>()
const emit = defineEmits<{ edit: [job: Job, label: string] }>()

const parts = computed(() => byId(job.parts))
const shares = computed(() => sharesOf(job))
const inKits = computed(() => new Set(job.kits.flatMap((kit) => kit.parts)))
const lanes = computed((): Lane[] => {
  const kits = job.kits.map((kit, index) => ({
    key: `kit ${kit.id}`,
    title: kit.name || kit.id,
    parts: kit.parts.flatMap((id) => parts.value.get(id) ?? []),
    colour: seriesColour(index),
    ordered: !kit.anyOrder
  }))
  return [{ key: 'pool', title: 'In no kit', parts: job.parts.filter(({ id }) => !inKits.value.has(id)) }, ...kits]
})

function move(ids: string[], { lane, position }: Slot): void {
  const moved = moveToKit(job, ids, lane - 1, position)
  const order = ({ kits }: Job): string => JSON.stringify(kits.map((kit) => kit.parts))
  if (order(moved) !== order(job)) emit('edit', moved, 'Change kit')
}

function change(index: number, fields: Partial<Kit>, label: string): void {
  emit('edit', changeKit(job, job.kits[index], fields), label)
}

function partsToShare(kit: Kit): MenuEntry[] {
  return job.parts
    .filter(({ id }) => inKits.value.has(id) && !kit.parts.includes(id))
    .map(({ id, name }) => ({ label: name || id, run: () => emit('edit', shareWith(job, kit, id), 'Share a part') }))
}

/** A kit that simply holds all copies of a part needs no count. */
function isCounted(kit: Kit | undefined, { id }: Part): boolean {
  return kit !== undefined && ((kit.sets ?? 1) > 1 || givenPerSet(kit, id) !== undefined || isShared(job, id))
}

function perSetOf(kit: Kit, { id }: Part): number | undefined {
  return shares.value.find((share) => share.kit === kit && share.part === id)?.perSet
}

function sparesOf({ id, quantity }: Part): number {
  return shares.value.reduce((left, { part, due }) => left - (part === id ? due : 0), quantity)
}
</script>

<template>
  <LaneBoard
    class="kit-lanes"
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
          @update:model-value="change(index, { name: $event.trim() }, 'Rename kit')"
        />
        <AppButton
          variant="ghost"
          :icon="Trash2"
          :label="`Dissolve ${lanes[index + 1].title}`"
          @click="emit('edit', removeKit(job, job.kits[index]), 'Dissolve kit')"
        />
      </div>
      <div class="row small">
        <label class="row" title="How many of this product are made. Each set comes off onto a stack of its own">
          Sets
          <span class="count">
            <NumberField
              integer
              positive
              :max="MAX_SETS"
              :model-value="job.kits[index].sets ?? 1"
              @update:model-value="change(index, { sets: $event }, 'Change the sets of a kit')"
            />
          </span>
        </label>
        <CheckField
          :model-value="job.kits[index].anyOrder ?? false"
          @update:model-value="change(index, { anyOrder: $event || undefined }, 'Change the order within a kit')"
        >
          Any order
        </CheckField>
        <span class="grow" />
        <MenuButton
          v-if="partsToShare(job.kits[index]).length > 0"
          variant="ghost"
          :icon="Share2"
          :label="`Share a part of another kit with ${lanes[index + 1].title}`"
          :entries="partsToShare(job.kits[index])"
        />
      </div>
    </template>
    <template #card="{ part, index }">
      <span v-if="isCounted(job.kits[index], part)" class="row share" @click.stop @keydown.stop>
        <span v-if="sparesOf(part) > 0" class="badge" title="Copies that are in no set, and come off at any time">
          +{{ sparesOf(part) }}
        </span>
        <span class="count" title="Copies in each set">
          <NumberField
            integer
            positive
            :label="`${part.name || part.id} in each set`"
            :model-value="perSetOf(job.kits[index], part)"
            @update:model-value="emit('edit', setPerSet(job, job.kits[index], part.id, $event ?? 1), 'Change a set')"
          />
        </span>
        <AppButton
          v-if="isShared(job, part.id)"
          variant="ghost"
          :icon="X"
          :label="`Take ${part.name || part.id} out of ${lanes[index + 1].title}`"
          @click="emit('edit', leaveKit(job, job.kits[index], part.id), 'Change kit')"
        />
      </span>
    </template>
  </LaneBoard>
</template>

<style scoped>
.kit-lanes {
  --lane-width: 280px;
}

.name {
  display: grid;
  grid-template-columns: 1fr auto;
  gap: 4px;
  font-weight: 600;
}

.count {
  flex: none;
  width: 52px;
}

.share {
  --control-height: 24px;

  gap: 2px;
  margin-right: 3px;
}

.share .count {
  width: 38px;
}
</style>
