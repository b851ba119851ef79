<script setup lang="ts">
import { ArrowDown, ArrowUp, ListOrdered, Plus, X } from '@lucide/vue'
import { computedAsync } from '@vueuse/core'
import { computed } from 'vue'
import type { Part } from '../../model/part'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import NumberField from '../controls/NumberField.vue'
import SearchField from '../controls/SearchField.vue'
import { host, type LibraryKit } from '../host'
import PartThumbnail from '../layout/PartThumbnail.vue'
import { materialText } from '../units'
import { usePartSearch } from './part-search'
import PartPicture from './PartPicture.vue'

const props = defineProps<{ kit: LibraryKit }>()
const emit = defineEmits<{ edit: [kit: LibraryKit, label: string] }>()

const ENOUGH_OFFERED = 50

const { query, parts: found, total } = usePartSearch(ENOUGH_OFFERED)
const known = computedAsync(async () => {
  const parts = await host.getParts({ ids: props.kit.lines.map(({ part }) => part) })
  return new Map(parts.map((part) => [part.libraryId, part]))
}, new Map<string | undefined, Part>())
const lines = computed(() =>
  props.kit.lines.map((line) => ({
    ...line,
    drawing: known.value.get(line.part),
    name: known.value.get(line.part)?.name ?? ''
  }))
)
const offered = computed(() => found.value.filter(({ id }) => !props.kit.lines.some(({ part }) => part === id)))

function change(label: string, alter: (lines: LibraryKit['lines']) => unknown): void {
  const altered = [...props.kit.lines]
  alter(altered)
  emit('edit', { ...props.kit, lines: altered }, label)
}

const move = (from: number, to: number): void =>
  change('Reorder kit', (all) => all.splice(to, 0, ...all.splice(from, 1)))
</script>

<template>
  <div class="kit">
    <ol v-if="lines.length > 0" class="grow" aria-label="Parts of the kit, in the order in which they come off">
      <li v-for="(line, index) in lines" :key="line.part" class="row line">
        <span class="muted place">{{ index + 1 }}</span>
        <span class="picture"><PartThumbnail v-if="line.drawing" :drawing="line.drawing" /></span>
        <span class="grow truncate"
          >{{ line.name }} <span class="muted small">{{ materialText(line.drawing ?? {}) }}</span></span
        >
        <span class="quantity">
          <NumberField
            integer
            positive
            suffix="per kit"
            :label="`${line.name} per kit`"
            :model-value="line.quantity"
            @update:model-value="
              change('Change quantity', (all) => (all[index] = { part: line.part, quantity: $event ?? 1 }))
            "
          />
        </span>
        <AppButton
          variant="ghost"
          :icon="ArrowUp"
          :label="`Move ${line.name} up`"
          :disabled="index === 0"
          @click="move(index, index - 1)"
        />
        <AppButton
          variant="ghost"
          :icon="ArrowDown"
          :label="`Move ${line.name} down`"
          :disabled="index === lines.length - 1"
          @click="move(index, index + 1)"
        />
        <AppButton
          variant="ghost"
          :icon="X"
          :label="`Remove ${line.name}`"
          @click="change('Remove from kit', (all) => all.splice(index, 1))"
        />
      </li>
    </ol>
    <EmptyState v-else :icon="ListOrdered" title="This kit is empty"
      >Pick its parts on the right, in the order in which they should come off the machine.</EmptyState
    >
    <aside class="pane" aria-label="Library parts">
      <div class="toolbar"><SearchField v-model="query.text" class="grow" label="Find a part to add" /></div>
      <ul>
        <li v-for="part in offered" :key="part.id">
          <button
            type="button"
            class="pick"
            :title="materialText(part)"
            @click="change('Add to kit', (all) => all.push({ part: part.id, quantity: 1 }))"
          >
            <PartPicture :path="part.thumbnail" /><span class="grow truncate">{{ part.name }}</span
            ><Plus class="muted" :size="14" aria-hidden="true" />
          </button>
        </li>
        <li v-if="total === 0" class="muted note">
          {{ query.text ? 'No part matches.' : 'The library has no parts yet.' }}
        </li>
        <li v-else-if="(total ?? 0) > found.length" class="muted note">Search to see the others.</li>
      </ul>
    </aside>
  </div>
</template>

<style scoped>
.kit {
  display: flex;
  flex: 1;
  min-height: 0;
}
ol,
ul {
  overflow: auto;
}
.line {
  gap: 4px;
  height: 40px;
  padding: 0 10px;
  border-bottom: 1px solid var(--border);
}
.place {
  width: 22px;
}
.picture {
  width: 34px;
  height: 28px;
  margin-right: 6px;
}
.quantity {
  width: 120px;
}
aside {
  flex: 0 0 270px;
  border-left: 1px solid var(--border);
}
.note {
  padding: 10px;
}
</style>
