<script setup lang="ts">
import { computed, nextTick, ref, shallowRef, useTemplateRef, watch } from 'vue'
import { boxOfBoxes } from '../../geometry/box'
import type { Point } from '../../geometry/point'
import type { Job } from '../../model/job'
import type { Part } from '../../model/part'
import type { Plan } from '../../model/plan'
import type { Fault } from '../../model/verify'
import type { MeshChoice } from '../../solver/method'
import type { MenuEntry } from '../controls/menu'
import PointMenu from '../controls/PointMenu.vue'
import { counted } from '../units'
import SheetCanvas from './canvas/SheetCanvas.vue'
import { ARROWS, keyOf } from './canvas/use-navigation'
import { contextEntries } from './editing/context-entries'
import { dropCopy, PART_DRAG } from './editing/dropped-copy'
import { pressEditKey } from './editing/edit-keys'
import { centreOf } from './editing/moves'
import { pickCopy } from './editing/picking'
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
const emit = defineEmits<{
  edit: [plan: Plan, label: string, job?: Job]
  editPart: [part: Part, label: string]
  'update:sheet': [sheet: number]
}>()

const MENU_PICK_PIXELS = 8
const DROP_SNAP_PIXELS = 12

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
  } else if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) openMenuByKey()
  else if (pressEditKey(editor, event)) revealSelection()
  else return
  event.preventDefault()
}

const menu = shallowRef<{ at: Point; entries: MenuEntry[] }>()

function openMenu(pixel: Point | undefined): void {
  const pointer = pixel && canvas.value?.pointerAt({ clientX: pixel.x, clientY: pixel.y })
  const entries = pointer ? contextEntries(editor, pointer, (part, what) => emit('editPart', part, what)) : []
  menu.value = pixel && entries.length > 0 ? { at: pixel, entries } : undefined
}

function openMenuByMouse(event: MouseEvent): void {
  const pointer = canvas.value?.pointerAt(event)
  const room = editor.wholeRoom.value
  const copy = pointer && room && pickCopy(room, pointer, MENU_PICK_PIXELS * pointer.pixel)
  if (copy === undefined || measuring.value) return
  if (!selection.value.includes(copy)) selection.value = [copy]
  openMenu({ x: event.clientX, y: event.clientY })
}

function openMenuByKey(): void {
  const boxes = editor.chosen.value.map((copy) => catalogue.value.box(copy))
  if (boxes.length > 0) openMenu(canvas.value?.pixelOf(centreOf(boxOfBoxes(boxes))))
}

function closeMenu(): void {
  menu.value = undefined
  canvas.value?.focus()
}

function dragOver(event: DragEvent): void {
  if (editor.editable.value && event.dataTransfer?.types.includes(PART_DRAG)) event.preventDefault()
}

function drop(event: DragEvent): void {
  const id = event.dataTransfer?.getData(PART_DRAG) ?? ''
  const pointer = canvas.value?.pointerAt(event)
  if (!pointer || !editor.editable.value || !catalogue.value.hasPart(id)) return
  const dropped = dropCopy(props.job, props.plan, props.sheet, id, pointer, DROP_SNAP_PIXELS * pointer.pixel)
  emit('edit', dropped.plan, `Place ${catalogue.value.part(id).name || id}`, dropped.job)
  emit('update:sheet', dropped.sheet)
  void show(dropped.selection)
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
      @right-click="openMenuByMouse"
      @dragover="dragOver"
      @drop="drop"
    >
      <FaultNotice :faults="editor.faults.value" :sheet="sheet" @show="showFault" />
    </SheetCanvas>
    <PointMenu v-if="menu" v-bind="menu" label="Selected parts" @close="closeMenu" />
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
