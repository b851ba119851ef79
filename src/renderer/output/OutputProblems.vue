<script setup lang="ts">
import { LoaderCircle } from '@lucide/vue'
import { computed } from 'vue'
import { useOutputProblems } from '../plan/output-problems'
import type { Problem } from '../plan/problem'
import ProblemList from '../plan/ProblemList.vue'
import { usePrograms } from '../stores/programs'
import { useScreen } from '../stores/screen'

const programs = usePrograms()
const screen = useScreen()
const found = useOutputProblems()

/** The dialog would hide the place. */
const problems = computed(() =>
  found.value.map((problem): Problem => ({
    ...problem,
    show() {
      screen.dialog = undefined
      problem.show?.()
    }
  }))
)
</script>

<template>
  <ProblemList v-if="problems.length > 0" class="listed" :problems="problems" />
  <p v-if="programs.pending" class="row muted small busy" role="status">
    <LoaderCircle :size="14" aria-hidden="true" /> Checking the programs…
  </p>
</template>

<style scoped>
.problems.listed {
  flex: none;
  max-height: 170px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
</style>
