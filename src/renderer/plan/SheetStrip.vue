<script setup lang="ts">
import { CircleAlert } from '@lucide/vue'
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, nextTick, useTemplateRef, watch } from 'vue'
import { Catalogue } from '../../model/catalogue'
import { figuresOf } from '../../model/figures'
import type { Job } from '../../model/job'
import type { Layout, Plan } from '../../model/plan'
import { isCut, isReleased, releasedCount } from '../../model/production'
import { isRemnant } from '../job/library-stock'
import { stockName } from '../job/stock-columns'
import { moveLayout } from '../layout/editing/plan-edits'
import SheetThumbnail from '../layout/SheetThumbnail.vue'
import { useChecks } from '../stores/checks'
import { useNesting } from '../stores/nesting'
import { useScreen } from '../stores/screen'
import { useWork } from '../stores/work'
import { formatPercent, materialText } from '../units'

const props = defineProps<{ job: Job; plan: Plan }>()
const [screen, checks] = [useScreen(), useChecks()]

const work = useWork()
const nesting = useNesting()

const CARD_WIDTH = 156
const LAYOUT_DRAG = 'application/x-nestwright-layout'

const scroller = useTemplateRef('scroller')
const catalogue = computed(() => new Catalogue(props.job))
const virtualizer = useVirtualizer(
  computed(() => ({
    horizontal: true,
    count: props.plan.sheets.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => CARD_WIDTH,
    overscan: 1
  }))
)
const cards = computed(() =>
  virtualizer.value.getVirtualItems().flatMap(({ index }) => {
    const layout = props.plan.sheets.at(index)
    if (!layout) return []
    const stock = catalogue.value.stock(layout.stock)
    const first = layout.placements.at(0)
    const material = materialText(first ? catalogue.value.part(first.part) : stock)
    const utilisation = formatPercent(figuresOf(catalogue.value, [layout]).utilisation)
    const title = [`Layout ${index + 1}`, stockName(stock), material].filter(Boolean).join(', ')
    return {
      index,
      layout,
      utilisation,
      title,
      remnant: isRemnant(stock),
      progress: progressBadge(layout),
      faulty: checks.faults.some(({ sheet }) => sheet === index)
    }
  })
)

function progressBadge(layout: Layout): string | undefined {
  const released = releasedCount(layout)
  if (released === 0) return undefined
  if (layout.repeat === 1) return isCut(layout) ? 'Cut' : 'Released'
  return isCut(layout) ? `${released} cut` : `${released}/${layout.repeat} out`
}

/** Sheets in production keep their places, which their programs are named after. */
function reorder(from: number, to: number): void {
  const passed = props.plan.sheets.slice(Math.min(from, to), Math.max(from, to) + 1)
  if (from === to || nesting.running || passed.some(isReleased)) return
  work.setPlan({ job: props.job, plan: moveLayout(catalogue.value, props.plan, from, to) }, `Move layout ${from + 1}`)
  screen.showSheet(to)
}

function dropOn(event: DragEvent, to: number): void {
  const from = event.dataTransfer?.getData(LAYOUT_DRAG)
  if (from) reorder(Number(from), to)
}

async function move(step: number, carries: boolean): Promise<void> {
  const to = Math.max(0, Math.min(props.plan.sheets.length - 1, screen.sheet + step))
  if (carries) reorder(screen.sheet, to)
  else screen.showSheet(to)
  await nextTick()
  scroller.value?.querySelector<HTMLElement>('[aria-current="true"]')?.focus()
}

watch(
  () => screen.sheet,
  (sheet) => virtualizer.value.scrollToIndex(sheet)
)
</script>

<template>
  <div
    ref="scroller"
    class="strip"
    @wheel.passive="scroller?.scrollBy($event.deltaY, 0)"
    @keydown.left.prevent="move(-1, $event.shiftKey)"
    @keydown.right.prevent="move(1, $event.shiftKey)"
  >
    <ul aria-label="Layouts in cutting order" :style="{ width: `${plan.sheets.length * CARD_WIDTH}px` }">
      <li
        v-for="card in cards"
        :key="card.index"
        :style="{ left: `${card.index * CARD_WIDTH}px`, width: `${CARD_WIDTH}px` }"
      >
        <button
          type="button"
          :title="card.title"
          :aria-current="card.index === screen.sheet"
          :tabindex="card.index === screen.sheet || card === cards[0] ? 0 : -1"
          draggable="true"
          @click="screen.showSheet(card.index)"
          @dragstart="$event.dataTransfer?.setData(LAYOUT_DRAG, String(card.index))"
          @dragover="$event.dataTransfer?.types.includes(LAYOUT_DRAG) && $event.preventDefault()"
          @drop="dropOn($event, card.index)"
        >
          <span class="picture" aria-hidden="true"><SheetThumbnail :job="job" :layout="card.layout" /></span>
          <span class="row small caption">
            <b><span class="visually-hidden">Layout </span>{{ card.index + 1 }}</b>
            <span class="grow muted">{{ card.utilisation }}</span>
            <CircleAlert v-if="card.faulty" class="faulty" :size="14" role="img" aria-label="Breaks a rule" />
            <span v-if="card.progress" class="badge" :class="isCut(card.layout) ? 'good' : 'info'">{{
              card.progress
            }}</span>
            <span v-else-if="card.layout.repeat > 1" class="badge info">× {{ card.layout.repeat }}</span>
            <span v-else-if="card.remnant" class="badge good">Remnant</span>
          </span>
        </button>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.strip {
  flex: 1;
  padding: 0 4px;
  overflow: auto hidden;
}
ul {
  position: relative;
  height: 100%;
}
li {
  position: absolute;
  height: 100%;
  padding: 6px 3px;
}
button {
  display: flex;
  flex-direction: column;
  gap: 3px;
  width: 100%;
  height: 100%;
  padding: 6px 7px 3px;
  border: 1px solid transparent;
  border-radius: var(--radius);
}
button:hover {
  background: var(--hover);
}
button[aria-current='true'] {
  border-color: var(--accent);
  background: var(--accent-soft);
}
.picture {
  flex: 1;
  width: 100%;
  min-height: 0;
}
.caption {
  width: 100%;
  height: 18px;
}
.faulty {
  color: var(--danger);
}
</style>
