<script setup lang="ts">
import { computed, onMounted, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { type ExportFormat, machineFormats } from '../../formats/export-options'
import { Catalogue } from '../../model/catalogue'
import type { CuttingProfile } from '../../model/cutting-profile'
import { messageOf } from '../../model/input-error'
import { hasTurret } from '../../model/machine'
import { offcutAreaOf } from '../../model/offcuts'
import { partWarnings } from '../../model/part-warnings'
import { pressOf, type PunchPost } from '../../model/press'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import CheckField from '../controls/CheckField.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { optionsOf } from '../controls/options'
import SelectField from '../controls/SelectField.vue'
import { type Exported, host } from '../host'
import { POST_LABELS, PUNCH_POST_LABELS } from '../machine/labels'
import { useFiles } from '../stores/files'
import { usePrograms } from '../stores/programs'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import ExportedDialog from './ExportedDialog.vue'
import PlanCautions from './PlanCautions.vue'

const emit = defineEmits<{ close: [] }>()
const work = useWork()
const settings = useSettings()
const files = useFiles()
const programs = usePrograms()

const FORMATS: readonly { format: ExportFormat; label: string; note: string }[] = [
  { format: 'gcode', label: 'Machine program', note: 'G-code for each layout' },
  { format: 'dxf', label: 'DXF drawings', note: 'For the machine’s own CAM' },
  { format: 'pdf', label: 'PDF report', note: 'Setup sheets for the operator' },
  { format: 'csv', label: 'CSV lists', note: 'For the machine or the ERP system' },
  { format: 'xlsx', label: 'Excel workbook', note: 'The same lists, for people' },
  { format: 'svg', label: 'SVG pictures', note: 'For a browser or a document' }
]

const folder = ref<string>()
const busy = ref(false)
const refusal = ref<string>()
const exported = shallowRef<Exported>()

const punching = work.job.machine.process === 'punch'
const tooled = hasTurret(work.job.machine)
const offered = FORMATS.filter(({ format }) => !punching || tooled || format !== 'gcode')
const setting = tooled ? 'turretExports' : punching ? 'punchExports' : 'laserExports'
const formats = computed(() =>
  offered.map(({ format }) => format).filter((format) => settings[setting].includes(format))
)
const forMachine = computed(() => formats.value.filter((format) => machineFormats(work.job.machine).includes(format)))
/** The machine's files wait for the verdict on its programs. */
const waiting = computed(() => forMachine.value.length > 0 && programs.pending)
const barred = computed(() =>
  programs.errors.length > 0 ? offered.filter(({ format }) => forMachine.value.includes(format)) : []
)
const hasOffcuts = computed(() => offcutAreaOf(new Catalogue(work.job), work.plan?.sheets ?? []) > 0)
const exportButton = useTemplateRef('exportButton')

// Enter exports, unless the planner has gone to another control meanwhile.
watch(waiting, () => document.activeElement?.role === 'dialog' && exportButton.value?.$el.focus(), { flush: 'post' })

onMounted(async () => (folder.value = await host.exportFolder()))

function tick(format: ExportFormat, wanted: boolean): void {
  settings[setting] = wanted ? [...formats.value, format] : formats.value.filter((other) => other !== format)
}

function setCutting(change: Partial<CuttingProfile>, label: string): void {
  const { machine } = work.job
  work.editJob({ ...work.job, machine: { ...machine, cutting: { ...machine.cutting, ...change } } }, label)
}

function setPunchPost(post: PunchPost): void {
  const { machine } = work.job
  work.editJob({ ...work.job, machine: { ...machine, press: { ...machine.press, post } } }, 'Change controller')
}

function setCutFree(cutFree: boolean): void {
  work.editJob({ ...work.job, offcuts: { ...work.job.offcuts, cutFree } }, 'Change offcuts')
}

async function chooseFolder(): Promise<void> {
  folder.value = (await host.chooseExportFolder()) ?? folder.value
}

async function write(): Promise<void> {
  if (!work.plan || busy.value) return
  busy.value = true
  refusal.value = undefined
  try {
    const result = await host.exportPlan({
      job: { ...work.job, name: files.title },
      plan: work.plan,
      formats: formats.value
    })
    const seen = new Set([...programs.findings, ...partWarnings(work.job)].map(({ message }) => message))
    exported.value = result && { ...result, warnings: result.warnings.filter((warning) => !seen.has(warning)) }
  } catch (error) {
    refusal.value = messageOf(error)
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <ExportedDialog v-if="exported" :exported="exported" @close="emit('close')" />
  <AppDialog v-else title="Export" :width="600" @close="emit('close')">
    <NoticeBar v-if="barred.length > 0" tone="danger" role="alert">
      The program would scrap metal or hit something. Mend it, or untick
      {{ barred.map(({ label }) => `“${label}”`).join(' and ') }}.
    </NoticeBar>
    <PlanCautions />
    <ul>
      <li v-for="{ format, label, note } in offered" :key="format" class="row format">
        <CheckField class="name" :model-value="formats.includes(format)" @update:model-value="tick(format, $event)">{{
          label
        }}</CheckField>
        <span class="grow muted small">{{ note }}</span>
        <SelectField
          v-if="format === 'gcode' && tooled"
          class="post"
          label="Controller"
          :model-value="pressOf(work.job.machine).post"
          :options="optionsOf(PUNCH_POST_LABELS)"
          @update:model-value="setPunchPost"
        />
        <SelectField
          v-else-if="format === 'gcode'"
          class="post"
          label="Controller"
          :model-value="work.job.machine.cutting.post"
          :options="optionsOf(POST_LABELS)"
          @update:model-value="setCutting({ post: $event }, 'Change controller')"
        />
      </li>
    </ul>
    <div class="row choices">
      <CheckField
        :model-value="work.job.machine.cutting.fileNames === 'job'"
        @update:model-value="setCutting({ fileNames: $event ? 'job' : undefined }, 'Change file names')"
        >Name the files after the job</CheckField
      >
      <CheckField
        v-if="!punching && (hasOffcuts || work.job.offcuts?.cutFree)"
        :model-value="work.job.offcuts?.cutFree ?? false"
        @update:model-value="setCutFree"
        >Cut the offcuts free</CheckField
      >
    </div>
    <div class="row where">
      <p class="grow small">
        <span class="muted">Each export gets a new folder in{{ folder ? '' : ' a place that you choose next.' }}</span>
        <span v-if="folder" class="path truncate" :title="folder">{{ folder }}</span>
      </p>
      <AppButton v-if="folder" @click="chooseFolder">Change</AppButton>
    </div>
    <NoticeBar v-if="refusal" tone="danger" role="alert">{{ refusal }}</NoticeBar>
    <template #footer>
      <AppButton @click="emit('close')">Cancel</AppButton>
      <AppButton
        ref="exportButton"
        variant="primary"
        data-autofocus
        :disabled="formats.length === 0 || !work.plan || waiting || barred.length > 0"
        :aria-busy="busy"
        @click="write"
        >{{ busy ? 'Exporting…' : 'Export' }}</AppButton
      >
    </template>
  </AppDialog>
</template>

<style scoped>
.format {
  height: 32px;
}
.name {
  width: 150px;
  font-weight: 500;
}
.post {
  width: 130px;
}
.choices {
  gap: 24px;
}
.choices,
.where {
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
.path {
  display: block;
}
</style>
