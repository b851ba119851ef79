<script setup lang="ts">
import { Factory, Undo2 } from '@lucide/vue'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import type { Release } from '../host'
import { amountText } from '../output/takes'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import type { Column } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { formatTime, sizeText } from '../units'

const [library, messages] = [useLibrary(), useMessages()]

const nameOf = (release: Release): string => release.jobName || 'Untitled job'
const taken = ({ takes }: Release): string =>
  takes.map((take) => `${amountText(take, take.amount)} of ${take.name}`).join(', ') || 'Nothing'
const kept = ({ remnants }: Release): string =>
  remnants.map(({ name, width, height }) => `${name}: ${sizeText(width, height)}`).join(', ') || 'None'
const columns: Column<Release>[] = [
  {
    key: 'time',
    label: 'Released',
    width: 180,
    cell: { kind: 'plain', get: ({ releasedAt }) => formatTime(releasedAt) },
    sortBy: ({ releasedAt }) => releasedAt
  },
  { key: 'job', label: 'Job', width: 160, grows: true, cell: { kind: 'plain', get: nameOf } },
  { key: 'taken', label: 'Taken from stock', width: 240, grows: true, cell: { kind: 'plain', get: taken } },
  { key: 'kept', label: 'Remnants', width: 160, grows: true, cell: { kind: 'plain', get: kept } },
  { key: 'undo', label: 'Undo', width: 130, cell: { kind: 'slot' } }
]

async function undo(release: Release): Promise<void> {
  const text = `The sheets of “${nameOf(release)}” that are not marked as cut go back into stock, and their remnants are removed.`
  if (await messages.ask({ title: 'Undo the release?', text, answers: ['Undo release'] }))
    await library.undoRelease(release)
}
</script>

<template>
  <DataTable
    v-if="library.releases.length > 0"
    :rows="library.releases"
    :columns="columns"
    label="Releases"
    :name-of="nameOf"
    :row-height="36"
  >
    <template #undo="{ row, tabindex }">
      <span v-if="row.undoneAt" class="badge" :title="formatTime(row.undoneAt)">Undone</span>
      <span v-else-if="row.sheets?.every(({ cutAt, undone }) => cutAt !== undefined || undone)" class="badge good"
        >Cut</span
      >
      <AppButton v-else variant="ghost" :icon="Undo2" :tabindex="tabindex" @click="undo(row)">Undo release</AppButton>
    </template>
  </DataTable>
  <EmptyState v-else :icon="Factory" title="Nothing released yet">
    Press Release on a finished plan to take its sheets from stock and keep its offcuts. It is then listed here, where
    it can be undone.
  </EmptyState>
</template>
