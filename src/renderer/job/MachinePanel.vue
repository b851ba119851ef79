<script setup lang="ts">
import { Settings2 } from '@lucide/vue'
import { computed } from 'vue'
import { DEFAULT_GAPS } from '../../formats/job-defaults'
import { type Machine, machineSchema, PROCESSES } from '../../model/machine'
import AppButton from '../controls/AppButton.vue'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import { machineName } from '../machine/labels'
import { useLibrary } from '../stores/library'
import { useScreen } from '../stores/screen'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import CommonLinesField from './CommonLinesField.vue'
import { withMachine } from './edits'
import SpacingField from './SpacingField.vue'

const [work, library, screen, settings] = [useWork(), useLibrary(), useScreen(), useSettings()]

/** A process for which the library has no machine is still on offer. */
const machines = computed((): { id: string; machine: Machine }[] => [
  ...library.machines,
  ...PROCESSES.filter((process) => !library.machines.some(({ machine }) => machine.process === process)).map(
    (process) => ({
      id: process,
      machine: machineSchema.parse({ process, kerf: DEFAULT_GAPS[process].kerf })
    })
  )
])
const options = computed(() => machines.value.map(({ id, machine }) => ({ value: id, label: machineName(machine) })))
/** The job keeps its own copy, so it is the library's machine only while every setting agrees. */
const current = computed(() => {
  const own = JSON.stringify(machineSchema.parse(work.job.machine))
  return machines.value.find(({ machine }) => JSON.stringify(machine) === own)?.id
})
const margins = computed(
  () => new Set(work.job.stock.flatMap((stock) => (stock.kind === 'sheet' ? [stock.safetyMargin] : [])))
)

function choose(id: string | undefined): void {
  const entry = machines.value.find((other) => other.id === id)
  if (!entry) return
  settings.machineId = entry.id
  work.editJob(withMachine(work.job, entry.machine), 'Change machine')
}

function setSafetyMargin(safetyMargin: number | undefined): void {
  const stock = work.job.stock.map((entry) => (entry.kind === 'sheet' ? { ...entry, safetyMargin } : entry))
  work.editJob({ ...work.job, stock }, 'Change safety margin')
}
</script>

<template>
  <section class="machine" aria-label="Machine and gaps">
    <FormField label="Machine">
      <SelectField
        :model-value="current"
        :options="options"
        :placeholder="`${machineName(work.job.machine)} (this job)`"
        @update:model-value="choose"
      />
    </FormField>
    <AppButton :icon="Settings2" label="Machine settings" @click="screen.dialog = 'machine'" />
    <FormField v-if="work.job.machine.process === 'punch'" label="Safety margin">
      <NumberField
        length
        optional
        title="The narrowest strip between blanks. Left empty, it is three thicknesses."
        :placeholder="margins.size > 1 ? 'mixed' : '3 × t'"
        :model-value="margins.size === 1 ? [...margins][0] : undefined"
        @update:model-value="setSafetyMargin"
      />
    </FormField>
    <FormField v-else label="Part spacing">
      <SpacingField />
    </FormField>
    <FormField label="Edge gap">
      <NumberField
        length
        :model-value="work.job.edgeGap"
        @update:model-value="work.editJob({ ...work.job, edgeGap: $event ?? 0 }, 'Change edge gap')"
      />
    </FormField>
    <CommonLinesField v-if="work.job.machine.process === 'laser'" class="common-lines" />
  </section>
</template>

<style scoped>
.machine {
  display: grid;
  grid-template-columns: minmax(0, 280px) auto 90px 90px;
  align-items: end;
  justify-content: start;
  gap: 6px;
  padding: 8px 10px 10px;
}
.machine > :nth-child(2) {
  margin-right: 6px;
}
.common-lines {
  grid-column: 3 / -1;
  white-space: nowrap;
}
</style>
