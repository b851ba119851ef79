<script setup lang="ts">
import PlanArea from '../plan/PlanArea.vue'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import MachinePanel from './MachinePanel.vue'
import { hasOrders } from './order-columns'
import PartsPanel from './PartsPanel.vue'
import StockPanel from './StockPanel.vue'

const screen = useScreen()
const work = useWork()
</script>

<template>
  <div class="job">
    <div class="pane order" :class="{ wide: hasOrders(work.job.parts), alone: screen.allColumns }">
      <PartsPanel />
      <StockPanel />
      <MachinePanel />
    </div>
    <PlanArea v-show="!screen.allColumns" />
  </div>
</template>

<style scoped>
.job {
  display: flex;
  flex: 1;
  min-height: 0;
}
.order {
  flex: 0 0 clamp(484px, 30vw, 600px);
  border-right: 1px solid var(--border);
  background: var(--panel);
}
.wide {
  flex-basis: clamp(548px, 34vw, 660px);
}
.alone {
  flex: 1;
}
</style>
