<script setup lang="ts">
import { computed } from 'vue'
import type { OrderQuote } from '../../cam/quote'
import type { Money } from '../../cam/quote/money'
import { orderLabel } from '../../model/order-label'
import { counted, formatDuration } from '../units'

const { order } = defineProps<{ order: OrderQuote; money: Money }>()

const MAX_LISTED = 200
const label = computed(() => orderLabel(order) || 'Parts without an order')
</script>

<template>
  <table>
    <caption class="truncate">
      {{
        label
      }}
    </caption>
    <thead class="muted small">
      <tr>
        <th scope="col" class="name">Part</th>
        <th scope="col">Qty</th>
        <th scope="col" title="The cost of all the pieces, less the offcuts">Material</th>
        <th scope="col">Time</th>
        <th scope="col" title="The cost of that time">Machine</th>
        <th scope="col" title="With the mark-up">Each</th>
        <th scope="col">Price</th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="line in order.lines.slice(0, MAX_LISTED)" :key="line.part.id">
        <th scope="row" class="name truncate">{{ line.part.name || line.part.id }}</th>
        <td>{{ line.part.quantity }}</td>
        <td class="muted" :title="line.offcutCredit ? `After ${money.text(line.offcutCredit)} for offcuts` : undefined">
          {{ money.text(line.materialCost) }}
        </td>
        <td class="muted">{{ line.seconds === undefined ? '–' : formatDuration(line.seconds) }}</td>
        <td class="muted">{{ money.text(line.machineCost) }}</td>
        <td>{{ money.text(line.piecePrice) }}</td>
        <td>{{ money.text(line.price) }}</td>
      </tr>
      <tr v-if="order.lines.length > MAX_LISTED">
        <td colspan="7" class="name muted">And {{ counted(order.lines.length - MAX_LISTED, 'more part') }}.</td>
      </tr>
      <tr v-if="order.setUpPrice > 0">
        <th scope="row" colspan="6" class="name">Set-up</th>
        <td>{{ money.text(order.setUpPrice) }}</td>
      </tr>
    </tbody>
    <tfoot>
      <tr>
        <th scope="row" colspan="6" class="name">
          Total
          <span v-if="order.cost !== undefined" class="muted small">at a cost of {{ money.text(order.cost) }}</span>
        </th>
        <td>{{ money.text(order.total) }}</td>
      </tr>
    </tfoot>
  </table>
</template>

<style scoped>
table {
  width: 100%;
  border-collapse: collapse;
  table-layout: fixed;
}
caption {
  padding-bottom: 2px;
  font-weight: 600;
  text-align: left;
}
th,
td {
  height: 24px;
  border-bottom: 1px solid var(--border);
  font-weight: inherit;
  text-align: right;
  white-space: nowrap;
}
.name {
  width: 26%;
  text-align: left;
}
tfoot {
  font-weight: 600;
}
tfoot .muted {
  font-weight: 400;
}
</style>
