<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import CheckField from '../controls/CheckField.vue'
import TabStrip, { type Tab } from '../controls/TabStrip.vue'
import { revisionsAmong } from '../revisions/revise'
import { useDrawings } from '../stores/drawings'
import { useImporting } from '../stores/importing'
import { useNesting } from '../stores/nesting'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import { counted } from '../units'
import DrawingsPage from './DrawingsPage.vue'
import OrderPage from './OrderPage.vue'
import { chooseFiles } from './pick-files'

const [importing, drawings, settings, nesting, work] = [
  useImporting(),
  useDrawings(),
  useSettings(),
  useNesting(),
  useWork()
]

type Page = 'order' | 'drawings'

const finish = useTemplateRef('finish')
const wanted = ref<Page>('order')
const refused = computed(() => drawings.files.filter(({ reading }) => reading?.problem).length)
const refusedRows = computed(
  () => new Set(importing.outcome.problems.flatMap(({ row, likely }) => (likely ? [] : row))).size
)
const tabs = computed((): Tab<Page>[] => [
  ...(importing.order
    ? [{ value: 'order', label: 'Order list', count: refusedRows.value, tone: 'danger' } as const]
    : []),
  ...(drawings.files.length > 0
    ? [
        {
          value: 'drawings',
          label: 'Drawings',
          count: drawings.files.length,
          tone: refused.value > 0 ? 'danger' : doubtful.value > 0 ? 'warning' : undefined
        } as const
      ]
    : [])
])
const page = computed(
  () => (tabs.value.find(({ value }) => value === wanted.value) ?? tabs.value.at(0))?.value ?? 'drawings'
)
const doubtful = computed(() => drawings.files.filter(({ reading }) => reading?.units.suggestion).length)
const forJob = computed(() => !importing.forLibrary && !importing.forDemand)
const revised = computed(() => (forJob.value ? revisionsAmong(work.job, importing.outcome.parts).length : 0))
const repeated = computed(() => {
  const names = new Set(forJob.value && revised.value === 0 ? work.job.parts.map(({ name }) => name) : [])
  return importing.outcome.parts.filter(({ name }) => names.has(name)).length
})
const ready = computed(() => !drawings.busy && !importing.searching && importing.outcome.parts.length > 0)
const summary = computed(() => {
  const { parts } = importing.outcome
  return `${counted(parts.length, 'part')}, ${counted(
    parts.reduce((sum, part) => sum + part.quantity, 0),
    'copy',
    'copies'
  )}`
})
const leftOut = computed(() =>
  importing.order
    ? refusedRows.value && counted(refusedRows.value, 'row')
    : refused.value && counted(refused.value, 'file')
)

// When all is well, Enter finishes; when not, the planner has something to look at first.
watch(
  ready,
  async () => {
    await nextTick()
    if (ready.value && !leftOut.value && doubtful.value === 0 && document.activeElement?.matches('.dialog'))
      finish.value?.$el.focus()
  },
  { immediate: true, flush: 'post' }
)

async function addAndNest(): Promise<void> {
  if (await importing.confirm()) await nesting.fitIn()
}
</script>

<template>
  <AppDialog
    :title="importing.forLibrary ? 'Import into the library' : 'Check the parts'"
    :width="1240"
    :height="800"
    @close="importing.close"
  >
    <div class="toolbar pages">
      <TabStrip :model-value="page" :tabs="tabs" label="What is imported" @update:model-value="wanted = $event" />
      <span class="grow" />
      <AppButton variant="ghost" :icon="Plus" @click="chooseFiles('files', importing.take)">More files</AppButton>
      <AppButton variant="ghost" :icon="Plus" @click="chooseFiles('folder', importing.take)">Folder</AppButton>
    </div>
    <OrderPage v-if="page === 'order' && importing.order" v-bind="importing.order" />
    <DrawingsPage v-else />
    <template #footer>
      <div class="row grow" role="status">
        <template v-if="drawings.busy">
          <progress :value="drawings.done" :max="drawings.total" aria-label="Files read" />
          <span class="muted">Reading {{ Math.min(drawings.done + 1, drawings.total) }} of {{ drawings.total }}</span>
        </template>
        <template v-else>
          <b>{{ summary }}</b>
          <span v-if="leftOut" class="badge danger">{{ leftOut }} refused and left out</span>
          <span v-if="revised > 0" class="badge info">{{ counted(revised, 'changed drawing') }}</span>
          <span v-if="repeated > 0" class="badge warning">{{ repeated }} already in the job, and added again</span>
          <span v-if="doubtful > 0" class="badge warning">Check the units of {{ counted(doubtful, 'file') }}</span>
        </template>
      </div>
      <CheckField v-if="!importing.forLibrary" v-model="settings.keepImports" class="keep"
        >Also keep in the library</CheckField
      >
      <AppButton @click="importing.close">Cancel</AppButton>
      <AppButton v-if="!forJob" ref="finish" variant="primary" :disabled="!ready" @click="importing.confirm"
        >Add to the {{ importing.forDemand ? 'open demand' : 'library' }}</AppButton
      >
      <template v-else>
        <AppButton :disabled="!ready" @click="importing.confirm">Add to the job</AppButton>
        <AppButton ref="finish" variant="primary" :disabled="!ready" @click="addAndNest"
          >Add and {{ work.plan?.sheets.length ? 'fit in' : 'nest' }}</AppButton
        >
      </template>
    </template>
  </AppDialog>
</template>

<style scoped>
.pages {
  min-height: 36px;
  padding-left: 4px;
}
.keep {
  margin-right: 12px;
}
</style>
