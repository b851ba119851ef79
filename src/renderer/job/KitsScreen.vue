<script setup lang="ts">
import { Boxes } from '@lucide/vue'
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import KitsBoard from '../kits/KitsBoard.vue'
import KitsCost from '../kits/KitsCost.vue'
import KitsTimeline from '../kits/KitsTimeline.vue'
import { useChecks } from '../stores/checks'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'

const [work, screen, checks] = [useWork(), useScreen(), useChecks()]

const conflicts = computed(() => checks.contradictions.filter(({ kit }) => kit !== undefined))
</script>

<template>
  <div v-if="work.job.parts.length > 0" class="pane">
    <NoticeBar v-for="{ message } in conflicts" :key="message" tone="warning">{{ message }}</NoticeBar>
    <div class="pane"><KitsBoard :job="work.job" @edit="work.editJob" /></div>
    <section v-if="work.job.kits.length > 0" class="below" aria-label="Open kits by sheet">
      <KitsTimeline v-if="work.plan" :job="work.job" :plan="work.plan" :sheet="screen.sheet" @open="screen.showSheet" />
      <p v-else class="muted">Once the job is nested, a timeline here shows which kits are open on which sheet.</p>
    </section>
    <KitsCost v-if="work.plan && work.job.kits.length > 0" :job="work.job" :plan="work.plan" />
  </div>
  <EmptyState v-else :icon="Boxes" title="No parts to put in order">
    A kit keeps the parts of one assembly together, and a precedence says what is cut first. Add parts to the job, or
    order a kit from the library.
    <template #actions>
      <AppButton variant="primary" @click="screen.current = 'job'">Go to the job</AppButton>
      <AppButton @click="screen.showLibrary('kits')">Library kits</AppButton>
    </template>
  </EmptyState>
</template>

<style scoped>
.notice {
  border-radius: 0;
}
.below {
  max-height: 32%;
  overflow: auto;
  border-top: 1px solid var(--border);
  background: var(--panel);
}
p {
  padding: 10px;
  text-align: center;
}
</style>
