<script setup lang="ts">
import { CircleAlert, LoaderCircle } from '@lucide/vue'
import { ref, shallowRef, watchEffect } from 'vue'
import type { JudgedPlayback } from '../../formats/playback'
import { messageOf } from '../../model/input-error'
import type { Job } from '../../model/job'
import { destinationsOf } from '../../model/kits/dealer'
import type { Plan } from '../../model/plan'
import EmptyState from '../controls/EmptyState.vue'
import { host } from '../host'
import PlaybackView from '../playback/PlaybackView.vue'

const props = defineProps<{ job: Job; plan: Plan; sheet: number }>()

const playback = shallowRef<JudgedPlayback>()
const refusal = ref<string>()

watchEffect(async (onCleanup) => {
  let wanted = true
  onCleanup(() => (wanted = false))
  playback.value = refusal.value = undefined
  try {
    const result = await host.playback({ job: props.job, plan: props.plan, sheet: props.sheet })
    if (wanted) playback.value = result
  } catch (error) {
    if (wanted) refusal.value = messageOf(error)
  }
})
</script>

<template>
  <PlaybackView
    v-if="playback"
    :job="job"
    :layout="plan.sheets[sheet]"
    :destinations="destinationsOf(job, plan.sheets)[sheet].at(0) ?? []"
    :playback="playback"
  />
  <EmptyState v-else-if="refusal" :icon="CircleAlert" title="This sheet cannot be programmed">{{ refusal }}</EmptyState>
  <EmptyState v-else class="busy" :icon="LoaderCircle" title="Planning the cuts" />
</template>
