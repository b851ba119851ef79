<script setup lang="ts">
import { FlipHorizontal2, Pin, RotateCcw, Trash2 } from '@lucide/vue'
import { computed } from 'vue'
import { boxOfBoxes } from '../../geometry/box'
import type { Plan } from '../../model/plan'
import { stockLabel } from '../../model/stock'
import AppButton from '../controls/AppButton.vue'
import MenuButton from '../controls/MenuButton.vue'
import NumberField from '../controls/NumberField.vue'
import { counted } from '../units'
import { destinationsFor } from './editing/destinations'
import { flipSelection, turnSelection } from './editing/edit-keys'
import { canTurn, shift, turnTo } from './editing/moves'
import type { Editor } from './editing/use-editor'

const { editor, plan, sheet } = defineProps<{ editor: Editor; plan: Plan; sheet: number }>()
const emit = defineEmits<{ done: [] }>()

const FARTHEST = 1e6
const AXES = [
  { name: 'X', end: 'minX' },
  { name: 'Y', end: 'minY' }
] as const

const { catalogue, chosen, editable } = editor
const parts = computed(() => chosen.value.map(({ part }) => catalogue.value.part(part)))
const title = computed(() => {
  if (parts.value.length !== 1) return counted(parts.value.length, 'part')
  return (parts.value[0].name || parts.value[0].id) + (chosen.value[0].optional ? ' (filler)' : '')
})
const box = computed(() => boxOfBoxes(chosen.value.map((copy) => catalogue.value.box(copy))))
const turnable = computed(() =>
  chosen.value.some(({ part, rotation }) => canTurn(catalogue.value.rules(part).rotations, rotation))
)
const destinations = computed(() =>
  (editable.value && parts.value[0] ? destinationsFor(catalogue.value, plan, parts.value[0].id) : [])
    .filter((to) => !('sheet' in to) || to.sheet !== sheet)
    .map((to) => ({
      label:
        'sheet' in to
          ? `Layout ${to.sheet + 1}`
          : `New sheet: ${stockLabel(catalogue.value.stock(to.stock), catalogue.value.job.units)}`,
      run: () => finish(() => editor.transfer(to))
    }))
)

function moveTo(end: 'minX' | 'minY', value = box.value[end]): void {
  const by = value - box.value[end]
  editor.change('Move', shift(chosen.value, end === 'minX' ? { x: by, y: 0 } : { x: 0, y: by }))
}

/** For actions after which this bar may be gone, and the focus with it. */
function finish(action: () => void): void {
  action()
  emit('done')
}
</script>

<template>
  <div class="row grow" role="group" aria-label="Selected parts">
    <strong class="truncate grow" aria-live="polite">{{ title }}</strong>
    <label v-for="{ name, end } in AXES" :key="end" class="row figure" title="The lower left corner, on the sheet">
      <span class="muted">{{ name }}</span>
      <NumberField
        length
        :min="-FARTHEST"
        :max="FARTHEST"
        :model-value="box[end]"
        :disabled="!editable"
        @update:model-value="moveTo(end, $event)"
      />
    </label>
    <div v-if="chosen.length === 1" class="angle">
      <NumberField
        label="Rotation"
        suffix="°"
        :min="-360"
        :max="360"
        :model-value="Number(chosen[0].rotation.toFixed(2))"
        :disabled="!editable || !turnable"
        @update:model-value="editor.change('Rotate', [turnTo(catalogue, chosen[0], $event ?? 0)])"
      />
    </div>
    <template v-if="editable">
      <div class="row buttons">
        <AppButton
          variant="ghost"
          :icon="RotateCcw"
          label="Rotate (R)"
          :disabled="!turnable"
          @click="turnSelection(editor, 90)"
        />
        <AppButton
          v-if="parts.some((part) => part.mayMirror)"
          variant="ghost"
          :icon="FlipHorizontal2"
          label="Flip over (H)"
          @click="flipSelection(editor)"
        />
        <AppButton
          variant="ghost"
          :icon="Pin"
          label="Pin (P)"
          :pressed="chosen.every((copy) => copy.pinned)"
          @click="editor.togglePins"
        />
        <AppButton variant="ghost" :icon="Trash2" label="Take off the sheet (Delete)" @click="finish(editor.remove)" />
      </div>
      <MenuButton :entries="destinations" :disabled="destinations.length === 0">Move to</MenuButton>
    </template>
  </div>
</template>

<style scoped>
.figure {
  flex: 0 1 112px;
  gap: 4px;
}

.angle {
  flex: 0 1 72px;
}

.buttons {
  flex: none;
  gap: 2px;
}
</style>
