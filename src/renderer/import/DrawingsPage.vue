<script setup lang="ts">
import { computed, ref, shallowRef, watch } from 'vue'
import { MAX_COPIES } from '../../model/job'
import { sizeOf } from '../job/edits'
import PartThumbnail from '../layout/PartThumbnail.vue'
import { changed } from '../lists'
import { type ReviewedFile, useDrawings } from '../stores/drawings'
import { useImporting } from '../stores/importing'
import type { Column } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { FieldColumns, THICKNESS_RULES } from '../table/field-columns'
import { counted, lengthText, sizeText } from '../units'
import { statusOf } from './file-status'
import FileReview from './FileReview.vue'

const [drawings, importing] = [useDrawings(), useImporting()]

const selected = ref<readonly string[]>([])
/** Files that needed attention come first, and stay there once mended, so that the list holds still. */
const worstRanks = shallowRef(new Map<string, number>())
watch(
  () => drawings.files,
  (files) =>
    (worstRanks.value = new Map(
      files.map((file) => [file.id, Math.min(statusOf(file).rank, worstRanks.value.get(file.id) ?? Infinity)])
    )),
  { immediate: true }
)
const rankOf = ({ id }: ReviewedFile): number => worstRanks.value.get(id) ?? 0
const rows = computed(() => [...drawings.files].sort((a, b) => rankOf(a) - rankOf(b)))
const chosen = computed(() => {
  const ids = new Set(selected.value)
  return ids.size > 0 ? rows.value.filter(({ id }) => ids.has(id)) : rows.value.slice(0, 1)
})

function sizeLine({ reading }: ReviewedFile): string {
  const parts = reading?.parts ?? []
  if (parts.length !== 1) return parts.length > 1 ? counted(parts.length, 'part') : ''
  const { width, height } = sizeOf(parts[0].drawing)
  return sizeText(width, height)
}

/** That of a STEP model holds unless the planner types another. */
function measuredThickness({ reading }: ReviewedFile): string {
  const [first, ...others] = new Set(reading?.parts.map(({ thickness }) => thickness))
  return others.length > 0 ? 'mixed' : first === undefined ? 'any' : lengthText(first)
}

const make = new FieldColumns<ReviewedFile>(
  (targets, change) => (drawings.files = changed(drawings.files, targets, change))
)
const columns = computed((): Column<ReviewedFile>[] => [
  { key: 'picture', label: 'Picture', width: 34, cell: { kind: 'slot' } },
  { key: 'name', label: 'File', width: 110, grows: true, cell: { kind: 'plain', get: ({ name }) => name } },
  { key: 'size', label: 'Size', width: 124, cell: { kind: 'plain', get: sizeLine } },
  ...(importing.order
    ? []
    : [
        ...(importing.forLibrary
          ? []
          : [
              make.number('quantity', 'Qty', 50, {
                integer: true,
                max: MAX_COPIES,
                hint: '0 leaves the file out',
                fixed: ({ reading }) => reading?.problem && '–'
              })
            ]),
        make.text('material', 'Material', 76, { placeholder: () => 'any' }),
        make.number('thickness', 'Thick', 52, { ...THICKNESS_RULES, placeholder: measuredThickness })
      ]),
  { key: 'status', label: 'Status', width: 104, cell: { kind: 'slot' }, sortBy: (file) => statusOf(file).rank }
])
</script>

<template>
  <div class="drawings">
    <DataTable
      v-model:selected="selected"
      :rows="rows"
      :columns="columns"
      label="Drawings"
      :name-of="({ name }) => name"
      :row-height="34"
    >
      <template #picture="{ row }">
        <span class="picture"
          ><PartThumbnail v-if="row.reading?.parts.length" :drawing="row.reading.parts[0].drawing"
        /></span>
      </template>
      <template #status="{ row }">
        <span class="badge status" :class="statusOf(row, importing.listedFiles).tone">{{
          statusOf(row, importing.listedFiles).text
        }}</span>
      </template>
    </DataTable>
    <FileReview v-if="chosen[0]?.reading" :files="chosen" :reading="chosen[0].reading" />
    <div v-else class="waiting" />
  </div>
</template>

<style scoped>
.drawings {
  display: grid;
  flex: 1;
  grid-template: minmax(0, 1fr) / minmax(0, 6fr) minmax(0, 5fr);
  min-height: 0;
}
.picture {
  width: 34px;
  height: 26px;
}
.status {
  margin-left: 8px;
}
.waiting {
  background: var(--canvas);
}
</style>
