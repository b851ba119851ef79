<script setup lang="ts">
import { Library, Plus, Trash2 } from '@lucide/vue'
import { computed, ref, useTemplateRef } from 'vue'
import { suits } from '../../model/batches'
import type { Stock } from '../../model/stock'
import AppButton from '../controls/AppButton.vue'
import CheckField from '../controls/CheckField.vue'
import type { MenuEntry } from '../controls/menu'
import MenuButton from '../controls/MenuButton.vue'
import { changed, claimId, idsOf, without } from '../lists'
import { useLibrary } from '../stores/library'
import { useScreen } from '../stores/screen'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import type { Column } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { FieldColumns } from '../table/field-columns'
import { materialText } from '../units'
import DefaultSheetNotice from './DefaultSheetNotice.vue'
import { newStock } from './edits'
import { isRemnant, withLibraryStock } from './library-stock'
import { stockColumns, stockKind, stockName } from './stock-columns'

const [work, library, screen, settings] = [useWork(), useLibrary(), useScreen(), useSettings()]

const ROWS_IN_VIEW = 3

const table = useTemplateRef('table')
const selected = ref<readonly string[]>([])
const chosen = computed(() => work.job.stock.filter(({ id }) => selected.value.includes(id)))
const punching = computed(() => work.job.machine.process === 'punch')

const save = (stock: Stock[], label: string): void => work.editJob({ ...work.job, stock }, label)
const isHeld = ({ libraryId }: Stock): boolean => library.stock.some(({ id }) => id === libraryId)
const make = new FieldColumns<Stock>((rows, change, label) => save(changed(work.job.stock, rows, change), label))
const columns = computed((): Column<Stock>[] => {
  const { name, length, width, quantity, material, thickness, price, safetyMargin } = stockColumns(
    make,
    screen.allColumns,
    isHeld
  )
  const kind: Column<Stock> = {
    key: 'kind',
    label: 'Kind',
    width: 92,
    grows: !screen.allColumns,
    cell: { kind: 'slot' },
    sortBy: stockKind
  }
  const common = [length, width, quantity, material, thickness, price]
  return screen.allColumns
    ? [kind, { ...name, width: 220, grows: false }, ...common, ...(punching.value ? [safetyMargin] : [])]
    : [kind, ...common]
})

const additions = computed((): MenuEntry[] => {
  const { parts, stock } = work.job
  const offered = library.stock.filter(
    (entry) =>
      !stock.some(({ libraryId }) => libraryId === entry.id) &&
      (parts.length === 0 || parts.some((part) => suits(entry, part)))
  )
  return [
    { label: 'Sheet', run: () => add('sheet') },
    { label: 'Coil', disabled: punching.value, run: () => add('coil') },
    'separator',
    ...offered.map((entry) => ({
      label: [stockName(entry), materialText(entry)].filter(Boolean).join(', '),
      icon: Library,
      keys: entry.kind === 'sheet' && entry.quantity !== undefined ? `${entry.quantity} left` : undefined,
      run: () => work.editJob(withLibraryStock(work.job, [entry]), 'Add stock')
    })),
    { label: 'Open the stock library', run: () => screen.showLibrary('stock') }
  ]
})

function add(kind: Stock['kind']): void {
  const entry = newStock(kind, claimId(idsOf(work.job.stock), kind), work.job.units)
  save([...work.job.stock, entry], 'Add stock')
  requestAnimationFrame(() => void table.value?.reveal(entry.id, kind === 'coil' ? 'height' : 'Length'))
}

function remove(rows: readonly Stock[]): void {
  save(without(work.job.stock, rows), 'Remove stock')
  selected.value = []
}
</script>

<template>
  <section class="stock" aria-label="Stock">
    <div class="toolbar">
      <h2 class="grow">Stock</h2>
      <AppButton
        v-if="chosen.length > 0"
        variant="ghost"
        :icon="Trash2"
        label="Remove stock from the job"
        @click="remove(chosen)"
      />
      <CheckField
        v-if="library.stock.some(isRemnant)"
        v-model="settings.useRemnants"
        title="Nest adds the library's remnants of the same material and thickness"
        >Remnants first</CheckField
      >
      <MenuButton :icon="Plus" :entries="additions">Add stock</MenuButton>
    </div>
    <div
      v-if="work.job.stock.length > 0"
      class="pane rows"
      :style="{ '--rows': Math.min(work.job.stock.length, ROWS_IN_VIEW + 0.5) }"
    >
      <DataTable
        ref="table"
        v-model:selected="selected"
        :rows="work.job.stock"
        :columns="columns"
        label="Stock of the job"
        :name-of="(stock) => `${stockKind(stock).toLowerCase()} ${work.job.stock.indexOf(stock) + 1}`"
        @remove="remove"
      >
        <template #kind="{ row }">
          <span class="row kind" :title="stockName(row)">
            {{ stockKind(row) }}
            <Library v-if="isHeld(row)" class="muted" :size="13" role="img" aria-label="From the library" />
          </span>
        </template>
      </DataTable>
    </div>
    <p v-else class="muted none">No stock yet. Add a sheet or a coil to nest on.</p>
    <DefaultSheetNotice />
  </section>
</template>

<style scoped>
.stock {
  border-top: 1px solid var(--border);
}
.rows {
  height: calc(28px + 32px * var(--rows));
}
.kind {
  gap: 4px;
  padding-left: 8px;
}
.none {
  padding: 10px;
  border-bottom: 1px solid var(--border);
}
</style>
