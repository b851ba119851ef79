<script setup lang="ts">
import { computed, ref } from 'vue'
import { countsBlanks, isPunchPlayback } from '../../cam/punch/program'
import type { ProgramFault } from '../../cam/verify/fault'
import type { JudgedPlayback } from '../../formats/playback'
import type { Job } from '../../model/job'
import type { Destination } from '../../model/kits/dealer'
import type { Layout } from '../../model/plan'
import SegmentedField from '../controls/SegmentedField.vue'
import { catalogueOf } from '../layout/scene/sheet-layers'
import CuttingPlayback from './CuttingPlayback.vue'
import PunchPlayback from './PunchPlayback.vue'
import ShearPlayback from './ShearPlayback.vue'

/** `playback` must have been made from this very layout, whose placements it refers to by index. Its faults fall through to `PlaybackFrame`. */
const { job, playback } = defineProps<{
  job: Job
  layout: Layout
  destinations: readonly (Destination | undefined)[]
  playback: JudgedPlayback
}>()

/** A press makes all its hits, and then the blanks come off. */
const stage = ref('hits')
const stages = computed(() => [
  { value: 'hits', label: 'Hits' },
  { value: 'blanks', label: job.machine.separation === 'slitting' ? 'Unloading' : 'Shear' }
])

/** A fault's step counts hits or blanks, and means nothing at the other stage. */
function faultsAt(shown: string): readonly ProgramFault[] {
  if (!isPunchPlayback(playback)) return playback.faults
  return playback.faults.map((fault) =>
    countsBlanks(fault) === (shown === 'blanks') ? fault : { ...fault, step: undefined }
  )
}
</script>

<template>
  <CuttingPlayback
    v-if="playback.process === 'laser'"
    :catalogue="catalogueOf(job)"
    :layout
    :program="playback"
    :faults="playback.faults"
  />
  <PunchPlayback
    v-else-if="isPunchPlayback(playback) && stage === 'hits'"
    :catalogue="catalogueOf(job)"
    :layout
    :program="playback"
    :faults="faultsAt('hits')"
  >
    <SegmentedField v-model="stage" :options="stages" label="Stage" />
  </PunchPlayback>
  <ShearPlayback
    v-else
    :catalogue="catalogueOf(job)"
    :layout
    :destinations
    :program="playback"
    :faults="faultsAt('blanks')"
  >
    <SegmentedField v-if="isPunchPlayback(playback)" v-model="stage" :options="stages" label="Stage" />
  </ShearPlayback>
</template>
