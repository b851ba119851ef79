<script setup lang="ts">
import { Scale } from '@lucide/vue'
import { computed, onBeforeUnmount, shallowRef, watch } from 'vue'
import type { Job } from '../../model/job'
import { describeKitCost, withoutKits } from '../../model/kits/cost'
import type { Plan } from '../../model/plan'
import { releasedPart } from '../../model/production'
import AppButton from '../controls/AppButton.vue'
import { host } from '../host'
import { useNesting } from '../stores/nesting'
import { useSettings } from '../stores/settings'

/** Nests the job once more without its kits, and says what they cost. The job's own plan is left as it is. */
const { job, plan } = defineProps<{ job: Job; plan: Plan }>()

const nesting = useNesting()
const settings = useSettings()
const search = shallowRef<AbortController>()
const free = shallowRef<Plan>()

const text = computed(() => {
  if (search.value) return 'Nesting without the kits…'
  return free.value ? describeKitCost(job, plan, free.value) : 'Nests once more without the kits. Your plan stays.'
})

async function compare(): Promise<void> {
  const stopper = new AbortController()
  search.value = stopper
  try {
    const request = { job: withoutKits(job), seconds: settings.nestSeconds, startFrom: releasedPart(plan) }
    const result = await host.nest(request, { signal: stopper.signal })
    if (!stopper.signal.aborted) free.value = result.plan
  } finally {
    search.value = undefined
  }
}

function forget(): void {
  search.value?.abort()
  free.value = undefined
}

watch(() => [job, nesting.running], forget)
onBeforeUnmount(forget)
</script>

<template>
  <div class="toolbar">
    <AppButton :icon="Scale" :disabled="search !== undefined || nesting.running" @click="compare">
      What do the kits cost?
    </AppButton>
    <span role="status" class="truncate" :class="{ muted: !free }">{{ text }}</span>
  </div>
</template>
