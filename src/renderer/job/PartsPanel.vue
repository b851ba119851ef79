<script setup lang="ts">
import {
  BookmarkPlus,
  CalendarClock,
  Copy,
  Maximize2,
  Minimize2,
  Plus,
  Search,
  Shapes,
  SlidersHorizontal,
  Trash2
} from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import type { Part } from '../../model/part'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import MenuButton from '../controls/MenuButton.vue'
import SearchField from '../controls/SearchField.vue'
import { partColour } from '../layout/colours'
import { PART_DRAG } from '../layout/editing/dropped-copy'
import PartThumbnail from '../layout/PartThumbnail.vue'
import { matching } from '../lists'
import { useCommands } from '../shell/commands'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import DataTable from '../table/DataTable.vue'
import { counted } from '../units'
import { hasOrders } from './order-columns'
import { usePartActions } from './part-actions'
import { partColumns } from './part-columns'

const [work, screen, commands, actions] = [useWork(), useScreen(), useCommands(), usePartActions()]

/** Fewer parts than this are found by eye. */
const SEARCHABLE_FROM = 16

const table = useTemplateRef('table')
const filter = ref('')
const punching = computed(() => work.job.machine.process === 'punch')
const ordersWanted = ref(false)
const withOrders = computed(() => hasOrders(work.job.parts) || (ordersWanted.value && screen.allColumns))
const columns = computed(() => partColumns(work, screen.allColumns, punching.value, withOrders.value))
const copies = computed(() => work.job.parts.reduce((sum, part) => sum + part.quantity, 0))
const searchable = computed(() => work.job.parts.length >= SEARCHABLE_FROM)
const rows = computed(() =>
  matching(work.job.parts, searchable.value ? filter.value : '', (part) =>
    [nameOf(part), part.material, ...Object.values(part.order ?? {})].join(' ')
  )
)
const nameOf = (part: Part): string => part.name || part.id

// A part that the filter hides must not be removed or edited unseen.
watch(filter, () => (screen.selectedParts = []))
watch(
  () => screen.wantedRow,
  async (id) => {
    if (id === undefined) return
    filter.value = ''
    await nextTick()
    screen.wantedRow = undefined
    await table.value?.reveal(id, 'name')
  },
  { immediate: true }
)
</script>

<template>
  <section class="pane" aria-label="Parts">
    <div class="toolbar">
      <h2>Parts</h2>
      <template v-if="actions.selected.value.length > 0">
        <span class="grow muted small truncate">{{ actions.selected.value.length }} selected</span>
        <AppButton
          v-if="actions.selected.value.length === 1"
          variant="ghost"
          :icon="SlidersHorizontal"
          @click="screen.editedPart = actions.selected.value[0].id"
          >Rules</AppButton
        >
        <AppButton variant="ghost" :icon="Copy" label="Duplicate" @click="actions.duplicate()" />
        <AppButton variant="ghost" :icon="BookmarkPlus" label="Keep in the library" @click="actions.keep()" />
        <AppButton variant="ghost" :icon="Trash2" label="Remove from the job" @click="actions.remove()" />
      </template>
      <span v-else class="grow muted small truncate">
        <template v-if="work.job.parts.length > 0"
          >{{ counted(work.job.parts.length, 'part') }}, {{ counted(copies, 'copy', 'copies') }}</template
        >
      </span>
      <AppButton
        v-if="screen.allColumns && !withOrders"
        variant="ghost"
        :icon="CalendarClock"
        title="Adds columns for the order, the customer and the due date"
        @click="ordersWanted = true"
        >Orders</AppButton
      >
      <MenuButton :icon="Plus" :entries="commands.adding.value">Add parts</MenuButton>
      <AppButton
        variant="ghost"
        :icon="screen.allColumns ? Minimize2 : Maximize2"
        :label="screen.allColumns ? 'Back to the layout' : 'Show all columns'"
        @click="screen.allColumns = !screen.allColumns"
      />
    </div>
    <div v-if="searchable" class="toolbar"><SearchField v-model="filter" class="grow" label="Find a part" /></div>
    <DataTable
      v-if="rows.length > 0"
      ref="table"
      v-model:selected="screen.selectedParts"
      :rows="rows"
      :columns="columns"
      label="Parts of the job"
      :name-of="nameOf"
      @open="screen.editedPart = $event.id"
      @remove="actions.remove"
    >
      <template #picture="{ row, tabindex }">
        <button
          type="button"
          class="picture"
          :tabindex="tabindex"
          :aria-label="`Rules of ${nameOf(row)}`"
          title="Click for its rules, or drag a copy onto the sheet"
          draggable="true"
          @dragstart="$event.dataTransfer?.setData(PART_DRAG, row.id)"
          @click="screen.editedPart = row.id"
        >
          <PartThumbnail :drawing="row" :colour="partColour(work.job, row.id)" />
        </button>
      </template>
    </DataTable>
    <EmptyState v-else-if="work.job.parts.length > 0" :icon="Search" title="No part matches"
      >Try fewer words.</EmptyState
    >
    <EmptyState v-else :icon="Shapes" title="No parts yet">
      Drop drawings, a folder or an order list on this window, or paste rows from a spreadsheet.
      <template #actions>
        <AppButton variant="primary" @click="commands.named.value.importFiles.run()">Choose files</AppButton>
        <AppButton @click="actions.addRectangle()">Type a rectangle</AppButton>
      </template>
    </EmptyState>
  </section>
</template>

<style scoped>
.picture {
  width: 34px;
  height: 28px;
  padding: 2px;
  border-radius: 4px;
}
.picture:hover {
  box-shadow: inset 0 0 0 1px var(--accent);
}
</style>
