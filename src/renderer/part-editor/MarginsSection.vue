<script setup lang="ts">
import { computed } from 'vue'
import { boxHeight, boxOfBoxes, boxWidth } from '../../geometry/box'
import { contourBox } from '../../geometry/contour'
import { type Part, type Side, SIDES } from '../../model/part'
import { rulesOf } from '../../model/part-rules'
import NumberField from '../controls/NumberField.vue'
import SelectField from '../controls/SelectField.vue'
import { boxStroke, marginBoxes } from '../layout/scene/sheet-layers'
import { pathData } from '../layout/canvas/path-data'
import { formatLength, formatSize, lengthText } from '../units'
import BoxedDrawing from './BoxedDrawing.vue'
import PartFigure from './PartFigure.vue'
import { type PartChangeEvents, type SectionProps, withEntry } from './section'

const props = defineProps<SectionProps>()
const emit = defineEmits<PartChangeEvents>()

const NAMES = { top: 'Top', left: 'Left', right: 'Right', bottom: 'Bottom' } as const

const blank = computed(() => contourBox(props.part.outline))
const box = computed(() => boxOfBoxes(marginBoxes(blank.value, props.rules.margins)))
const byTools = computed(() => rulesOf({ ...props.part, margins: {} }, props.job.machine).margins)
const tools = computed(() => [
  { value: undefined, label: 'No tool' },
  ...props.job.machine.tools.map(({ id, name }) => ({ value: id, label: name || id }))
])
const label = computed(
  () =>
    `The part with its margins: ${SIDES.map((side) => `${side} ${formatLength(props.rules.margins[side])}`).join(', ')}`
)

const margin = (side: Side, value?: number): Partial<Part> => ({ margins: withEntry(props.part.margins, side, value) })
</script>

<template>
  <section class="stack">
    <div class="row">
      <h3 class="section-title">Punching margins</h3>
      <span class="muted small grow truncate">An empty field takes its tool’s overhang.</span>
      <span class="muted small">{{ formatSize(boxWidth(blank), boxHeight(blank)) }}</span>
    </div>
    <div class="sides">
      <div v-for="(name, side) in NAMES" :key="side" class="side" :class="side" :style="{ gridArea: side }">
        <span class="muted small" aria-hidden="true">{{ name }}</span>
        <NumberField
          length
          optional
          :label="`${name} margin`"
          :placeholder="lengthText(byTools[side])"
          :model-value="part.margins[side]"
          @typing="emit('preview', margin(side, $event))"
          @update:model-value="emit('change', margin(side, $event), 'margin')"
        />
        <SelectField
          v-if="tools.length > 1"
          :label="`${name} tool`"
          :options="tools"
          :model-value="part.tools[side]"
          @update:model-value="emit('change', { tools: withEntry(part.tools, side, $event) }, 'tool')"
        />
      </div>
      <div class="middle">
        <BoxedDrawing :box="box" :label="label">
          <path :d="pathData([boxStroke(blank)])" fill="none" stroke="var(--sheet-edge)" stroke-dasharray="2 3" />
          <PartFigure :part="part" :margins="rules.margins" :colour="colour" />
        </BoxedDrawing>
      </div>
    </div>
  </section>
</template>

<style scoped>
.sides {
  display: grid;
  flex: 1;
  grid-template: '. top .' auto 'left middle right' minmax(0, 1fr) '. bottom .' auto / 116px minmax(0, 1fr) 116px;
  gap: 8px 10px;
  min-height: 0;
}

.side {
  display: grid;
  place-content: center;
  align-items: center;
  gap: 4px 6px;
}

.top,
.bottom {
  grid-auto-columns: 116px;
  grid-auto-flow: column;
  grid-template-columns: 44px;
}

.top > .small,
.bottom > .small {
  text-align: right;
}

.left,
.right {
  grid-template-columns: 116px;
}

.middle {
  display: grid;
  grid-area: middle;
  padding: 12px;
  border-radius: var(--radius);
  background: var(--sunken);
}
</style>
