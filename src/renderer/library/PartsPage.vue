<script setup lang="ts">
import { Boxes, FileInput, ListPlus, Search, Shapes, Trash2 } from '@lucide/vue'
import { computed, onUnmounted, ref, watch } from 'vue'
import { byId } from '../../model/job'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import SearchField from '../controls/SearchField.vue'
import SelectField from '../controls/SelectField.vue'
import { host, type PartSummary } from '../host'
import { chooseFiles } from '../import/pick-files'
import { usePartActions } from '../job/part-actions'
import { changed, distinct, newId, without } from '../lists'
import { useImporting } from '../stores/importing'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { useScreen } from '../stores/screen'
import type { Column } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { FieldColumns, type RowUpdate, THICKNESS_RULES } from '../table/field-columns'
import { counted, formatLength, sizeText } from '../units'
import { usePartSearch } from './part-search'
import PartDetails from './PartDetails.vue'
import PartPicture from './PartPicture.vue'

const [library, messages, screen, importing, actions] = [
  useLibrary(),
  useMessages(),
  useScreen(),
  useImporting(),
  usePartActions()
]
const { query, parts, total } = usePartSearch()

const selected = ref<readonly string[]>([])
const chosen = computed(() => {
  const ids = new Set(selected.value)
  return parts.value.filter(({ id }) => ids.has(id))
})
const filtered = computed(() => Object.values(query).some(Boolean))
let shown = true

watch(query, () => (selected.value = []))
onUnmounted(() => (shown = false))

function anyOf<Value>(
  label: string,
  values: readonly Value[],
  text: (value: Value) => string = String
): { value: Value | undefined; label: string }[] {
  return [{ value: undefined, label }, ...values.map((value) => ({ value, label: text(value) }))]
}

/** Shows the edit at once, so that the next one builds on it. A refusal brings back what the library holds. */
async function write(versions: readonly PartSummary[]): Promise<void> {
  const edited = byId(versions)
  parts.value = changed(parts.value, versions, (part) => edited.get(part.id) ?? part)
  try {
    for (const { id, name, material, thickness, tags } of versions)
      await host.editPart({ id, name, material, thickness, tags: [...tags] })
  } catch (error) {
    library.partsVersion++
    throw error
  }
  // An undo may come from an earlier visit to this page, whose list is no longer the one on show.
  if (!shown) library.partsVersion++
}

const update: RowUpdate<PartSummary> = (rows, change, label) =>
  void library.perform({ label, apply: () => write(rows.map(change)), revert: () => write(rows) })
const make = new FieldColumns(update)
const setTags = (rows: readonly PartSummary[], text = ''): void =>
  update(rows, (part) => ({ ...part, tags: distinct(text.split(',').map((tag) => tag.trim())) }), 'Change tags')
const columns: Column<PartSummary>[] = [
  { key: 'picture', label: 'Picture', width: 34, cell: { kind: 'slot' } },
  make.text('name', 'Part', 160, { grows: true, blank: 'Unnamed' }),
  {
    key: 'size',
    label: 'Size',
    width: 130,
    cell: { kind: 'plain', get: ({ width, height }) => sizeText(width, height) },
    sortBy: ({ area }) => area
  },
  make.text('material', 'Material', 110, { placeholder: () => 'any' }),
  make.number('thickness', 'Thickness', 84, THICKNESS_RULES),
  {
    key: 'tags',
    label: 'Tags',
    width: 140,
    grows: true,
    hint: 'Separated by commas',
    cell: { kind: 'text', get: ({ tags }) => tags.join(', '), set: setTags }
  },
  {
    key: 'revision',
    label: 'Revision',
    width: 76,
    numeric: true,
    cell: { kind: 'plain', get: ({ revision }) => String(revision) }
  }
]

async function use(rows: readonly PartSummary[]): Promise<void> {
  if (!(await actions.bring(await host.getParts({ ids: rows.map(({ id }) => id) })))) return
  messages.tell(`${counted(rows.length, 'part')} added to the job.`, 'good', {
    label: 'Show the job',
    run: () => (screen.current = 'job')
  })
}

async function makeKit(): Promise<void> {
  const lines = chosen.value.map(({ id }) => ({ part: id, quantity: 1 }))
  const name = await messages.ask({
    title: 'New kit',
    text: `A reusable bill of ${counted(lines.length, 'part')}.`,
    answers: ['Create'],
    field: { label: 'Name', value: '' }
  })
  if (name === undefined) return
  await library.edit('kits', [...library.kits, { id: newId(), name, lines }], 'Add kit')
  screen.showLibrary('kits')
}

async function remove(rows: readonly PartSummary[]): Promise<void> {
  const text = `${counted(rows.length, 'part')} and all revisions will be deleted for good. Saved jobs keep their own copies.`
  if (!(await messages.ask({ title: 'Delete from the library?', text, answers: ['Delete'], dangerous: true }))) return
  await host.deleteParts({ ids: rows.map(({ id }) => id) })
  parts.value = without(parts.value, rows)
  await library.startAfresh()
}
</script>

<template>
  <div class="toolbar">
    <SearchField v-model="query.text" label="Find a part" />
    <SelectField
      v-model="query.material"
      class="filter"
      label="Material"
      :options="anyOf('Any material', library.facets.materials)"
    />
    <SelectField
      v-model="query.thickness"
      class="filter"
      label="Thickness"
      :options="anyOf('Any thickness', library.facets.thicknesses, formatLength)"
    />
    <SelectField v-model="query.tag" class="filter" label="Tag" :options="anyOf('Any tag', library.facets.tags)" />
    <span class="grow muted small truncate" role="status">{{ total === undefined ? '' : counted(total, 'part') }}</span>
    <AppButton
      variant="ghost"
      :icon="Trash2"
      label="Delete from the library"
      :disabled="chosen.length === 0"
      @click="remove(chosen)"
    />
    <AppButton variant="ghost" :icon="Boxes" :disabled="chosen.length === 0" @click="makeKit">Make a kit</AppButton>
    <AppButton :icon="FileInput" @click="chooseFiles('files', importing.take)">Import</AppButton>
    <AppButton variant="primary" :icon="ListPlus" :disabled="chosen.length === 0" @click="use(chosen)"
      >Add to the job</AppButton
    >
  </div>
  <div v-if="parts.length > 0" class="found">
    <DataTable
      v-model:selected="selected"
      :rows="parts"
      :columns="columns"
      label="Parts in the library"
      :name-of="({ name }) => name"
      :row-height="34"
      @open="use([$event])"
      @remove="remove"
    >
      <template #picture="{ row }"><PartPicture :path="row.thumbnail" /></template>
    </DataTable>
    <PartDetails :part="chosen.length === 1 ? chosen[0] : undefined" />
  </div>
  <EmptyState v-else-if="filtered" :icon="Search" title="No part matches"
    >Try fewer words or another filter.</EmptyState
  >
  <EmptyState v-else-if="total === 0" :icon="Shapes" title="No parts yet">
    Parts kept here are found again by name, material or tag. Importing a changed drawing makes a new revision.
    <template #actions><AppButton @click="chooseFiles('folder', importing.take)">Import a folder</AppButton></template>
  </EmptyState>
</template>

<style scoped>
.filter {
  width: 130px;
}
.found {
  display: flex;
  flex: 1;
  min-height: 0;
}
</style>
