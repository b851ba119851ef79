<script setup lang="ts">
import { computed, nextTick, ref, useTemplateRef, watch } from 'vue'
import { boxOfBoxes } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import type { Job } from '../../model/job'
import type { Plan } from '../../model/plan'
import type { Fault } from '../../model/verify'
import type { MeshChoice } from '../../solver/method'
import { counted } from '../units'
import SheetCanvas from './canvas/SheetCanvas.vue'
import { ARROWS, keyOf } from './canvas/use-navigation'
import { pressEditKey } from './editing/edit-keys'
import { useEditor } from './editing/use-editor'
import { useMeasureTool } from './editing/use-measure-tool'
import { useSelectTool } from './editing/use-select-tool'
import FaultNotice from './FaultNotice.vue'
import LayoutToolbar from './LayoutToolbar.vue'
import { sheetBounds } from './scene/sheet-layers'
import { useLayers, useOverlay } from './scene/use-scene'
import SelectionBar from './SelectionBar.vue'
import StatusLine from './StatusLine.vue'

/** One sheet of a plan, to look at and to edit by hand. */
const props = defineProps<{
  job: Job
  plan: Plan
  /** Index into the plan's sheets. */
  sheet: number
  editable?: boolean
  /** What `verify` says of this very plan; left out while that is being worked out. */
  faults?: readonly Fault[]
  /** Every copy of `part` is marked; `placements` are selected and brought into view; `at` gets a ring. */
  highlight?: { part?: string; placements?: readonly number[]; at?: Point }
  /** The mesh that the plan was made on, if it was. */
  mesh?: MeshChoice
}>()
const emit = defineEmits<{ edit: [plan: Plan, label: string]; 'update:sheet': [sheet: number] }>()

const canvas = useTemplateRef('canvas')
const editor = useEditor(props, (plan, sheet, label) => {
  emit('edit', plan, label)
  emit('update:sheet', sheet)
})
const { catalogue, layout, selection } = editor
const [select, measure] = [useSelectTool(editor), useMeasureTool(editor)]
const measuring = ref(false)
const layers = useLayers(editor, props)
const overlay = useOverlay(editor, props, { select, measure })

const bounds = computed(() =>
  layout.value ? sheetBounds(catalogue.value, layout.value) : { minX: 0, minY: 0, maxX: 1, maxY: 1 }
)
const label = computed(() => `Layout ${props.sheet + 1}, ${counted(layout.value?.placements.length ?? 0, 'part')}`)
const cursor = computed(() => {
  if (measuring.value) return 'crosshair'
  if (select.hovered.value === 'handle') return 'grab'
  return select.hovered.value !== undefined && editor.editable.value ? 'move' : 'default'
})
const tooltip = computed(() => {
  const hovered = select.hovered.value
  const copy = typeof hovered === 'number' ? layout.value?.placements[hovered] : undefined
  return hovered === 'handle' ? 'Drag to rotate' : copy && catalogue.value.part(copy.part).name
})

function revealSelection(): void {
  const boxes = editor.chosen.value.map((copy) => catalogue.value.box(copy))
  if (boxes.length > 0) canvas.value?.reveal(boxOfBoxes(boxes))
}

/** Waits for a change of sheet, which clears the selection, to have happened. */
async function show(placements: readonly number[] = []): Promise<void> {
  await nextTick()
  selection.value = placements.filter((index) => layout.value?.placements[index])
  revealSelection()
}

function showFault(fault: Fault): void {
  if (fault.sheet !== undefined) emit('update:sheet', fault.sheet)
  void show(fault.placements)
}

function keyDown(event: KeyboardEvent): void {
  if (event.target instanceof HTMLButtonElement) return
  const plain = !event.ctrlKey && !event.metaKey && !event.altKey
  if ((plain && keyOf(event) === 'm') || (event.key === 'Escape' && measuring.value)) {
    measuring.value = !measuring.value
  } else if (pressEditKey(editor, event)) revealSelection()
  else return
  event.preventDefault()
}

function putDown(): void {
  if (editor.lifted.value) editor.change('Move', editor.lifted.value)
}

watch(measuring, () => {
  measure.clear()
  select.hover(undefined)
  if (measuring.value) selection.value = []
})
watch(
  () => props.highlight?.placements,
  (placements) => placements && show(placements),
  { immediate: true }
)
watch([() => props.sheet, () => layout.value?.stock], () => canvas.value?.fit())
</script>

<template>
  <div class="layout-view">
    <LayoutToolbar v-model:measuring="measuring" :editor="editor" :plan="plan" :sheet="sheet" @done="canvas?.focus()" />
    <SheetCanvas
      ref="canvas"
      v-bind="{ layers, overlay, bounds, label, cursor, tooltip }"
      :tool="measuring ? measure : select"
      @keydown.capture="keyDown"
      @keyup="ARROWS[$event.key] && putDown()"
      @focusout="putDown"
    >
      <FaultNotice :faults="editor.faults.value" :sheet="sheet" @show="showFault" />
    </SheetCanvas>
    <div class="toolbar foot">
      <SelectionBar v-if="selection.length > 0" :editor="editor" :plan="plan" :sheet="sheet" @done="canvas?.focus()" />
      <StatusLine v-else :editor="editor" :measuring="measuring" :ends="measure.ends.value" />
    </div>
  </div>
</template>

<style scoped>
.layout-view {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  height: 100%;
  min-height: 0;
}

.foot {
  --control-height: 26px;
  height: 35px;
  min-height: 0;
  border-top: 1px solid var(--border);
  border-bottom: 0;
}
</style>
