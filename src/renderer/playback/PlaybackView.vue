<script setup lang="ts">
import type { Playback } from '../../cam/program'
import type { Job } from '../../model/job'
import type { Layout } from '../../model/plan'
import { catalogueOf } from '../layout/scene/sheet-layers'
import CuttingPlayback from './CuttingPlayback.vue'
import ShearPlayback from './ShearPlayback.vue'

/** `playback` must have been made from this very layout, whose placements it refers to by index. */
defineProps<{ job: Job; layout: Layout; playback: Playback }>()
</script>

<template>
  <CuttingPlayback v-if="playback.process === 'laser'" :catalogue="catalogueOf(job)" :layout :program="playback" />
  <ShearPlayback v-else :catalogue="catalogueOf(job)" :layout :program="playback" />
</template>
