<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import { changed, newId } from '../lists'
import { machineName } from '../machine/labels'
import MachineEditor from '../machine/MachineEditor.vue'
import { useLibrary } from '../stores/library'
import { useMessages } from '../stores/messages'
import { useWork } from '../stores/work'
import { withMachine } from './edits'

const emit = defineEmits<{ close: [] }>()
const [work, library] = [useWork(), useLibrary()]

const namesake = computed(() =>
  library.machines.find(({ machine }) => machineName(machine) === machineName(work.job.machine))
)

async function keep(): Promise<void> {
  const { machine } = work.job
  const machines = namesake.value
    ? changed(library.machines, [namesake.value], ({ id }) => ({ id, machine }))
    : [...library.machines, { id: newId(), machine }]
  await library.edit('machines', machines, 'Save machine')
  useMessages().tell(`${machineName(machine)} is saved in the library.`)
}
</script>

<template>
  <AppDialog title="Machine of this job" :width="920" :height="600" @close="emit('close')">
    <MachineEditor
      data-undoable
      :machine="work.job.machine"
      @edit="(machine, label) => work.editJob(withMachine(work.job, machine), label)"
    />
    <template #footer>
      <span class="grow muted small">Changes apply to this job only, until you save them to the library.</span>
      <AppButton @click="keep">{{ namesake ? 'Update in the library' : 'Save to the library' }}</AppButton>
      <AppButton variant="primary" @click="emit('close')">Done</AppButton>
    </template>
  </AppDialog>
</template>
