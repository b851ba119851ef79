<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import AppDialog from '../controls/AppDialog.vue'
import FormField from '../controls/FormField.vue'
import NumberField from '../controls/NumberField.vue'
import { optionsOf } from '../controls/options'
import SelectField from '../controls/SelectField.vue'
import { useFiles } from '../stores/files'
import { DEFAULT_METHOD, FILL_GAPS, MESH_METHOD, useNesting } from '../stores/nesting'
import { useSettings } from '../stores/settings'
import { useWork } from '../stores/work'

const emit = defineEmits<{ close: [] }>()
const [work, settings, files] = [useWork(), useSettings(), useFiles()]
const { tuning } = useNesting()

const MAX_SECONDS = 86_400
const MESH_OPTIONS = [
  { value: undefined, label: 'Automatic' },
  ...optionsOf({ regular: 'Regular', piece: 'By piece', nfp: 'By no-fit polygon' })
]

const methods = computed(() =>
  (files.started?.methods ?? []).filter(
    ({ name, process }) => process === work.job.machine.process && name !== FILL_GAPS
  )
)
const options = computed(() =>
  methods.value.map(({ name }) => ({ value: name, label: name === DEFAULT_METHOD ? `${name} (recommended)` : name }))
)
</script>

<template>
  <AppDialog title="Advanced nesting" :width="520" @close="emit('close')">
    <FormField label="Method" :hint="methods.find(({ name }) => name === tuning.method)?.description">
      <SelectField v-model="tuning.method" :options="options" data-autofocus />
    </FormField>
    <div v-if="tuning.method === MESH_METHOD" class="fields">
      <FormField label="Mesh"><SelectField v-model="tuning.mesh" :options="MESH_OPTIONS" /></FormField>
      <FormField label="Distance between dots"
        ><NumberField v-model="tuning.step" length positive optional placeholder="automatic"
      /></FormField>
    </div>
    <div class="fields">
      <FormField label="Time to search">
        <NumberField
          :model-value="settings.nestSeconds"
          positive
          :max="MAX_SECONDS"
          suffix="s"
          @update:model-value="settings.nestSeconds = $event ?? settings.nestSeconds"
        />
      </FormField>
      <FormField label="Threads"
        ><NumberField
          v-model="tuning.threads"
          integer
          positive
          optional
          :max="files.started?.cores"
          :placeholder="`all ${files.started?.cores}`"
      /></FormField>
      <FormField label="Seed"
        ><NumberField v-model="tuning.seed" integer optional placeholder="new for each run"
      /></FormField>
    </div>
    <FormField
      v-if="work.job.machine.process === 'laser'"
      label="Most layouts"
      hint="Each layout is a program and a set-up. The plan shows what the limit costs in sheets."
    >
      <NumberField
        :model-value="work.job.maxLayouts"
        integer
        positive
        optional
        placeholder="no limit"
        @update:model-value="work.editJob({ ...work.job, maxLayouts: $event }, 'Change the limit on layouts')"
      />
    </FormField>
    <template #footer><AppButton variant="primary" @click="emit('close')">Done</AppButton></template>
  </AppDialog>
</template>
