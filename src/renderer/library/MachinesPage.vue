<script setup lang="ts">
import { Copy, Cpu, Trash2 } from '@lucide/vue'
import { computed, ref } from 'vue'
import { DEFAULT_GAPS } from '../../formats/job-defaults'
import { type Machine, machineSchema } from '../../model/machine'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import type { LibraryMachine } from '../host'
import { withMachine } from '../job/edits'
import { changed, newId, without } from '../lists'
import { machineName, POST_LABELS, PROCESS_LABELS } from '../machine/labels'
import MachineEditor from '../machine/MachineEditor.vue'
import { useFiles } from '../stores/files'
import { useLibrary } from '../stores/library'
import { useScreen } from '../stores/screen'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'
import RecordList from './RecordList.vue'

const [library, work, screen, files, settings] = [useLibrary(), useWork(), useScreen(), useFiles(), useSettings()]

const wanted = ref<string | undefined>(settings.machineId)
const chosen = computed(() => library.machines.find(({ id }) => id === wanted.value) ?? library.machines.at(0))
const records = computed(() =>
  library.machines.map(({ id, machine }) => ({
    id,
    name: machineName(machine),
    note:
      machine.process === 'punch'
        ? PROCESS_LABELS.punch
        : `${machine.cutting.technology === 'laser' ? 'Laser' : 'Plasma'}, ${POST_LABELS[machine.cutting.post]}`
  }))
)

function add(
  machine: Machine = machineSchema.parse({ name: 'New machine', kerf: DEFAULT_GAPS.laser.kerf })
): Promise<void> {
  wanted.value = newId()
  return library.edit('machines', [...library.machines, { id: wanted.value, machine }], 'Add machine')
}

function edit(machine: Machine, label: string): Promise<void> {
  wanted.value = chosen.value?.id
  return library.edit(
    'machines',
    changed(library.machines, chosen.value ? [chosen.value] : [], ({ id }) => ({ id, machine })),
    label
  )
}

function use({ id, machine }: LibraryMachine): void {
  settings.machineId = id
  files.ensureJob()
  work.editJob(withMachine(work.job, machine), 'Change machine')
  screen.current = 'job'
}
</script>

<template>
  <RecordList
    :model-value="chosen?.id"
    noun="machine"
    :records="records"
    @update:model-value="wanted = $event"
    @add="add()"
  >
    <MachineEditor v-if="chosen" :machine="chosen.machine" @edit="edit">
      <template #actions>
        <AppButton
          variant="ghost"
          :icon="Copy"
          @click="add({ ...chosen.machine, name: `${machineName(chosen.machine)} copy` })"
          >Duplicate</AppButton
        >
        <AppButton
          variant="ghost"
          :icon="Trash2"
          @click="library.edit('machines', without(library.machines, [chosen]), 'Delete machine')"
          >Delete</AppButton
        >
        <AppButton variant="primary" @click="use(chosen)">Use in the job</AppButton>
      </template>
    </MachineEditor>
    <EmptyState v-else :icon="Cpu" title="No machines yet"
      >A machine keeps its kerf, clamps, cutting data, tools and controller for every job.</EmptyState
    >
  </RecordList>
</template>
