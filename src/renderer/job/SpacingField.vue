<script setup lang="ts">
import { computed } from 'vue'
import { splitIntoBatches } from '../../model/batches'
import { withoutRowSetting } from '../../model/cutting-rows'
import NumberField from '../controls/NumberField.vue'
import { useWork } from '../stores/work'

/** The spacing in force. The cutting table may give one for each material, until the planner types one for all. */
const work = useWork()

const byMaterial = computed(() => work.job.machine.cutting.table.some(({ spacing }) => spacing !== undefined))
const spacings = computed(() => {
  const batches = byMaterial.value ? splitIntoBatches(work.job) : []
  return [...new Set((batches.length > 0 ? batches : [work.job]).map(({ spacing }) => spacing))]
})

function set(spacing: number | undefined): void {
  if (spacing !== undefined) work.editJob({ ...withoutRowSetting(work.job, 'spacing'), spacing }, 'Change spacing')
}
</script>

<template>
  <NumberField
    length
    :optional="spacings.length > 1"
    placeholder="mixed"
    :title="byMaterial ? 'From the cutting table. What you type here holds for every material of this job.' : undefined"
    :model-value="spacings.length === 1 ? spacings[0] : undefined"
    @update:model-value="set"
  />
</template>
