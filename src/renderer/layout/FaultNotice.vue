<script setup lang="ts">
import { ChevronRight, CircleAlert } from '@lucide/vue'
import { computed, ref, watch } from 'vue'
import type { Fault } from '../../model/verify'
import AppButton from '../controls/AppButton.vue'

/** One broken rule at a time, those of the sheet on show first. It floats, so that the sheet never jumps under a drag. */
const props = defineProps<{ faults: readonly Fault[]; sheet: number }>()
const emit = defineEmits<{ show: [fault: Fault] }>()

const visited = ref<number>()
const firstHere = computed(() => props.faults.findIndex(({ sheet }) => sheet === props.sheet))
const current = computed(() => visited.value ?? Math.max(0, firstHere.value))

watch(
  () => props.faults,
  () => (visited.value = undefined)
)

function showNext(): void {
  visited.value = visited.value === undefined ? current.value : (visited.value + 1) % props.faults.length
  emit('show', props.faults[visited.value])
}
</script>

<template>
  <div class="faults" role="status">
    <div v-if="faults[current]" class="row small notice">
      <CircleAlert :size="14" aria-hidden="true" />
      <span class="truncate" :title="faults[current].message">{{ faults[current].message }}</span>
      <strong v-if="faults.length > 1">{{ current + 1 }} of {{ faults.length }}</strong>
      <AppButton variant="ghost" :icon="ChevronRight" label="Go to the next broken rule" @click="showNext" />
    </div>
  </div>
</template>

<style scoped>
.faults {
  --control-height: 22px;
  position: absolute;
  inset: 2px 8px auto;
  display: flex;
  justify-content: center;
  pointer-events: none;
}

.notice {
  padding-left: 8px;
  border: 1px solid var(--danger);
  border-radius: var(--radius);
  background: var(--danger-soft);
  color: var(--danger);
  white-space: nowrap;
}

.notice button {
  pointer-events: auto;
}
</style>
