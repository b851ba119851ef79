<script setup lang="ts">
import { ClipboardList, FileInput, FilePlus2, ListPlus, Trash2 } from '@lucide/vue'
import { computed, onMounted, ref, watch } from 'vue'
import { batchKey } from '../../model/batches'
import { earliestDue } from '../../model/due-date'
import { MAX_COPIES } from '../../model/job'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import type { DemandLine } from '../host'
import { chooseFiles } from '../import/pick-files'
import { orderColumns } from '../job/order-columns'
import { usePartActions } from '../job/part-actions'
import PartThumbnail from '../layout/PartThumbnail.vue'
import { useDemand } from '../stores/demand'
import { useFiles } from '../stores/files'
import { useImporting } from '../stores/importing'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { type Column, plainColumn } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { FieldColumns } from '../table/field-columns'
import { counted, materialText } from '../units'
import RecordList from './RecordList.vue'

const demand = useDemand()
const work = useWork()
const files = useFiles()
const screen = useScreen()
const importing = useImporting()
const actions = usePartActions()

/** Sorts after every date. */
const NO_DATE = 'none'

const wanted = ref<string>()
const selected = ref<readonly string[]>([])

/** The most urgent material first, and within it the most urgent line. */
const materials = computed(() => {
  const dueOf = (line: DemandLine): string => line.order?.due ?? NO_DATE
  const groups = new Map<string, DemandLine[]>()
  for (const line of (demand.lines ?? []).toSorted((a, b) => dueOf(a).localeCompare(dueOf(b), 'en'))) {
    groups.set(batchKey(line), [...(groups.get(batchKey(line)) ?? []), line])
  }
  return [...groups].map(([id, lines]) => {
    const copies = counted(
      lines.reduce((sum, { quantity }) => sum + quantity, 0),
      'copy',
      'copies'
    )
    const due = earliestDue(lines)
    return {
      id,
      lines,
      name: materialText(lines[0]) || 'No material stated',
      note: due ? `${copies}, first due ${due}` : copies
    }
  })
})
const material = computed(() => materials.value.find(({ id }) => id === wanted.value) ?? materials.value.at(0))
const chosen = computed(() => material.value?.lines.filter(({ id }) => selected.value.includes(id)) ?? [])
/** The selected lines, or else all of the material. */
const offered = computed(() => (chosen.value.length > 0 ? chosen.value : (material.value?.lines ?? [])))
const inThisJob = computed(() => new Set(work.job.parts.map(({ demandId }) => demandId)))
const missing = computed(() => offered.value.filter(({ id }) => !inThisJob.value.has(id)))

const nameOf = (line: DemandLine): string => line.name || 'Unnamed'
const make = new FieldColumns<DemandLine>(demand.edit)
const columns: Column<DemandLine>[] = [
  { key: 'picture', label: 'Picture', width: 34, cell: { kind: 'slot' } },
  plainColumn('Part', 140, nameOf, { grows: true }),
  make.number('quantity', 'Open', 64, {
    integer: true,
    positive: true,
    max: MAX_COPIES,
    hint: 'Copies that are not yet released'
  }),
  ...Object.values(orderColumns(demand.edit)),
  plainColumn('Taken up by', 140, ({ id, job }: DemandLine) => (inThisJob.value.has(id) ? 'This job' : (job ?? '')), {
    grows: true,
    hint: 'A line stays open until its copies are released'
  })
]

async function take(lines: readonly DemandLine[], jobName?: string): Promise<void> {
  actions.add(
    lines.map(({ job, ...part }) => part),
    [],
    jobName
  )
  screen.current = 'job'
  await demand.save(lines.map((line) => ({ ...line, job: files.title })))
}

async function startJob(): Promise<void> {
  const lines = offered.value
  const name = material.value?.name
  if (await files.create()) await take(lines, name)
}

watch(wanted, () => (selected.value = []))
onMounted(demand.load)
</script>

<template>
  <RecordList v-if="material" :model-value="material.id" :records="materials" @update:model-value="wanted = $event">
    <template #tools>
      <AppButton :icon="FileInput" @click="chooseFiles('files', importing.take)">Import orders</AppButton>
    </template>
    <div class="pane">
      <div class="toolbar">
        <h2 class="truncate">{{ material.name }}</h2>
        <span class="grow muted small truncate">{{
          chosen.length > 0 ? `${chosen.length} selected` : counted(material.lines.length, 'line')
        }}</span>
        <AppButton
          variant="ghost"
          :icon="Trash2"
          label="Delete from the open demand"
          :disabled="chosen.length === 0"
          @click="demand.remove(chosen)"
        />
        <AppButton :icon="ListPlus" :disabled="missing.length === 0" @click="take(missing)"
          >Add {{ missing.length || '' }} to the job</AppButton
        >
        <AppButton variant="primary" :icon="FilePlus2" @click="startJob"
          >Start a job with {{ counted(offered.length, 'line') }}</AppButton
        >
      </div>
      <DataTable
        v-model:selected="selected"
        :rows="material.lines"
        :columns="columns"
        label="Open demand"
        :name-of="nameOf"
        :row-height="34"
        @remove="demand.remove"
      >
        <template #picture="{ row }"
          ><span class="picture"><PartThumbnail :drawing="row" /></span
        ></template>
      </DataTable>
    </div>
  </RecordList>
  <EmptyState v-else-if="demand.lines" :icon="ClipboardList" title="Nothing is waiting">
    Orders that you import or paste here wait, by material, until a job releases them. Scrapped parts and parts that you
    put off come here too.
    <template #actions><AppButton @click="chooseFiles('files', importing.take)">Import orders</AppButton></template>
  </EmptyState>
</template>

<style scoped>
.picture {
  width: 34px;
  height: 26px;
}
</style>
