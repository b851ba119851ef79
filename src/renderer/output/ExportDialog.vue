<script setup lang="ts">
import { FolderOpen } from '@lucide/vue'
import { computed, onMounted, ref, shallowRef } from 'vue'
import type { ExportFormat } from '../../formats/export-options'
import type { PostName } from '../../model/cutting-profile'
import { messageOf } from '../../model/input-error'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import CheckField from '../controls/CheckField.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { optionsOf } from '../controls/options'
import SelectField from '../controls/SelectField.vue'
import { type Exported, host } from '../host'
import { POST_LABELS } from '../machine/labels'
import { useFiles } from '../stores/files'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import { counted } from '../units'
import PlanCautions from './PlanCautions.vue'

const emit = defineEmits<{ close: [] }>()
const [work, settings, files] = [useWork(), useSettings(), useFiles()]

const FORMATS: readonly { format: ExportFormat; label: string; note: string }[] = [
  { format: 'gcode', label: 'Machine program', note: 'G-code for each layout' },
  { format: 'dxf', label: 'DXF drawings', note: 'For the machine’s own CAM' },
  { format: 'pdf', label: 'PDF report', note: 'Setup sheets for the operator' },
  { format: 'csv', label: 'CSV lists', note: 'For a spreadsheet or the ERP system' },
  { format: 'svg', label: 'SVG pictures', note: 'For a browser or a document' }
]

const folder = ref<string>()
const busy = ref(false)
const refusal = ref<string>()
const exported = shallowRef<Exported>()

const punching = work.job.machine.process === 'punch'
const offered = FORMATS.filter(({ format }) => !punching || format !== 'gcode')
const setting = punching ? 'punchExports' : 'laserExports'
const formats = computed(() =>
  offered.map(({ format }) => format).filter((format) => settings[setting].includes(format))
)

onMounted(async () => (folder.value = await host.exportFolder()))

function tick(format: ExportFormat, wanted: boolean): void {
  settings[setting] = wanted ? [...formats.value, format] : formats.value.filter((other) => other !== format)
}

function setPost(post: PostName): void {
  const { machine } = work.job
  work.editJob({ ...work.job, machine: { ...machine, cutting: { ...machine.cutting, post } } }, 'Change controller')
}

async function chooseFolder(): Promise<void> {
  folder.value = (await host.chooseExportFolder()) ?? folder.value
}

async function write(): Promise<void> {
  if (!work.plan || busy.value) return
  busy.value = true
  refusal.value = undefined
  try {
    exported.value = await host.exportPlan({
      job: { ...work.job, name: files.title },
      plan: work.plan,
      formats: formats.value
    })
  } catch (error) {
    refusal.value = messageOf(error)
  } finally {
    busy.value = false
  }
}
</script>

<template>
  <AppDialog v-if="exported" key="done" title="Exported" :width="560" @close="emit('close')">
    <NoticeBar tone="good">{{ counted(exported.files.length, 'file') }} written to {{ exported.folder }}</NoticeBar>
    <NoticeBar v-for="warning in exported.warnings" :key="warning" tone="warning">{{ warning }}</NoticeBar>
    <ul class="written muted small">
      <li v-for="file in exported.files" :key="file" class="truncate">{{ file }}</li>
    </ul>
    <template #footer>
      <AppButton :icon="FolderOpen" @click="host.showExport({ folder: exported.folder })">Show the folder</AppButton>
      <AppButton variant="primary" data-autofocus @click="emit('close')">Done</AppButton>
    </template>
  </AppDialog>
  <AppDialog v-else title="Export" :width="560" @close="emit('close')">
    <PlanCautions />
    <ul>
      <li v-for="{ format, label, note } in offered" :key="format" class="row format">
        <CheckField class="name" :model-value="formats.includes(format)" @update:model-value="tick(format, $event)">{{
          label
        }}</CheckField>
        <span class="grow muted small">{{ note }}</span>
        <SelectField
          v-if="format === 'gcode'"
          class="post"
          label="Controller"
          :model-value="work.job.machine.cutting.post"
          :options="optionsOf(POST_LABELS)"
          @update:model-value="setPost"
        />
      </li>
    </ul>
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
        variant="primary"
        data-autofocus
        :disabled="formats.length === 0 || !work.plan"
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
.where {
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
.path {
  display: block;
}
.written {
  columns: 4;
}
</style>
