<script setup lang="ts">
import { computed, shallowRef, watch } from 'vue'
import type { Job } from '../../model/job'
import { hasTurret } from '../../model/machine'
import type { Part } from '../../model/part'
import { rulesOf } from '../../model/part-rules'
import TabStrip from '../controls/TabStrip.vue'
import { partColour } from '../layout/colours'
import DrawingSection from './DrawingSection.vue'
import MarginsSection from './MarginsSection.vue'
import OtherRulesSection from './OtherRulesSection.vue'
import RotationSection from './RotationSection.vue'
import ToolingSection from './ToolingSection.vue'
import ZonesSection from './ZonesSection.vue'

/** The rules of one part on the job's machine. The drawings follow each keystroke; `edit` comes once for each value. */
const props = defineProps<{ job: Job; part: Part }>()
const emit = defineEmits<{ edit: [part: Part, label: string] }>()

const PAGES = [
  { value: 'tooling', label: 'Tooling' },
  { value: 'rules', label: 'Margins, rotations and zones' }
]

const page = shallowRef('tooling')
const tooled = computed(() => hasTurret(props.job.machine))
const typed = shallowRef<Partial<Part>>({})
watch(
  () => props.part,
  () => (typed.value = {})
)

const shared = computed(() => {
  const shown = { ...props.part, ...typed.value }
  return { ...props, shown, rules: rulesOf(shown, props.job.machine), colour: partColour(props.job, shown.id) }
})
const listeners = {
  preview: (change: Partial<Part>) => (typed.value = change),
  change: (change: Partial<Part>, what: string) => emit('edit', { ...props.part, ...change }, `Change ${what}`)
}
</script>

<template>
  <div class="pane">
    <div v-if="tooled" class="toolbar"><TabStrip v-model="page" :tabs="PAGES" label="Part settings" /></div>
    <ToolingSection
      v-if="tooled && page === 'tooling'"
      :job
      :part
      :rules="shared.rules"
      :colour="shared.colour"
      @change="listeners.change"
    />
    <div v-else class="part-editor" @focusout="typed = {}">
      <MarginsSection v-if="job.machine.process === 'punch'" v-bind="shared" v-on="listeners" />
      <DrawingSection v-else :part="part" :colour="shared.colour" />
      <RotationSection v-bind="shared" v-on="listeners" />
      <ZonesSection v-bind="shared" v-on="listeners" />
      <OtherRulesSection :job="job" :part="part" @change="listeners.change" />
    </div>
  </div>
</template>

<style scoped>
.pane {
  height: 100%;
}

.part-editor {
  display: grid;
  flex: 1;
  grid-template: minmax(250px, 6fr) minmax(190px, 4fr) / minmax(0, 1fr) 340px;
  gap: 1px;
  min-width: 0;
  min-height: 0;
  overflow: auto;
  background: var(--border);
}

.part-editor > * {
  min-height: 0;
  padding: 10px 14px;
  background: var(--panel);
}
</style>
