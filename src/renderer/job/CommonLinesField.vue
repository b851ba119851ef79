<script setup lang="ts">
import { computed } from 'vue'
import { Catalogue } from '../../model/catalogue'
import { savedCutLength } from '../../model/common-cuts'
import CheckField from '../controls/CheckField.vue'
import { useWork } from '../stores/work'
import { formatDistance } from '../units'

const work = useWork()

const saved = computed((): number =>
  work.job.commonLines && work.plan ? savedCutLength(new Catalogue(work.job), work.plan.sheets) : 0
)

function choose(isWanted: boolean): void {
  work.editJob({ ...work.job, commonLines: isWanted || undefined }, 'Change common lines')
}
</script>

<template>
  <CheckField
    title="Straight edges lie one kerf apart and share a cut. All else keeps the part spacing."
    :model-value="work.job.commonLines === true"
    @update:model-value="choose"
  >
    Common lines
    <span v-if="saved > 0" class="muted">save {{ formatDistance(saved) }}</span>
  </CheckField>
</template>
