<script setup lang="ts">
import { CircleCheck } from '@lucide/vue'
import { usePrograms } from '../stores/programs'
import { useWork } from '../stores/work'
import type { Problem } from './problem'

defineProps<{ problems: readonly Problem[] }>()

const MAX_LISTED = 200
const work = useWork()
const programs = usePrograms()
</script>

<template>
  <ul v-if="problems.length > 0" class="problems" tabindex="0" aria-label="Problems">
    <li v-for="(problem, index) in problems.slice(0, MAX_LISTED)" :key="index">
      <component :is="problem.show ? 'button' : 'div'" class="pick" @click="problem.show?.()">
        <span class="badge" :class="problem.tone">{{ problem.kind }}</span>
        <span class="grow">{{ problem.message }}</span>
      </component>
    </li>
    <li v-if="problems.length > MAX_LISTED" class="pick muted">And {{ problems.length - MAX_LISTED }} more.</li>
    <li v-if="problems.some(({ kind }) => kind === 'Out of order')" class="pick muted small">
      A soft precedence gives way where keeping it would waste material. Make it hard under Kits and order to enforce
      it.
    </li>
  </ul>
  <p v-else-if="programs.pending" class="row muted none">Checking the programs…</p>
  <p v-else class="row muted none">
    <CircleCheck :size="16" aria-hidden="true" />
    {{ work.plan ? 'Every part is placed and every rule is kept.' : 'Nothing stands in the way of nesting.' }}
  </p>
</template>

<style scoped>
.problems {
  flex: 1;
  overflow: auto;
}
.none {
  flex: 1;
  justify-content: center;
}
</style>
