<script setup lang="ts">
import { computed, useTemplateRef } from 'vue'
import { copiesOnSheet } from '../../model/production'
import NumberField from '../controls/NumberField.vue'
import { partColour } from '../layout/colours'
import PartThumbnail from '../layout/PartThumbnail.vue'
import SheetThumbnail from '../layout/SheetThumbnail.vue'
import { useNesting } from '../stores/nesting'
import { useProduction } from '../stores/production'
import { useWork } from '../stores/work'
import { scrappedOn, type Sheet } from './sheets'

const props = defineProps<{ sheet: Sheet }>()
const work = useWork()
const nesting = useNesting()
const production = useProduction()

const list = useTemplateRef('list')
const lines = computed(() => {
  const counts = copiesOnSheet(props.sheet.layout)
  return work.job.parts.flatMap((part) => {
    const copies = counts.get(part.id)
    const name = [part.name || part.id, part.order?.number].filter(Boolean).join(', ')
    return copies ? { part, copies, name } : []
  })
})

defineExpose({ focus: () => list.value?.querySelector('input')?.focus() })
</script>

<template>
  <section class="details" :aria-label="`Layout ${sheet.name}`">
    <div class="picture"><SheetThumbnail :job="work.job" :layout="sheet.layout" /></div>
    <div class="pane">
      <div class="row head">
        <h3 class="grow truncate">Layout {{ sheet.name }}</h3>
        <span v-if="sheet.state === 'cut'" class="muted small">Scrapped</span>
      </div>
      <ul ref="list" :tabindex="sheet.state === 'cut' ? undefined : 0" aria-label="Parts on the sheet">
        <li v-for="{ part, copies, name } in lines" :key="`${sheet.id} ${part.id}`" class="row">
          <span class="thumbnail"><PartThumbnail :drawing="part" :colour="partColour(work.job, part.id)" /></span>
          <span class="grow truncate" :title="name">{{ name }}</span>
          <span class="muted">× {{ copies }}</span>
          <span v-if="sheet.record && sheet.state === 'cut'" class="scrap">
            <NumberField
              integer
              optional
              placeholder="0"
              :max="copies"
              :label="`Scrapped of ${name}`"
              :disabled="nesting.running"
              :model-value="scrappedOn(sheet.record, part.id) || undefined"
              @update:model-value="production.scrap(sheet.record, part.id, $event ?? 0)"
            />
          </span>
        </li>
      </ul>
    </div>
  </section>
</template>

<style scoped>
.details {
  display: flex;
  flex: 0 0 clamp(200px, 36vh, 360px);
  min-height: 0;
  border-top: 1px solid var(--border);
}
.picture {
  flex: 0 0 50%;
  padding: 12px;
  background: var(--canvas);
}
.head {
  flex: none;
  height: 34px;
  padding: 0 10px;
}
ul {
  overflow: auto;
}
li {
  --control-height: 25px;
  height: 31px;
  padding: 0 10px;
}
.thumbnail {
  flex: none;
  width: 26px;
  height: 22px;
}
.scrap {
  flex: none;
  width: 52px;
}
.scrap :deep(input) {
  text-align: right;
}
</style>
