<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef } from 'vue'
import { dueDateOf } from '../../model/due-date'
import type { Plan, ReleasedSheet } from '../../model/plan'
import AppButton from '../controls/AppButton.vue'
import { stockName } from '../job/stock-columns'
import { catalogueOf } from '../layout/scene/sheet-layers'
import { useNesting } from '../stores/nesting'
import { useProduction } from '../stores/production'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { type Column, plainColumn } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { counted, formatTime, materialText } from '../units'
import SheetDetails from './SheetDetails.vue'
import { type Sheet, sheetsOf, type SheetState } from './sheets'

const props = defineProps<{ plan: Plan }>()
const work = useWork()
const screen = useScreen()
const nesting = useNesting()
const production = useProduction()

const STATES: Record<SheetState, { label: string; tone?: string }> = {
  planned: { label: 'Planned' },
  released: { label: 'Released', tone: 'info' },
  cut: { label: 'Cut', tone: 'good' }
}

const details = useTemplateRef('details')
const selected = ref<readonly string[]>([])
const catalogue = computed(() => catalogueOf(work.job))
const sheets = computed(() => sheetsOf(props.plan.sheets))
const chosen = computed(() => {
  const ids = new Set(selected.value)
  return sheets.value.filter(({ id }) => ids.has(id))
})
const shown = computed(() => chosen.value.at(0) ?? sheets.value[0])
const inState = (list: readonly Sheet[], wanted: SheetState): Sheet[] => list.filter(({ state }) => state === wanted)
const recordsOf = (list: readonly Sheet[]): ReleasedSheet[] => list.flatMap(({ record }) => record ?? [])

const isDated = computed(() => work.job.parts.some(({ order }) => order?.due))
function stockOf({ layout }: Sheet): string {
  const material = materialText(catalogue.value.part(layout.placements[0].part))
  return [stockName(catalogue.value.stock(layout.stock)), material].filter(Boolean).join(', ')
}
const columns = computed((): Column<Sheet>[] => [
  plainColumn('Layout', 96, ({ name }: Sheet) => name),
  plainColumn('Stock', 130, stockOf, { grows: true }),
  ...(isDated.value ? [plainColumn('Due', 92, ({ layout }: Sheet) => dueDateOf(catalogue.value, layout) ?? '')] : []),
  { key: 'state', label: 'State', width: 84, cell: { kind: 'slot' }, sortBy: ({ state }) => state },
  { key: 'next', label: 'Next step', width: 108, cell: { kind: 'slot' } }
])

interface Step {
  readonly from: SheetState
  readonly label: string
  run(list: readonly Sheet[]): unknown
}

/** For the selected sheets. The last two lead back. */
const STEPS: readonly Step[] = [
  { from: 'planned', label: 'Release', run: (list) => screen.showRelease(list.map(({ index }) => index)) },
  { from: 'released', label: 'Mark as cut', run: (list) => production.markCut(recordsOf(list), true) },
  { from: 'released', label: 'Take back', run: (list) => production.takeBack(recordsOf(list)) },
  { from: 'cut', label: 'Not cut after all', run: (list) => production.markCut(recordsOf(list), false) }
]
const steps = computed(() => STEPS.filter(({ from }) => inState(chosen.value, from).length > 0))
const NEXT: Record<SheetState, Step> = {
  planned: STEPS[0],
  released: STEPS[1],
  cut: { from: 'cut', label: 'Scrap parts', run: goToScrap }
}

async function goToScrap([sheet]: readonly Sheet[]): Promise<void> {
  selected.value = [sheet.id]
  await nextTick()
  details.value?.focus()
}
</script>

<template>
  <section class="pane" aria-label="Sheets">
    <div class="toolbar">
      <h2>Sheets</h2>
      <span class="grow muted small truncate"
        >{{ inState(sheets, 'cut').length }} of {{ counted(sheets.length, 'sheet') }} cut</span
      >
      <AppButton
        v-for="step in steps"
        :key="step.label"
        variant="ghost"
        :disabled="nesting.running"
        @click="step.run(inState(chosen, step.from))"
        >{{ step.label }}</AppButton
      >
    </div>
    <DataTable
      v-model:selected="selected"
      :rows="sheets"
      :columns="columns"
      label="Sheets of the job"
      :name-of="({ name }) => `layout ${name}`"
      :row-height="34"
      @open="screen.showSheet($event.index)"
    >
      <template #state="{ row }">
        <span
          class="badge state"
          :class="STATES[row.state].tone"
          :title="row.record?.cutAt ? formatTime(row.record.cutAt) : undefined"
          >{{ STATES[row.state].label }}</span
        >
      </template>
      <template #next="{ row, tabindex }">
        <AppButton class="next" :tabindex="tabindex" :disabled="nesting.running" @click="NEXT[row.state].run([row])">
          {{ NEXT[row.state].label }}<span class="visually-hidden">, layout {{ row.name }}</span>
        </AppButton>
      </template>
    </DataTable>
    <SheetDetails ref="details" :sheet="shown" />
  </section>
</template>

<style scoped>
.state {
  margin-left: 8px;
}
.next {
  --control-height: 26px;
  width: 100px;
}
</style>
