<script setup lang="ts">
import { Keyboard } from '@lucide/vue'
import { computed, ref } from 'vue'
import { distance, type Point } from '../../geometry/point'
import { materialLabel } from '../../model/batches'
import { placedArea } from '../../model/figures'
import { stockArea } from '../../model/stock'
import AppButton from '../controls/AppButton.vue'
import { counted, formatLength, formatPercent } from '../units'
import type { Editor } from './editing/use-editor'
import KeysDialog from './KeysDialog.vue'

const { editor, ends } = defineProps<{
  editor: Editor
  measuring: boolean
  ends: readonly [Point, Point] | undefined
}>()

const showingKeys = ref(false)

const facts = computed(() => {
  const [catalogue, layout] = [editor.catalogue.value, editor.layout.value]
  if (!layout || layout.placements.length === 0) return ''
  const stock = catalogue.stock(layout.stock)
  const used = placedArea(catalogue, layout) / stockArea(stock, catalogue.usedLength(layout))
  return [
    stock.name || materialLabel(catalogue.part(layout.placements[0].part), catalogue.job.units),
    counted(layout.placements.length, 'part'),
    `${formatPercent(used)} used`,
    layout.repeat > 1 && `cut ${layout.repeat} times`
  ]
    .filter(Boolean)
    .join(' · ')
})

const measurement = computed(() => {
  if (!ends || distance(...ends) === 0)
    return 'Click two points. Corners, centres of holes and edges catch the pointer.'
  const [across, up] = [ends[1].x - ends[0].x, ends[1].y - ends[0].y].map((length) => formatLength(Math.abs(length)))
  return `Distance ${formatLength(distance(...ends))} · X ${across} · Y ${up}`
})
</script>

<template>
  <span class="grow truncate small">{{ measuring ? measurement : facts }}</span>
  <span v-if="!measuring && facts" class="muted small truncate">
    {{ editor.editable.value ? 'Drag a part to move it · Scroll to zoom' : 'Drag to pan · Scroll to zoom' }}
  </span>
  <AppButton variant="ghost" :icon="Keyboard" label="Mouse and keys in the layout" @click="showingKeys = true" />
  <KeysDialog v-if="showingKeys" @close="showingKeys = false" />
</template>
