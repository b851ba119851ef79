<script setup lang="ts">
import type { JudgedPlayback } from '../../formats/playback'
import type { Job } from '../../model/job'
import type { Destination } from '../../model/kits/dealer'
import type { Layout } from '../../model/plan'
import { catalogueOf } from '../layout/scene/sheet-layers'
import CuttingPlayback from './CuttingPlayback.vue'
import ShearPlayback from './ShearPlayback.vue'

/** `playback` must have been made from this very layout, whose placements it refers to by index. Its faults fall through to `PlaybackFrame`. */
defineProps<{
  job: Job
  layout: Layout
  destinations: readonly (Destination | undefined)[]
  playback: JudgedPlayback
}>()
</script>

<template>
  <CuttingPlayback
    v-if="playback.process === 'laser'"
    :catalogue="catalogueOf(job)"
    :layout
    :program="playback"
    :faults="playback.faults"
  />
  <ShearPlayback
    v-else
    :catalogue="catalogueOf(job)"
    :layout
    :destinations
    :program="playback"
    :faults="playback.faults"
  />
</template>
