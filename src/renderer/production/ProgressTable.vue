<script setup lang="ts">
import { Repeat } from '@lucide/vue'
import { computed } from 'vue'
import type { Part } from '../../model/part'
import { type Progress, progressOf } from '../../model/production'
import AppButton from '../controls/AppButton.vue'
import { hasOrders } from '../job/order-columns'
import { partColour } from '../layout/colours'
import PartThumbnail from '../layout/PartThumbnail.vue'
import { useProduction } from '../stores/production'
import { useWork } from '../stores/work'
import { type Column, plainColumn } from '../table/column'
import DataTable from '../table/DataTable.vue'
import { counted } from '../units'

const work = useWork()
const production = useProduction()

const progress = computed(() => progressOf(work.job, work.plan?.sheets ?? []))
const total = (key: keyof Progress): number => [...progress.value.values()].reduce((sum, part) => sum + part[key], 0)
const nameOf = (part: Part): string => `${part.name || part.id}${part.replacedBy === undefined ? '' : ' (old drawing)'}`

function figure(key: keyof Progress, label: string, width: number, hint: string): Column<Part> {
  const count = (part: Part): number => progress.value.get(part.id)?.[key] ?? 0
  return plainColumn(label, width, (part) => (count(part) === 0 ? '–' : String(count(part))), {
    numeric: true,
    hint,
    sortBy: count
  })
}

const columns = computed((): Column<Part>[] => [
  { key: 'picture', label: 'Picture', width: 34, cell: { kind: 'slot' } },
  plainColumn('Part', 110, nameOf, { grows: true }),
  ...(hasOrders(work.job.parts)
    ? [
        plainColumn('Order', 70, ({ order }: Part) => order?.number ?? ''),
        plainColumn('Customer', 90, ({ order }: Part) => order?.customer ?? ''),
        plainColumn('Due', 92, ({ order }: Part) => order?.due ?? '')
      ]
    : []),
  figure('ordered', 'Ordered', 68, 'The quantity in the job'),
  figure('nested', 'Nested', 62, 'On a sheet, and not scrapped'),
  figure('released', 'Released', 74, 'On a released sheet, and not scrapped'),
  figure('cut', 'Cut', 48, 'Cut, and good'),
  figure('scrapped', 'Scrapped', 76, 'Cut, and bad')
])
</script>

<template>
  <section class="pane" aria-label="Progress of the parts">
    <div class="toolbar">
      <h2>Parts</h2>
      <span class="grow muted small truncate">
        {{ total('cut').toLocaleString('en') }} of {{ counted(total('ordered'), 'copy', 'copies') }} cut{{
          total('scrapped') > 0 ? `, ${total('scrapped')} scrapped` : ''
        }}
      </span>
      <AppButton
        v-if="production.hasBegun"
        variant="ghost"
        :icon="Repeat"
        title="Starts a new job with these parts and layouts"
        @click="production.repeatOrder()"
        >Repeat the order</AppButton
      >
    </div>
    <DataTable :rows="work.job.parts" :columns="columns" label="Progress of the parts" :name-of="nameOf">
      <template #picture="{ row }">
        <span class="picture"><PartThumbnail :drawing="row" :colour="partColour(work.job, row.id)" /></span>
      </template>
    </DataTable>
  </section>
</template>

<style scoped>
.picture {
  width: 34px;
  height: 26px;
}
</style>
