<script setup lang="ts">
import { computed } from 'vue'
import AppButton from '../controls/AppButton.vue'
import { nestsAlike } from '../job/staleness'
import { DEFAULT_METHOD, useNesting } from '../stores/nesting'
import { useWork } from '../stores/work'
import { formatArea, formatDuration, formatMoney, formatPercent } from '../units'
import { stockUsed } from './figures'

const [work, nesting] = [useWork(), useNesting()]

const priced = computed(() => nesting.runs.some(({ plan }) => plan.summary.cost !== undefined))
</script>

<template>
  <div class="runs" tabindex="0" role="group" aria-label="Runs">
    <table>
      <thead>
        <tr class="muted small">
          <th>Run</th>
          <th>Time</th>
          <th>Utilisation</th>
          <th>{{ stockUsed(nesting.runs[0].job, nesting.runs[0].plan).label }}</th>
          <th>Waste</th>
          <th v-if="priced">Cost</th>
          <th><span class="visually-hidden">State</span></th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="run in nesting.runs" :key="run.number">
          <td>
            {{ run.number }} <span v-if="run.method !== DEFAULT_METHOD" class="muted small">{{ run.method }}</span>
          </td>
          <td>{{ formatDuration(run.seconds) }}</td>
          <td>
            <b>{{ formatPercent(run.plan.summary.utilisation) }}</b>
          </td>
          <td>{{ stockUsed(run.job, run.plan).text }}</td>
          <td>{{ formatArea(run.plan.summary.waste) }}</td>
          <td v-if="priced">{{ run.plan.summary.cost === undefined ? '' : formatMoney(run.plan.summary.cost) }}</td>
          <td>
            <span class="row state">
              <span v-if="run.plan.unplaced.length > 0" class="badge warning">Incomplete</span>
              <span v-if="run.plan === work.plan" class="badge info">Shown</span>
              <AppButton v-else :disabled="nesting.running" @click="nesting.restore(run)">
                {{ nestsAlike(run.job, work.job) ? 'Use' : 'Use with its job'
                }}<span class="visually-hidden">, run {{ run.number }}</span>
              </AppButton>
            </span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.runs {
  --control-height: 22px;
  flex: 1;
  overflow: auto;
}
table {
  width: 100%;
  border-collapse: collapse;
  white-space: nowrap;
}
th,
td {
  height: 28px;
  padding: 0 10px;
  border-bottom: 1px solid var(--border);
  font-weight: inherit;
  text-align: right;
}
th:first-child,
td:first-child {
  text-align: left;
}
.state {
  justify-content: flex-end;
}
</style>
