<script setup lang="ts">
import { Factory } from '@lucide/vue'
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import EmptyState from '../controls/EmptyState.vue'
import NoticeBar from '../controls/NoticeBar.vue'
import { copiesNotNestedYet } from '../plan/carried-plan'
import { useNesting } from '../stores/nesting'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { counted } from '../units'
import ProgressTable from './ProgressTable.vue'
import SheetList from './SheetList.vue'

const work = useWork()
const screen = useScreen()
const nesting = useNesting()

const waiting = computed(() => copiesNotNestedYet(work.plan))
</script>

<template>
  <div class="pane">
    <div role="status">
      <NoticeBar v-if="waiting > 0 && !nesting.running" tone="warning">
        {{ counted(waiting, 'copy is', 'copies are') }} not on a sheet yet.
        <template #actions
          ><AppButton @click="nesting.fitIn()">Fit {{ waiting === 1 ? 'it' : 'them' }} in</AppButton></template
        >
      </NoticeBar>
    </div>
    <div class="production">
      <div class="pane sheets">
        <SheetList v-if="work.plan?.sheets.length" :plan="work.plan" />
        <EmptyState v-else :icon="Factory" title="No sheets yet">
          Once the job is nested, its sheets are released and marked as cut here.
          <template #actions><AppButton @click="screen.current = 'job'">Go to the job</AppButton></template>
        </EmptyState>
      </div>
      <ProgressTable />
    </div>
  </div>
</template>

<style scoped>
.notice {
  border-bottom: 1px solid var(--border);
  border-radius: 0;
}
.production {
  display: flex;
  flex: 1;
  min-height: 0;
  background: var(--panel);
}
.sheets {
  flex: 0 0 clamp(590px, 42vw, 800px);
  border-right: 1px solid var(--border);
}
</style>
