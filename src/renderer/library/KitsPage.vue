<script setup lang="ts">
import { Boxes, ListPlus, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { MAX_SETS } from '../../model/kits/kit'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import NumberField from '../controls/NumberField.vue'
import TextField from '../controls/TextField.vue'
import { host, type LibraryKit } from '../host'
import { usePartActions } from '../job/part-actions'
import { changed, newId, without } from '../lists'
import { useLibrary } from '../stores/library'
import { useScreen } from '../stores/screen'
import { counted } from '../units'
import KitLines from './KitLines.vue'
import RecordList from './RecordList.vue'

const [library, screen, actions] = [useLibrary(), useScreen(), usePartActions()]

const wanted = ref<string>()
const count = ref<number | undefined>(1)
const chosen = computed(() => library.kits.find(({ id }) => id === wanted.value) ?? library.kits.at(0))
const records = computed(() =>
  library.kits.map(({ id, name, lines }) => ({ id, name, note: counted(lines.length, 'part') }))
)

function add(): Promise<void> {
  wanted.value = newId()
  return library.edit(
    'kits',
    [...library.kits, { id: wanted.value, name: `Kit ${library.kits.length + 1}`, lines: [] }],
    'Add kit'
  )
}

function edit(kit: LibraryKit, label: string): Promise<void> {
  wanted.value = kit.id
  return library.edit(
    'kits',
    changed(library.kits, [kit], () => kit),
    label
  )
}

async function order({ id }: LibraryKit): Promise<void> {
  const { kit, parts } = await host.orderKit({ id, count: count.value ?? 1 })
  actions.add(parts, [kit])
  screen.current = 'job'
}
</script>

<template>
  <RecordList :model-value="chosen?.id" noun="kit" :records="records" @update:model-value="wanted = $event" @add="add">
    <div v-if="chosen" class="pane">
      <div class="toolbar">
        <TextField
          label="Kit name"
          :model-value="chosen.name"
          :check="(text) => (text.trim() ? undefined : 'Type a name.')"
          @update:model-value="edit({ ...chosen, name: $event.trim() }, 'Rename kit')"
        />
        <AppButton
          variant="ghost"
          :icon="Trash2"
          @click="library.edit('kits', without(library.kits, [chosen]), 'Delete kit')"
          >Delete</AppButton
        >
        <span class="grow" />
        <span class="count"
          ><NumberField v-model="count" integer positive :max="MAX_SETS" suffix="×" label="Number of kits"
        /></span>
        <AppButton variant="primary" :icon="ListPlus" :disabled="chosen.lines.length === 0" @click="order(chosen)"
          >Add to the job</AppButton
        >
      </div>
      <KitLines :kit="chosen" @edit="edit" />
    </div>
    <EmptyState v-else :icon="Boxes" title="No kits yet">
      A kit is the bill of parts of one product, so that “20 × locker” fills a job in one step.
      <template #actions><AppButton @click="add">Make a kit</AppButton></template>
    </EmptyState>
  </RecordList>
</template>

<style scoped>
.count {
  width: 76px;
}
</style>
