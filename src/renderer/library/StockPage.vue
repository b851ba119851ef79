<script setup lang="ts">
import { Layers, ListPlus, Plus, Trash2 } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import type { Stock } from '../../model/stock'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import SearchField from '../controls/SearchField.vue'
import type { LibraryStock } from '../host'
import { newStock } from '../job/edits'
import { withLibraryStock } from '../job/library-stock'
import { stockColumns, stockKind, stockName } from '../job/stock-columns'
import { changed, matching, newId, without } from '../lists'
import { lengthUnit } from '../preferences'
import { useFiles } from '../stores/files'
import { useLibrary } from '../stores/library'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import type { Column } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { FieldColumns } from '../table/field-columns'
import { materialText } from '../units'
import StockPicture from './StockPicture.vue'

const [library, work, screen, files] = [useLibrary(), useWork(), useScreen(), useFiles()]

const NEW_REMNANTS = { mm: { width: 1000, height: 500 }, in: { width: 1219.2, height: 609.6 } }

const table = useTemplateRef('table')
const filter = ref('')
const selected = ref<readonly string[]>([])
const rows = computed(() =>
  matching(library.stock, filter.value, (stock) => `${stockKind(stock)} ${stockName(stock)} ${materialText(stock)}`)
)
const chosen = computed(() => rows.value.filter(({ id }) => selected.value.includes(id)))

const make = new FieldColumns<Stock>(
  (targets, change, label) => void library.edit('stock', changed<Stock>(library.stock, targets, change), label)
)
const { name, length, width, quantity, material, thickness, price, safetyMargin } = stockColumns(make, true)
const coilLeft = (stock: LibraryStock): number | undefined => (stock.kind === 'coil' ? stock.length : undefined)
const columns: Column<Stock>[] = [
  { key: 'kind', label: 'Kind', width: 130, cell: { kind: 'slot' }, sortBy: stockKind },
  ...[name, material, thickness, length, width, { ...quantity, label: 'In stock' }],
  make.derived('Coil left', 90, coilLeft, (stock, left) => ({ ...stock, length: left }), {
    length: true,
    optional: true,
    placeholder: () => '∞',
    fixed: ({ kind }) => (kind === 'coil' ? undefined : '–')
  }),
  ...[price, safetyMargin]
]

async function add(kind: Stock['kind'], more = {}): Promise<void> {
  const id = newId()
  filter.value = ''
  await library.edit(
    'stock',
    [...library.stock, { ...newStock(kind, id, lengthUnit.value), ...more, libraryId: id }],
    'Add stock'
  )
  await table.value?.reveal(id, 'material')
}

const remove = (targets: readonly Stock[]): Promise<void> =>
  library.edit('stock', without(library.stock, targets), 'Delete stock')

function use(): void {
  files.ensureJob()
  work.editJob(withLibraryStock(work.job, chosen.value), 'Add stock')
  screen.current = 'job'
}
</script>

<template>
  <div class="toolbar">
    <SearchField v-model="filter" label="Find stock" />
    <AppButton :icon="Plus" @click="add('sheet')">Sheet</AppButton>
    <AppButton :icon="Plus" @click="add('coil')">Coil</AppButton>
    <AppButton :icon="Plus" @click="add('sheet', { remnant: true, quantity: 1, ...NEW_REMNANTS[lengthUnit] })"
      >Remnant</AppButton
    >
    <span class="grow" />
    <AppButton variant="ghost" :icon="Trash2" :disabled="chosen.length === 0" @click="remove(chosen)">Delete</AppButton>
    <AppButton variant="primary" :icon="ListPlus" :disabled="chosen.length === 0" @click="use"
      >Use in the job</AppButton
    >
  </div>
  <DataTable
    v-if="rows.length > 0"
    ref="table"
    v-model:selected="selected"
    :rows="rows"
    :columns="columns"
    label="Stock in the library"
    :name-of="stockName"
    @remove="remove"
  >
    <template #kind="{ row }"
      ><span class="row"><StockPicture :stock="row" />{{ stockKind(row) }}</span></template
    >
  </DataTable>
  <EmptyState v-else :icon="Layers" :title="filter ? 'No stock matches' : 'No stock yet'">
    List the sheets and coils in your rack. Jobs then start with them, and a release counts them down and keeps the
    offcuts.
    <template #actions><AppButton @click="add('sheet')">Add a sheet</AppButton></template>
  </EmptyState>
</template>
