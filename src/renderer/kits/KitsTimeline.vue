<script setup lang="ts">
import { computed } from 'vue'
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import { seriesColour } from '../layout/colours'
import { counted } from '../units'
import { openKits } from './open-kits'

/** Which kits are open on which layout, and how many parts each gains there. */
const props = defineProps<{ job: Job; plan: Plan; sheet?: number }>()
const emit = defineEmits<{ open: [sheet: number] }>()

const columns = computed(() => openKits(props.job, props.plan.sheets))
const rows = computed(() =>
  props.job.kits
    .map(({ id, name, sets = 1 }, index) => {
      const gains = columns.value.map((column) => column.gains.get(id))
      const opens = gains.findIndex((gain) => gain !== undefined)
      const finished = columns.value.map((column) => (sets > 1 ? column.finished.get(id) : undefined))
      return {
        id,
        finished,
        name: name || id,
        colour: seriesColour(index),
        gains,
        opens: opens < 0 ? gains.length : opens
      }
    })
    .sort((a, b) => a.opens - b.opens)
)
</script>

<template>
  <p v-if="rows.length === 0" class="muted none">With kits in the job, this shows which are open on each sheet.</p>
  <div v-else class="open-kits small" role="group" aria-label="Open kits by layout" tabindex="0">
    <table>
      <thead>
        <tr>
          <th scope="col" class="name"><span class="section-title">Open kits by layout</span></th>
          <th v-for="({ repeat }, index) in plan.sheets" :key="index" scope="col" :class="{ here: index === sheet }">
            <button type="button" :title="`Show layout ${index + 1}`" @click="emit('open', index)">
              {{ index + 1 }} <span v-if="repeat > 1" class="muted">×{{ repeat }}</span>
            </button>
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ id, name, colour, gains, finished } in rows" :key="id">
          <th scope="row" class="name truncate" :title="name">{{ name }}</th>
          <td
            v-for="(gain, index) in gains"
            :key="index"
            :class="{ here: index === sheet }"
            @click="emit('open', index)"
          >
            <div
              v-if="gain !== undefined"
              class="bar"
              :class="{ first: gains[index - 1] === undefined, last: gains[index + 1] === undefined, idle: gain === 0 }"
              :style="{ background: colour }"
              :title="gain > 0 ? `${name} gains ${counted(gain, 'part')}` : `${name} is open, and waits`"
            >
              <span :class="{ 'visually-hidden': gain === 0 }">{{ gain || 'Waits' }}</span>
              <span v-if="finished[index]" title="Sets that are finished here">
                · {{ counted(finished[index], 'set') }}</span
              >
            </div>
          </td>
        </tr>
      </tbody>
      <tfoot>
        <tr>
          <th scope="row" class="name muted">Open at once{{ job.maxOpenKits ? ` (limit ${job.maxOpenKits})` : '' }}</th>
          <td v-for="({ peak }, index) in columns" :key="index" :class="{ here: index === sheet }">
            <span :class="peak > (job.maxOpenKits ?? Infinity) ? 'badge danger' : 'muted'">{{ peak }}</span>
          </td>
        </tr>
      </tfoot>
    </table>
  </div>
</template>

<style scoped>
.none {
  padding: 12px;
}

.open-kits {
  position: relative;
  flex: 1;
  min-width: 0;
  max-height: 100%;
  overflow: auto;
}

table {
  border-spacing: 0;
}

th,
td {
  width: 84px;
  min-width: 44px;
  height: 24px;
  padding: 0;
  background: var(--panel);
  font-weight: 500;
  text-align: center;
  white-space: nowrap;
}

thead,
tfoot,
.name {
  position: sticky;
}

thead {
  top: 0;
  z-index: 1;
}

tfoot {
  bottom: 0;
}

thead th {
  border-bottom: 1px solid var(--border);
}

tfoot tr > * {
  border-top: 1px solid var(--border);
}

.name {
  left: 0;
  width: auto;
  min-width: 170px;
  max-width: 200px;
  padding: 0 10px;
  text-align: left;
}

.here {
  background: var(--accent-soft);
}

button {
  width: 100%;
  height: 24px;
  text-align: center;
}

tbody td {
  cursor: pointer;
}

.bar {
  height: 18px;
  line-height: 18px;
}

.idle {
  height: 6px;
}

.first {
  margin-left: 3px;
  border-top-left-radius: 9px;
  border-bottom-left-radius: 9px;
}

.last {
  margin-right: 3px;
  border-top-right-radius: 9px;
  border-bottom-right-radius: 9px;
}
</style>
